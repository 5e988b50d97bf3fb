package dev.xsr.core.customers;

import dev.xsr.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * Where a customer draws the lines.
 *
 * @param noise a match that scores under this is noise
 * @param urgent a brand mention by an authoritative author is urgent from this score
 * @param viral a brand mention by anyone is urgent from this many likes, reposts, replies and
 *     quotes
 */
public record Thresholds(Double noise, Double urgent, Integer viral) {
  static final Thresholds DEFAULT = Json.read("{}", Thresholds.class);

  public Thresholds {
    noise = score("noise", noise, 0.30);
    urgent = score("urgent", urgent, 0.75);
    viral = Settings.atLeast(1, "viral", viral, 500);
  }

  private static double score(String what, @Nullable Double value, double fallback) {
    if (value != null && !(value >= 0 && value <= 1)) {
      throw new IllegalArgumentException(
          what + " must be a score from 0 to 1, such as " + fallback + ", not " + value);
    }
    return value == null ? fallback : value;
  }
}
