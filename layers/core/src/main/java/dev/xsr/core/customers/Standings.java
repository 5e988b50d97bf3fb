package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.UnaryOperator;

/** Pauses and resumes customers, and remembers removals. Thread-safe. */
@Internal
public final class Standings {
  /** The rows are named by customer. */
  private static final String PARTITION = "standings";

  /** Longer than a message can wait in a queue and then among the dead letters. */
  private static final Duration REMEMBER_REMOVAL = Duration.ofDays(30);

  private final StateStore state;
  private final Cache<String, Standing> cache;
  private final Clock clock;

  public Standings(StateStore state, Cache<String, Standing> cache, Clock clock) {
    this.state = state;
    this.cache = cache;
    this.clock = clock;
  }

  /** The standing as it is stored now. */
  public Standing of(String id) {
    return read(state, id);
  }

  static Standing read(StateStore state, String id) {
    return state
        .get(Key.of(PARTITION, id), Standing.class)
        .map(Versioned::value)
        .orElse(Standing.ACTIVE);
  }

  /** Whether the customer is paused. A pause takes hold as the cache allows, a resume at once. */
  public boolean isPaused(String id) {
    return cached(id).paused() && of(id).paused();
  }

  /** Whether a message made at {@code madeAt} was for a customer that has been removed since. */
  public boolean isVoid(String id, Instant madeAt) {
    // Read again before anything is dropped: a new customer may have taken the id meanwhile.
    return cached(id).voids(madeAt) && of(id).voids(madeAt);
  }

  /** Pauses the customer. Pausing again keeps who did it first, and when. */
  public Standing pause(String id, String by) {
    return change(
        id,
        was ->
            was.paused() ? was : new Standing(now(), by, false, was.removedAt(), was.resumedAt()));
  }

  /** Ends a pause, if there is one. */
  public Standing resume(String id) {
    return change(
        id,
        was ->
            was.pausedAt() == null
                ? was
                : new Standing(null, null, was.removing(), was.removedAt(), now()));
  }

  /** Stops all work for the id, until {@link #removed}. */
  public void removing(String id) {
    var unused = change(id, was -> new Standing(null, null, true, was.removedAt(), null));
  }

  /** Frees the id. Messages made before now stay void. */
  public void removed(String id) {
    state.put(
        new Key(PARTITION, id, REMEMBER_REMOVAL), new Standing(null, null, false, now(), null));
    cache.clear();
  }

  private Standing change(String id, UnaryOperator<Standing> change) {
    Standing changed =
        state
            .update(
                Key.of(PARTITION, id),
                Standing.class,
                was -> change.apply(was.orElse(Standing.ACTIVE)))
            .value();
    cache.clear();
    return changed;
  }

  private Standing cached(String id) {
    return cache.get(id, () -> of(id));
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }
}
