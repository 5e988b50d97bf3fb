package dev.xsr.providers.polling;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one poll or backfill of one customer went.
 *
 * @param queued how many items it queued, duplicates of stored posts included
 * @param problem why it stopped short, and what to do; null if it caught up or only lacked time
 */
public record PollReport(
    String customerId, Instant at, int queued, Ending ending, @Nullable String problem) {
  /** Why it stopped. In every case, the next one goes on from there. */
  public enum Ending {
    CAUGHT_UP,
    OUT_OF_TIME,
    CAPPED,
    FAILED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
