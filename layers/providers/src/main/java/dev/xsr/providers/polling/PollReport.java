package dev.xsr.providers.polling;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How one poll or backfill of one customer went.
 *
 * @param queued how many items it queued, duplicates of stored posts included
 * @param problem why it stopped short or left a rule out, and what to do; else null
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
