package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Holding a provider's stream.
 *
 * @param via whose stream {@code xsr local} holds by itself; null for none
 * @param dailyCap after how many posts in a UTC day X's stream is held back; null for no cap
 * @param quietHours how long it may deliver nothing before the alarm; 0 for no alarm
 */
@Internal
public record Streaming(Poll.@Nullable Via via, @Nullable Integer dailyCap, Integer quietHours) {
  static final Streaming DEFAULT = Json.read("{}", Streaming.class);

  public Streaming {
    dailyCap = dailyCap == null ? null : Ranges.atLeast(1, "dailyCap", dailyCap, 1);
    quietHours = Ranges.atLeast(0, "quietHours", quietHours, Source.QUIET_HOURS);
  }

  /** Whether the file says that a stream is held. Only then does status speak of one. */
  public boolean inUse() {
    return via != null || dailyCap != null;
  }
}
