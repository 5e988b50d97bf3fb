package dev.xsr.core.state;

import dev.xsr.core.Internal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.LoggerFactory;

/**
 * Remembers recent answers for a short time, and at most a fixed number of them, so that strangers
 * asking for made-up names cannot fill memory. Thread-safe; two threads may load the same key.
 */
public final class Cache<K, V> {
  private static final int CAPACITY = 2000;

  /** {@code triedAt} is later than {@code loadedAt} when a reload has failed. */
  private record Held<V>(V value, Instant loadedAt, Instant triedAt) {}

  private final Map<K, Held<V>> held = new LinkedHashMap<>(16, 0.75f, true);
  private final Clock clock;
  private final Duration lifetime;
  private final Duration fallback;
  private final int capacity;
  private long generation;

  public Cache(Clock clock, Duration lifetime) {
    this(clock, lifetime, Duration.ZERO, CAPACITY);
  }

  /** One that answers a failed reload with the old value, until that is {@code fallback} old. */
  @Internal
  public Cache(Clock clock, Duration lifetime, Duration fallback, int capacity) {
    this.clock = clock;
    this.lifetime = lifetime;
    this.fallback = fallback;
    this.capacity = capacity;
  }

  /** The remembered value, or a freshly loaded one. A failed load is not remembered. */
  public V get(K key, Supplier<V> load) {
    return get(key, lifetime, load);
  }

  /** The same, for a caller who takes nothing older than {@code age}. */
  @Internal
  public V get(K key, Duration age, Supplier<V> load) {
    Instant now = clock.instant();
    Held<V> old;
    long loadedIn;
    synchronized (this) {
      old = held.get(key);
      loadedIn = generation;
    }
    if (old != null
        && isWithin(old.triedAt(), age, now)
        && isWithin(old.triedAt(), lifetime, now)) {
      return old.value();
    }
    Held<V> next;
    try {
      next = new Held<>(load.get(), now, now);
    } catch (RuntimeException e) {
      if (old == null || !isWithin(old.loadedAt(), fallback, now)) {
        throw e;
      }
      LoggerFactory.getLogger(Cache.class)
          .warn("going on with what was read at {}: {}", old.loadedAt(), e.toString());
      next = new Held<>(old.value(), old.loadedAt(), now);
    }
    synchronized (this) {
      // A load that began before clear() may have read what clear() was meant to forget.
      if (loadedIn == generation) {
        held.put(key, next);
        if (held.size() > capacity) {
          held.remove(held.keySet().iterator().next());
        }
      }
    }
    return next.value();
  }

  /** Forgets everything. */
  public synchronized void clear() {
    held.clear();
    generation++;
  }

  private static boolean isWithin(Instant start, Duration span, Instant now) {
    return !span.isZero() && now.isBefore(start.plus(span));
  }
}
