package dev.xsr.core.delivery;

import dev.xsr.core.customers.Destination;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Leases on a destination. It has a few per queue, so a slow one cannot tie up all of the queue's
 * workers, and a batch holds at most one, so copies of a message never send at the same moment.
 * Thread-safe.
 */
final class Slots {
  private static final Logger LOG = LoggerFactory.getLogger(Slots.class);

  private static final int PER_DESTINATION = 5;

  /** How long past its attempt's timeout a slot outlives a worker that died. */
  private static final Duration MARGIN = Duration.ofSeconds(10);

  /** While slots change hands at least this often, waiting for one beats a return to the queue. */
  private static final Duration BRISK = Duration.ofMillis(500);

  private static final Duration PAUSE = Duration.ofMillis(40);
  private static final int MAX_PAUSES = 50;

  record Lease(String holder, String batchId, Instant since, Instant until) {}

  record Taken(List<Lease> leases) {}

  private final StateStore state;
  private final Clock clock;

  Slots(StateStore state, Clock clock) {
    this.state = state;
    this.clock = clock;
  }

  /** Does {@code work} in a slot, or throws {@link RetryLaterException} if none can be had. */
  <T> T holding(Batch batch, Destination destination, Supplier<T> work) {
    Key key =
        new Key(
            "deliveries#" + batch.customerId(),
            "slots:" + destination.id() + (Batch.isUrgent(batch.type()) ? ":urgent" : ":runs"),
            Duration.ofDays(1));
    String holder = UUID.randomUUID().toString();
    acquire(key, holder, batch, destination);
    try {
      return work.get();
    } finally {
      release(key, holder);
    }
  }

  private void acquire(Key key, String holder, Batch batch, Destination destination) {
    for (int pauses = 0; ; pauses++) {
      Instant now = clock.instant();
      Lease wanted =
          new Lease(holder, batch.batchId(), now, now.plus(destination.timeout()).plus(MARGIN));
      List<Lease> leases =
          state.update(key, Taken.class, taken -> with(taken, wanted)).value().leases();
      if (leases.stream().anyMatch(lease -> lease.holder().equals(holder))) {
        return;
      }
      if (has(leases, batch.batchId())) {
        throw new RetryLaterException(
            "a copy of this message is being sent to " + destination.id(), Duration.ofSeconds(5));
      }
      if (pauses == MAX_PAUSES
          || leases.stream().allMatch(lease -> lease.since().plus(BRISK).isBefore(now))) {
        throw new RetryLaterException(
            destination.id() + " is slow, and has " + PER_DESTINATION + " requests open", null);
      }
      LockSupport.parkNanos(PAUSE.toNanos());
    }
  }

  private static Taken with(Optional<Taken> taken, Lease wanted) {
    List<Lease> live =
        leases(taken)
            .filter(lease -> lease.until().isAfter(wanted.since()))
            .collect(Collectors.toCollection(ArrayList::new));
    if (live.size() < PER_DESTINATION && !has(live, wanted.batchId())) {
      live.add(wanted);
    }
    return new Taken(live);
  }

  private void release(Key key, String holder) {
    try {
      state.update(
          key,
          Taken.class,
          taken ->
              new Taken(leases(taken).filter(lease -> !lease.holder().equals(holder)).toList()));
    } catch (RuntimeException e) {
      LOG.warn("could not free a destination's slot, which will lapse by itself", e);
    }
  }

  private static Stream<Lease> leases(Optional<Taken> taken) {
    return taken.stream().flatMap(row -> row.leases().stream());
  }

  private static boolean has(List<Lease> leases, String batchId) {
    return leases.stream().anyMatch(lease -> lease.batchId().equals(batchId));
  }
}
