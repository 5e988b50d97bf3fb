package dev.xsr.core.customers;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.json.Timestamps;
import java.time.Instant;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One version of a customer's file.
 *
 * @param saved null if it was stored without a record of who did it
 */
@Internal
public record Revision(long version, String text, @Nullable Stamp saved) {
  /** How settings were reached. */
  public enum Via {
    /** By {@code xsr}, with the stack's own credentials. */
    COMMAND,
    /** By a token, as the dashboard does. */
    API;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /**
   * Who saved a version, and when.
   *
   * @param by a token's name, or for a command the user's name on their machine
   */
  public record Stamp(String by, Via via, Instant at) {}

  /** Such as "version 3, saved by Mira in the dashboard or API at 2026-10-02T09:15:01.120Z". */
  public String describe() {
    return "version "
        + version
        + (saved == null
            ? ""
            : ", saved by %s %s at %s"
                .formatted(
                    saved.by(),
                    saved.via() == Via.API ? "in the dashboard or API" : "with xsr",
                    Timestamps.format(saved.at())));
  }
}
