package dev.xsr.core.statistics;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** How far back statistics look. Each ends with the hour or UTC day in progress. */
public enum Range {
  DAY("24h", 24, ChronoUnit.HOURS),
  WEEK("7d", 7, ChronoUnit.DAYS),
  MONTH("30d", 30, ChronoUnit.DAYS),
  QUARTER("90d", 90, ChronoUnit.DAYS);

  private final String label;
  private final int steps;
  private final ChronoUnit step;

  Range(String label, int steps, ChronoUnit step) {
    this.label = label;
    this.steps = steps;
    this.step = step;
  }

  /** The name in requests, such as {@code 7d}. */
  @JsonValue
  public String label() {
    return label;
  }

  /** What it covers at {@code now}. */
  @Internal
  public Period at(Instant now) {
    Instant until = now.truncatedTo(step).plus(1, step);
    return new Period(until.minus(steps, step), until);
  }
}
