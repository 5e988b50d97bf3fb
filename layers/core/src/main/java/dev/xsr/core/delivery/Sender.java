package dev.xsr.core.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.customers.Retries;
import dev.xsr.core.customers.Standings;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.health.Health;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.queues.PermanentFailureException;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives a batch its turn at one destination, in one of that destination's {@link Slots}, unless
 * {@link Outcomes} has proof that it arrived already. Only a crash between the receiver's answer
 * and that proof repeats a success. Thread-safe.
 */
final class Sender {
  private static final Logger LOG = LoggerFactory.getLogger(Sender.class);

  /** A customer hears of this many failures in a row, or of one that is not retried this soon. */
  private static final int LASTING_FAILURES = 3;

  private static final Duration LASTING = Duration.ofMinutes(1);

  private final Standings standings;
  private final EventLog events;
  private final StateStore state;
  private final Courier courier;
  private final Outages outages;
  private final Metrics metrics;
  private final Clock clock;
  private final Slots slots;
  private final Retrying retrying;

  Sender(
      Standings standings,
      EventLog events,
      StateStore state,
      Courier courier,
      Outages outages,
      Metrics metrics,
      Clock clock) {
    this.standings = standings;
    this.events = events;
    this.state = state;
    this.courier = courier;
    this.outages = outages;
    this.metrics = metrics;
    this.clock = clock;
    this.slots = new Slots(state, clock);
    this.retrying = new Retrying(state);
  }

  /** Returns and throws as {@link Dispatcher#dispatch} does. */
  void send(Customer customer, Destination destination, Batch batch, Parcel parcel) {
    new Turn(customer, destination, batch, parcel).take();
  }

  private final class Turn {
    private final Customer customer;
    private final Destination destination;
    private final Batch batch;
    private final Parcel parcel;
    private final Outcomes outcomes;
    private final Health.Part part;

    Turn(Customer customer, Destination destination, Batch batch, Parcel parcel) {
      this.customer = customer;
      this.destination = destination;
      this.batch = batch;
      this.parcel = parcel;
      this.outcomes = new Outcomes(events, state, clock, batch);
      this.part = Health.Part.destination(destination.id());
    }

    void take() {
      Outcomes.Dated tried =
          slots.holding(batch, destination, () -> outcomes.proof().orElseGet(this::attempt));
      Outcome outcome = tried.outcome();
      if (outcome.error() == null) {
        outcomes.complete(outcome);
        if (outcome.attempt() > 1 || batch.extra()) {
          retrying.remove(batch);
        }
        outages.note(customer, part, health -> health.succeeded(tried.at()));
        return;
      }
      outcomes.failed(outcome);
      noteFailure(tried);
      if (!batch.extra()) {
        String reason =
            "%s to %s, attempt %d: %s"
                .formatted(
                    batch.batchId(), destination.id(), outcome.attempt(), outcome.describe());
        Instant retryAt = outcome.retryAt();
        throw retryAt == null
            ? new PermanentFailureException("gave up on " + reason)
            : later(reason, retryAt);
      }
    }

    /** A success is dated by its end, and a failure by its start. */
    private Outcomes.Dated attempt() {
      Instant started = clock.instant();
      Key key = Failures.key(batch);
      Failures before =
          state.get(key, Failures.class).map(Versioned::value).orElse(Failures.none(started));
      if (before.retryAt().isAfter(started) && !batch.extra()) {
        throw later(
            "%s to %s is not due again yet, after %s"
                .formatted(batch.batchId(), destination.id(), before.last()),
            before.retryAt());
      }
      Attempt attempt = Attempt.make(courier, destination, parcel);
      if (standings.isVoid(batch.customerId(), batch.createdAt())) {
        // It is dropped when it comes back, and leaves no record behind the removal.
        throw later("the customer was removed during the attempt", clock.instant());
      }
      int number = before.count() + 1;
      if (attempt.answer().verdict() == Answer.Verdict.ACCEPTED) {
        Outcome success = attempt.outcome(batch, number, null);
        outcomes.prove(success);
        LOG.info("delivered {} to {}", batch.batchId(), destination.id());
        metrics.count("Deliveries");
        return new Outcomes.Dated(success, clock.instant());
      }
      metrics.count("DeliveryFailures");
      Optional<Failures> after =
          batch.extra() ? Optional.of(before) : schedule(key, before, attempt.answer());
      return new Outcomes.Dated(
          attempt.outcome(batch, number, after.map(Failures::retryAt).orElse(null)), started);
    }

    private Optional<Failures> schedule(Key key, Failures before, Answer answer) {
      Retries retries = requireNonNullElse(destination.retries(), customer.retries());
      Optional<Failures> after = before.after(answer, retries, clock.instant());
      if (after.isPresent()) {
        state.put(key, after.get());
        retrying.add(batch);
      } else {
        retrying.remove(batch);
        state.delete(key); // Without the row, a redrive starts afresh.
      }
      return after;
    }

    private void noteFailure(Outcomes.Dated failure) {
      Instant retryAt = failure.outcome().retryAt();
      try {
        outages.note(
            customer,
            part,
            was -> {
              Health now = was.failed(String.valueOf(failure.outcome().error()), failure.at());
              Health.Outage outage = now.outage();
              boolean lasting =
                  outage != null
                      && (outage.failures() >= LASTING_FAILURES
                          || retryAt == null
                          || retryAt.isAfter(outage.since().plus(LASTING)));
              return lasting ? now.announcing(clock.instant()) : now;
            });
      } catch (RuntimeException e) {
        LOG.warn("could not note that the destination is failing; its retries go on", e);
      }
    }

    private RetryLaterException later(String reason, Instant retryAt) {
      return new RetryLaterException(reason, Duration.between(clock.instant(), retryAt));
    }
  }
}
