package dev.xsr.core.classify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What the author is doing. */
public enum Tone {
  COMPLAINT,
  QUESTION,
  PRAISE,
  SPAM,
  OTHER;

  /** The name in events and output, such as {@code complaint}. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
