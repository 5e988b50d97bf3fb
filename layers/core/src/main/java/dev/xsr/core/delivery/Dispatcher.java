package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.Versions;
import dev.xsr.core.health.Health;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.queues.PermanentFailureException;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers queued batches. Safe to repeat from any point, and thread-safe.
 *
 * <p>A run queues one message for all destinations, so that no crash can serve some and starve the
 * rest. The dispatcher settles which posts are the batch's and, where there are several
 * destinations, queues a copy for each. A message for one destination goes to the {@link Sender}.
 */
public final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  /** A batch can name a destination that is newer than the settings cached here. */
  private static final Duration SETTINGS_LAG = Duration.ofMinutes(1);

  private final Customers customers;
  private final EventLog events;
  private final StateStore state;
  private final BatchQueues queues;
  private final Courier courier;
  private final Composer composer;
  private final Clock clock;
  private final Markers markers;
  private final Outages outages;
  private final Sender sender;
  private final Samples samples;

  public Dispatcher(
      Customers customers,
      EventLog events,
      StateStore state,
      BatchQueues queues,
      Courier courier,
      Metrics metrics,
      Clock clock) {
    this(customers, events, state, queues, courier, Composer.NONE, metrics, clock);
  }

  @Internal
  public Dispatcher(
      Customers customers,
      EventLog events,
      StateStore state,
      BatchQueues queues,
      Courier courier,
      Composer composer,
      Metrics metrics,
      Clock clock) {
    this.composer = composer;
    this.customers = customers;
    this.events = events;
    this.state = state;
    this.queues = queues;
    this.courier = courier;
    this.clock = clock;
    this.markers = new Markers(events, clock);
    this.outages = new Outages(state, new Alerts(state, queues, metrics));
    this.samples = new Samples(state, queues, clock);
    this.sender =
        new Sender(customers.standings(), events, state, courier, outages, metrics, clock);
  }

  /**
   * Returns once the message is done with. Throws {@link RetryLaterException} if it must come back,
   * and {@link PermanentFailureException} if it belongs in the dead-letter queue.
   */
  public void dispatch(Batch batch) {
    if (customers.standings().isVoid(batch.customerId(), batch.createdAt())) {
      LOG.info("dropped {}: its customer was removed", batch.batchId());
    } else if (customers.isPaused(batch.customerId())) {
      hold(batch);
    } else {
      settle(batch);
    }
  }

  private void hold(Batch batch) {
    if (batch.type().equals(Batch.TEST)) {
      samples.refuse(batch, "the customer is paused, so nothing is sent");
    } else if (!batch.extra()) {
      new Held(state, queues).add(batch);
    }
  }

  private void settle(Batch batch) {
    List<Event> members = markers.settle(batch);
    List<String> memberIds = members.stream().map(Event::tweetId).toList();
    if (members.isEmpty() && batch.alert() == null && !batch.type().equals(Batch.TEST)) {
      LOG.info("other batches took all of {}", batch.batchId());
    } else if (batch.destinations().size() == 1) {
      address(batch.narrowed(memberIds, batch.destinations().get(0)), members);
    } else {
      queues.fanOut(batch, memberIds);
    }
  }

  private void address(Batch batch, List<Event> members) {
    String id = batch.destinations().get(0);
    Customer customer = customers.required(batch.customerId()).value().customer();
    Destination destination =
        customer.destinations().stream()
            .filter(each -> each.id().equals(id))
            .findFirst()
            .orElse(null);
    if (destination == null) {
      abandon(batch);
    } else if (batch.type().equals(Batch.TEST)) {
      samples.send(batch, destination, courier, noting(customer, id));
    } else {
      Parcel parcel = Parcel.of(batch, asTheyStand(batch, members));
      sender.send(customer, destination, batch, composer.compose(customer, batch, parcel));
    }
  }

  /** The posts with their edits and corrections. An urgent one has had no time for the latter. */
  private List<Event> asTheyStand(Batch batch, List<Event> members) {
    List<Event> current = new Versions(events).current(members);
    if (current.isEmpty() || Batch.isUrgent(batch.type())) {
      return current;
    }
    Instant oldest = Collections.min(current.stream().map(Event::createdAt).toList());
    return Correction.applyAll(new Corrections(events).since(batch.customerId(), oldest), current);
  }

  private void abandon(Batch batch) {
    String error = "the customer file has no destination " + batch.destinations().get(0);
    if (clock.instant().isBefore(batch.createdAt().plus(SETTINGS_LAG))) {
      throw new RetryLaterException(error, null);
    }
    LOG.warn("dropped {}: {}", batch.batchId(), error);
    new Outcomes(events, state, clock, batch)
        .failed(new Attempt(Answer.refused(error), 0).outcome(batch, 0, null));
  }

  /** A test shows in the destination's health, but whoever asked for it needs no alert. */
  private Consumer<Outcome> noting(Customer customer, String destinationId) {
    return test -> {
      String error = test.error();
      Instant now = clock.instant();
      outages.note(
          customer,
          Health.Part.destination(destinationId),
          health -> error == null ? health.succeeded(now) : health.failed(error, now));
    };
  }
}
