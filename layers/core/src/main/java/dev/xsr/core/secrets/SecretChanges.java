package dev.xsr.core.secrets;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.util.Map;

/**
 * Counts changes of secrets in one small row, which is cheap to read often. A function can so keep
 * a secret for minutes and still drop a revoked one within seconds. Customers share 64 counters, so
 * that the row never grows and a change sends few others to reload. Thread-safe.
 */
@Internal
public final class SecretChanges {
  private static final Key KEY = Key.of("secrets", "changes");
  private static final int COUNTERS = 64;

  private final StateStore state;
  private final Cache<Key, Map<String, Long>> cache;

  public SecretChanges(StateStore state, Cache<Key, Map<String, Long>> cache) {
    this.state = state;
    this.cache = cache;
  }

  /** A number that has grown whenever one of the customer's secrets has changed. */
  long count(String customerId) {
    return cache.get(KEY, () -> state.counts(KEY)).getOrDefault(counter(customerId), 0L);
  }

  void note(String customerId) {
    state.add(KEY, Map.of(counter(customerId), 1L));
  }

  private static String counter(String customerId) {
    return Integer.toString(Math.floorMod(customerId.hashCode(), COUNTERS));
  }
}
