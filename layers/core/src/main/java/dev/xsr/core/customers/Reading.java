package dev.xsr.core.customers;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import java.util.Locale;

/** What reads tone and buying intent. */
@Internal
public enum Reading {
  ENCODER,
  CUES;

  /** The name in customer files. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
