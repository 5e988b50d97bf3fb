package dev.xsr.core.drain;

import dev.xsr.core.customers.Standing;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** How far each run has got: per customer, and in the list of customers. */
public final class Checkpoints {
  /** How far a run looks behind its checkpoint, for index lag and clock differences. */
  private static final Duration OVERLAP = Duration.ofMinutes(2);

  /** A little under an hour, so that a run which fires early does not put the sweep off. */
  private static final Duration SWEEP_EVERY = Duration.ofMinutes(58);

  /**
   * One customer's progress in one run.
   *
   * @param drainedTo the start of the last run that left nothing behind
   * @param sweptAt the start of the last such run that read the whole window
   */
  public record Checkpoint(Instant drainedTo, Instant sweptAt) {
    static final Checkpoint NEVER = new Checkpoint(Instant.EPOCH, Instant.EPOCH);

    /** Where a run at {@code now} must start reading, so as to miss nothing. */
    Instant readFrom(Run run, Instant now) {
      Instant window = now.minus(run.window());
      return sweptAt.plus(SWEEP_EVERY).isAfter(now)
          ? latest(window, drainedTo.minus(OVERLAP))
          : window;
    }

    /** Whether a pause may have ended since the last run that left nothing behind. */
    boolean followsPause(Standing standing) {
      return standing.resumedAt() != null && standing.resumedAt().isAfter(drainedTo.minus(OVERLAP));
    }

    /** Moves {@code from} back over a pause, which may have been longer than the run's window. */
    Instant acrossPause(Instant from, Standing standing) {
      Instant owed = latest(Instant.EPOCH, drainedTo.minus(OVERLAP));
      return followsPause(standing) && owed.isBefore(from) ? owed : from;
    }

    private Checkpoint advanced(Run run, Instant from, Instant started) {
      boolean swept = !from.isAfter(started.minus(run.window()));
      if (!swept && from.isAfter(drainedTo.minus(OVERLAP))) {
        return this; // A short --since left a gap, which the next run must still read.
      }
      return new Checkpoint(latest(drainedTo, started), swept ? latest(sweptAt, started) : sweptAt);
    }
  }

  /** A checkpoint as a visit read it, so that moving it on takes no second read. */
  record Place(String customerId, Run run, Checkpoint checkpoint, long version) {}

  /**
   * The last run.
   *
   * @param resumeAfter the last customer that it reached, if it ran out of time before the others
   * @param unfinishedSince if it ran out of time, the start of the run whose work is still owed
   */
  public record LastRun(
      DrainReport report, @Nullable String resumeAfter, @Nullable Instant unfinishedSince) {}

  /** The start of the last run at which the customer had no destination for it. */
  record PassedOver(Instant at) {}

  private final StateStore state;

  public Checkpoints(StateStore state) {
    this.state = state;
  }

  Place of(String customerId, Run run) {
    Optional<Versioned<Checkpoint>> stored = state.get(key(customerId, run), Checkpoint.class);
    return new Place(
        customerId,
        run,
        stored.map(Versioned::value).orElse(Checkpoint.NEVER),
        stored.map(Versioned::version).orElse(0L));
  }

  /**
   * Notes that everything between {@code from} and {@code started} is consumed. Never goes back.
   */
  void advance(Place place, Instant from, Instant started) {
    change(place, old -> old.advanced(place.run(), from, started));
  }

  private void change(Place place, UnaryOperator<Checkpoint> change) {
    Key key = key(place.customerId(), place.run());
    Checkpoint changed = change.apply(place.checkpoint());
    if (!changed.equals(place.checkpoint()) && !state.replace(key, place.version(), changed)) {
      state.update(key, Checkpoint.class, stored -> change.apply(stored.orElse(Checkpoint.NEVER)));
    }
  }

  /** Notes that the customer has no destination for this run, so a later one gets no history. */
  void passedOver(String customerId, Run run, Instant started) {
    state.put(passedOverKey(customerId, run), new PassedOver(started));
  }

  /** Moves {@code from} past what was left for agents to pull, before there was a destination. */
  Instant withoutHistory(String customerId, Run run, Instant from) {
    return state
        .get(passedOverKey(customerId, run), PassedOver.class)
        .map(stored -> latest(from, stored.value().at()))
        .orElse(from);
  }

  /** The last run of this kind, if there has been one. */
  public Optional<LastRun> lastRun(Run run) {
    return state.get(Key.of("runs", run.label()), LastRun.class).map(Versioned::value);
  }

  void finished(LastRun last) {
    state.put(Key.of("runs", last.report().run().label()), last);
  }

  private static Key key(String customerId, Run run) {
    return Key.of("checkpoints#" + customerId, run.label());
  }

  private static Key passedOverKey(String customerId, Run run) {
    return Key.of("checkpoints#" + customerId, run.label() + ":passed-over");
  }

  private static Instant latest(Instant a, Instant b) {
    return a.isAfter(b) ? a : b;
  }
}
