package dev.xsr.core.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.customers.Retries;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.Versions;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.queues.PermanentFailureException;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Delivers queued batches. Safe to repeat from any point, and thread-safe.
 *
 * <p>A run queues one message for all destinations, so that no crash can serve some and starve the
 * rest. The dispatcher settles which posts are the batch's and, where there are several
 * destinations, queues a copy for each. A message for one destination is sent in one of that
 * destination's {@link Slots}, unless {@link Outcomes} has proof that it arrived already. Only a
 * crash between the receiver's answer and that proof repeats a success.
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
  private final Metrics metrics;
  private final Clock clock;
  private final Markers markers;
  private final Slots slots;

  public Dispatcher(
      Customers customers,
      EventLog events,
      StateStore state,
      BatchQueues queues,
      Courier courier,
      Metrics metrics,
      Clock clock) {
    this.customers = customers;
    this.events = events;
    this.state = state;
    this.queues = queues;
    this.courier = courier;
    this.metrics = metrics;
    this.clock = clock;
    this.markers = new Markers(events, clock);
    this.slots = new Slots(state, clock);
  }

  /**
   * Returns once the message is done with. Throws {@link RetryLaterException} if it must come back,
   * and {@link PermanentFailureException} if it belongs in the dead-letter queue.
   */
  public void dispatch(Batch batch) {
    if (customers.standings().isVoid(batch.customerId(), batch.createdAt())) {
      LOG.info("dropped {}: its customer was removed", batch.batchId());
      return;
    }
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
      new Samples(state, queues, clock).send(batch, destination, courier);
    } else {
      Retries retries = requireNonNullElse(destination.retries(), customer.retries());
      new Delivery(
              batch, Parcel.of(batch, new Versions(events).current(members)), destination, retries)
          .run();
    }
  }

  private void abandon(Batch batch) {
    String error = "the customer file has no destination " + batch.destinations().get(0);
    if (clock.instant().isBefore(batch.createdAt().plus(SETTINGS_LAG))) {
      throw new RetryLaterException(error, null);
    }
    LOG.warn("dropped {}: {}", batch.batchId(), error);
    new Outcomes(events, clock, batch)
        .failed(new Attempt(Answer.refused(error), 0).outcome(batch, 0, null));
  }

  /** One message's turn at its one destination. */
  private final class Delivery {
    private final Batch batch;
    private final Parcel parcel;
    private final Destination destination;
    private final Retries retries;
    private final Outcomes outcomes;

    Delivery(Batch batch, Parcel parcel, Destination destination, Retries retries) {
      this.batch = batch;
      this.parcel = parcel;
      this.destination = destination;
      this.retries = retries;
      this.outcomes = new Outcomes(events, clock, batch);
    }

    void run() {
      Outcome outcome =
          slots.holding(batch, destination, () -> outcomes.proof().orElseGet(this::attempt));
      if (outcome.error() == null) {
        outcomes.complete(outcome);
        return;
      }
      outcomes.failed(outcome);
      String reason =
          "%s to %s, attempt %d: %s"
              .formatted(batch.batchId(), destination.id(), outcome.attempt(), outcome.describe());
      Instant retryAt = outcome.retryAt();
      throw retryAt == null
          ? new PermanentFailureException("gave up on " + reason)
          : later(reason, retryAt);
    }

    private Outcome attempt() {
      Key key = Failures.key(batch);
      Failures before =
          state
              .get(key, Failures.class)
              .map(Versioned::value)
              .orElse(Failures.none(clock.instant()));
      if (before.retryAt().isAfter(clock.instant())) {
        throw later(
            batch.batchId()
                + " to "
                + destination.id()
                + " is not due again yet, after "
                + before.last(),
            before.retryAt());
      }
      Attempt attempt = Attempt.make(courier, destination, parcel);
      int number = before.count() + 1;
      if (attempt.answer().verdict() == Answer.Verdict.ACCEPTED) {
        Outcome success = attempt.outcome(batch, number, null);
        outcomes.prove(success);
        LOG.info("delivered {} to {}", batch.batchId(), destination.id());
        metrics.count("Deliveries");
        return success;
      }
      metrics.count("DeliveryFailures");
      Optional<Failures> after = before.after(attempt.answer(), retries, clock.instant());
      // Without the row, a redrive starts afresh.
      after.ifPresentOrElse(failures -> state.put(key, failures), () -> state.delete(key));
      return attempt.outcome(batch, number, after.map(Failures::retryAt).orElse(null));
    }

    private RetryLaterException later(String reason, Instant retryAt) {
      return new RetryLaterException(reason, Duration.between(clock.instant(), retryAt));
    }
  }
}
