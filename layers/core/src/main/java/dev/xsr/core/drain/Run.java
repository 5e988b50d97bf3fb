package dev.xsr.core.drain;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.classify.Bucket;
import java.time.Duration;
import java.util.Locale;

/** A scheduled drain of one bucket. */
public enum Run {
  ENGAGEMENT(Bucket.BRAND_MENTION, Duration.ofHours(24));

  private final Bucket bucket;
  private final Duration window;

  Run(Bucket bucket, Duration window) {
    this.bucket = bucket;
    this.window = window;
  }

  public Bucket bucket() {
    return bucket;
  }

  /** How far back the run looks. Older events are left alone. */
  public Duration window() {
    return window;
  }

  /** The name in commands and schedules, such as {@code engagement}. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
