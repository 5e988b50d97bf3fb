package dev.xsr.core.classify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Where a post is sorted to. Where several match, the first in this order wins. */
public enum Bucket {
  BRAND_MENTION,
  LEAD_SIGNAL,
  COMPETITOR,
  NOISE;

  /** The name in customer files and output, such as {@code brand_mention}. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
