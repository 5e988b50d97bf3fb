package dev.xsr.providers.polling;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.DailyCap;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.payloads.Ages;
import dev.xsr.providers.sync.Search;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads a customer's posts from a provider into the matches queue. Thread-safe. */
public final class Poller {
  /** X's search takes some seconds to find a post, and refuses an end time nearer than ten. */
  private static final Duration SEARCH_LAG = Duration.ofSeconds(30);

  private static final String BACKFILL = "backfill";

  /**
   * A backfill that has not finished.
   *
   * @param since where it starts, if an earlier one has read the first part of its span
   */
  private record Unfinished(
      Provider provider, long seconds, Instant until, @Nullable Instant since) {
    Span span() {
      return new Span(since == null ? until.minusSeconds(seconds) : since, until);
    }
  }

  /** A stretch of time that a backfill reads. */
  public record Span(Instant since, Instant until) {}

  /**
   * How a backfill went.
   *
   * @param spans oldest first; the last is read only in part unless the report has caught up
   * @param searched the queries that it set out to read
   */
  public record Backfill(PollReport report, List<Span> spans, List<Search> searched) {
    public Backfill(PollReport report, List<Span> spans) {
      this(report, spans, List.of());
    }
  }

  private final Accounts accounts;
  private final Customers customers;
  private final StateStore state;
  private final Outbox matches;
  private final Clock clock;

  public Poller(Accounts accounts, StateStore state, Outbox matches, Clock clock) {
    this.accounts = accounts;
    this.customers = new Customers(state, new Cache<>(clock, Duration.ZERO));
    this.state = state;
    this.matches = matches;
    this.clock = clock;
  }

  /** Reads what is new since the last poll, from the provider that the customer's file names. */
  @Internal
  public PollReport poll(Customer customer, Poll.Via via, BooleanSupplier hasTime) {
    Instant now = clock.instant();
    Provider provider = Provider.of(via);
    Instant until = until(provider);
    PollReport report;
    try {
      Feeds feeds = Feeds.ofNew(customer, accounts.get(customer.id(), provider), clock);
      Pager.Job job =
          new Pager.Job(
              customer.id(), Silence.POLL, until.minus(Ages.RECENT), until, cap(customer, via));
      Consumer<List<Item>> queue = queue(customer, Silence.POLL, Ages::marked);
      report =
          new Pager(state, new DailyCap(state, clock, Silence.POLL), job, queue, hasTime)
              .read(feeds, now);
    } catch (IllegalArgumentException e) {
      report = new PollReport(customer.id(), now, 0, PollReport.Ending.FAILED, e.getMessage());
    }
    state.put(lastKey(customer.id()), report);
    return report;
  }

  /**
   * Reads the last {@code span} as history. If a backfill of the same length stopped short, this
   * finishes that one first. Its reads are counted apart from polling's, which it must not starve.
   */
  public Backfill backfill(
      Customer customer, Provider provider, Duration span, int dailyCap, IntConsumer progress) {
    return backfill(customer, provider, span, dailyCap, false, progress);
  }

  /** The same. With {@code history}, posts are filed under the time that they were written. */
  @Internal
  public Backfill backfill(
      Customer customer,
      Provider provider,
      Duration span,
      int dailyCap,
      boolean history,
      IntConsumer progress) {
    if (customers.isPaused(customer.id())) {
      throw new IllegalArgumentException(
          customer.id()
              + " is paused, and a backfill is paid for; run 'xsr customer resume "
              + customer.id()
              + "' first");
    }
    Feeds feeds = Feeds.ofPast(customer, accounts.get(customer.id(), provider), clock);
    Key key = new Key("polls#" + customer.id(), BACKFILL, Duration.ofDays(7));
    Unfinished asked = new Unfinished(provider, span.toSeconds(), until(provider), null);
    Span next =
        state
            .update(
                key,
                Unfinished.class,
                old ->
                    old.filter(
                            last ->
                                last.provider() == provider && last.seconds() == asked.seconds())
                        .orElse(asked))
            .value()
            .span();
    Consumer<List<Item>> queue =
        queue(customer, BACKFILL, history ? Arrival::asHistory : Ages::old)
            .andThen(items -> progress.accept(items.size()));
    List<Span> spans = new ArrayList<>();
    int queued = 0;
    while (true) {
      spans.add(next);
      Pager.Job job =
          new Pager.Job(
              customer.id(),
              BACKFILL + "#" + next.until() + "#" + asked.seconds(),
              next.since(),
              next.until(),
              dailyCap);
      Pager pager = new Pager(state, new DailyCap(state, clock, BACKFILL), job, queue, () -> true);
      PollReport last = pager.read(feeds, clock.instant());
      queued += last.queued();
      boolean caughtUp = !pager.hasMoreToRead();
      if (!caughtUp || !next.until().isBefore(asked.until())) {
        if (caughtUp) {
          state.delete(key);
        }
        return new Backfill(
            new PollReport(
                customer.id(),
                last.at(),
                queued,
                caughtUp ? PollReport.Ending.CAUGHT_UP : last.ending(),
                last.problem()),
            spans,
            feeds.searched());
      }
      // What the two spans share is not paid for twice.
      Instant since = Collections.max(List.of(next.until(), asked.span().since()));
      state.put(key, new Unfinished(provider, asked.seconds(), asked.until(), since));
      next = new Span(since, asked.until());
    }
  }

  /** How the customer's last scheduled poll went. */
  public static Optional<PollReport> last(StateStore state, String customerId) {
    return state.get(lastKey(customerId), PollReport.class).map(Versioned::value);
  }

  private int cap(Customer customer, Poll.Via via) {
    return via == Poll.Via.X
        ? customer.poll().dailyCap()
        : Poll.capIn(customers.required(customer.id()).value()).orElse(Integer.MAX_VALUE);
  }

  private Instant until(Provider provider) {
    return provider == Provider.X
        ? clock.instant().minus(SEARCH_LAG).truncatedTo(ChronoUnit.SECONDS)
        : clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  private Consumer<List<Item>> queue(
      Customer customer, String sourceId, UnaryOperator<Arrival> mark) {
    String correlationId = UUID.randomUUID().toString();
    return items ->
        matches.sendAll(
            items.stream()
                .map(
                    item ->
                        Arrival.of(customer.id(), sourceId, correlationId, clock.instant(), item))
                .map(mark)
                .toList());
  }

  private static Key lastKey(String customerId) {
    return Key.of("polls#" + customerId, "last");
  }
}
