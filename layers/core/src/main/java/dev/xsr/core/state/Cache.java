package dev.xsr.core.state;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Remembers recent answers for a short time, and at most a fixed number of them, so that strangers
 * asking for made-up names cannot fill memory. Thread-safe; two threads may load the same key.
 */
public final class Cache<K, V> {
  private static final int CAPACITY = 2000;

  private record Held<V>(V value, Instant until) {}

  private final Map<K, Held<V>> held = new LinkedHashMap<>(16, 0.75f, true);
  private final Clock clock;
  private final Duration lifetime;
  private long generation;

  public Cache(Clock clock, Duration lifetime) {
    this.clock = clock;
    this.lifetime = lifetime;
  }

  /** The remembered value, or a freshly loaded one. A failed load is not remembered. */
  public V get(K key, Supplier<V> load) {
    Instant now = clock.instant();
    long loadedIn;
    synchronized (this) {
      Held<V> hit = held.get(key);
      if (hit != null && now.isBefore(hit.until())) {
        return hit.value();
      }
      loadedIn = generation;
    }
    V value = load.get();
    synchronized (this) {
      // A load that began before clear() may have read what clear() was meant to forget.
      if (loadedIn == generation) {
        held.put(key, new Held<>(value, now.plus(lifetime)));
        if (held.size() > CAPACITY) {
          held.remove(held.keySet().iterator().next());
        }
      }
    }
    return value;
  }

  /** Forgets everything. */
  public synchronized void clear() {
    held.clear();
    generation++;
  }
}
