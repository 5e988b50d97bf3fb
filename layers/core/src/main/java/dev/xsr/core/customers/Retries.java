package dev.xsr.core.customers;

import dev.xsr.core.json.Json;
import dev.xsr.core.queues.Backoff;
import java.time.Duration;

/**
 * How a failed delivery is tried again. The defaults keep trying for about a day.
 *
 * @param attempts how many in all, the first included
 */
public record Retries(Integer attempts, Integer firstDelaySeconds, Integer maxDelaySeconds) {
  private static final int TWELVE_HOURS = 43_200;

  static final Retries DEFAULT = Json.read("{}", Retries.class);

  public Retries {
    attempts = Ranges.within(1, 1000, "attempts", attempts, 20);
    firstDelaySeconds = Ranges.within(1, TWELVE_HOURS, "firstDelaySeconds", firstDelaySeconds, 5);
    maxDelaySeconds =
        Ranges.within(
            firstDelaySeconds,
            TWELVE_HOURS,
            "maxDelaySeconds",
            maxDelaySeconds,
            Math.max(firstDelaySeconds, 14_400));
  }

  /** The delays between attempts. */
  public Backoff backoff() {
    return new Backoff(Duration.ofSeconds(firstDelaySeconds), Duration.ofSeconds(maxDelaySeconds));
  }
}
