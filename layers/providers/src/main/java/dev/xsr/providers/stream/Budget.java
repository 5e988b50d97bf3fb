package dev.xsr.providers.stream;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.delivery.Alert;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.health.Troubles;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.sync.SuspendedRules;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Keeps X's stream from costing a customer who is paused, or has had its {@code stream.dailyCap}.
 *
 * <p>X bills what it sends, so dropping posts would save nothing. If all the customers of the token
 * are held, the connection is closed. If only some are, their rules are taken off the app. What has
 * arrived meanwhile is paid for, and is queued. Thread-safe.
 */
final class Budget {
  static final Duration REVIEW_EVERY = Duration.ofSeconds(30);

  /** A day's posts. An alert is recorded beside a post, so the last is remembered. */
  private record Spent(int posts, String lastPostId) {
    Spent plus(Spent more) {
      return new Spent(posts + more.posts(), more.lastPostId());
    }
  }

  private enum Standing {
    FREE,
    PAUSED,
    CAPPED
  }

  private final Streams streams;
  private final SuspendedRules rules;
  private final Supplier<List<Customer>> members;
  private final Map<String, Spent> uncounted = new HashMap<>();

  /** What status shows for each customer, and whose rules are known to be off or on at X. */
  private final Map<String, Standing> shown = new HashMap<>();

  private final Set<String> off = new HashSet<>();
  private final Set<String> on = new HashSet<>();
  private volatile Instant nextReview = Instant.MIN;
  private volatile boolean open = true;

  Budget(Streams streams, Account x, Supplier<List<Customer>> members) {
    this.streams = streams;
    this.rules = new SuspendedRules(streams.state(), x);
    this.members = members;
  }

  /** Whether any customer may still be billed. Never throws. */
  boolean allowsReading() {
    if (!streams.clock().instant().isBefore(nextReview)) {
      review();
    }
    return open;
  }

  /** Counts posts that have been queued. Never throws: what it cannot store now, it does later. */
  synchronized void spend(List<Arrival> arrivals) {
    for (Arrival arrival : arrivals) {
      if (arrival.item() instanceof Item.Posted posted) {
        uncounted.merge(arrival.customerId(), new Spent(1, posted.post().id()), Spent::plus);
        off.remove(arrival.customerId()); // A sync may have put its rules back.
      }
    }
    try {
      boolean reached = false;
      for (String id : List.copyOf(uncounted.keySet())) {
        reached |= count(id) && shown.get(id) != Standing.CAPPED;
        uncounted.remove(id);
      }
      if (reached) {
        review();
      }
    } catch (RuntimeException e) {
      streams.log().accept("could not count posts against stream.dailyCap: " + e.getMessage());
    }
  }

  /** Says whether the customer is then at its cap. */
  private boolean count(String id) {
    Integer cap =
        streams.customers().find(id).map(customer -> customer.stream().dailyCap()).orElse(null);
    Spent more = uncounted.get(id);
    return cap != null
        && more != null
        && streams
                .state()
                .update(
                    today(id), Spent.class, old -> old.map(spent -> spent.plus(more)).orElse(more))
                .value()
                .posts()
            >= cap;
  }

  private synchronized void review() {
    nextReview = streams.clock().instant().plus(REVIEW_EVERY);
    Map<Customer, Standing> standings = new HashMap<>();
    guarded(
        () -> {
          members.get().forEach(customer -> standings.put(customer, standing(customer)));
          open = standings.containsValue(Standing.FREE);
        });
    standings.forEach(
        (customer, standing) -> {
          guarded(() -> enforce(customer.id(), standing));
          guarded(() -> show(customer, standing));
        });
  }

  private Standing standing(Customer customer) {
    if (streams.customers().isPaused(customer.id())) {
      return Standing.PAUSED;
    }
    Integer cap = customer.stream().dailyCap();
    return cap != null && spent(customer.id()).filter(spent -> spent.posts() >= cap).isPresent()
        ? Standing.CAPPED
        : Standing.FREE;
  }

  private void enforce(String id, Standing standing) {
    if (standing == Standing.FREE && !on.contains(id)) {
      off.remove(id);
      rules.restore(id);
      on.add(id);
    } else if (standing != Standing.FREE && open && !off.contains(id)) {
      on.remove(id);
      rules.suspend(id);
      off.add(id);
      streams.log().accept(id + " is paused or at its daily cap, so its rules are off the app");
    }
  }

  private void show(Customer customer, Standing standing) {
    if (shown.get(customer.id()) == standing) {
      return;
    }
    List<Trouble> troubles = List.of();
    if (standing == Standing.CAPPED) {
      String day = today(customer.id()).name();
      String message =
          "X's stream reached the cap of %d posts for %s, and is held until 00:00 UTC."
              .formatted(customer.stream().dailyCap(), day);
      String remedy = "Raise stream.dailyCap or narrow the rules; 'xsr backfill' fetches the gap.";
      String postId = spent(customer.id()).orElseThrow().lastPostId();
      streams
          .alerts()
          .raise(
              customer,
              "stream-cap-" + day,
              new Alert("stream_cap", message + " " + remedy, postId));
      troubles =
          List.of(
              new Trouble(
                  "stream_capped", Silence.STREAM, Trouble.Severity.FAILING, message, remedy));
    }
    new Troubles(streams.state()).set(customer.id(), "stream-cap", troubles);
    shown.put(customer.id(), standing);
  }

  private void guarded(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      streams
          .log()
          .accept("could not apply a cap or a pause; trying again soon: " + e.getMessage());
    }
  }

  private Optional<Spent> spent(String id) {
    return streams.state().get(today(id), Spent.class).map(Versioned::value);
  }

  private Key today(String id) {
    return Key.daily("streams#" + id, streams.clock().instant());
  }
}
