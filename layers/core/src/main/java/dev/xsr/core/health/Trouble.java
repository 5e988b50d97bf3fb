package dev.xsr.core.health;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Something about a customer that needs a person, in words that say what to do.
 *
 * @param kind for programs, such as {@code destination_failing}
 * @param subject the id of the source, destination or the like that it is about
 */
@Internal
public record Trouble(
    String kind, @Nullable String subject, Severity severity, String message, String remedy) {

  /** How loudly it is shown. */
  public enum Severity {
    /** Posts are not getting through. Every page of the dashboard says so. */
    FAILING,
    /** Worth knowing, where the status is looked up. */
    ADVICE;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
