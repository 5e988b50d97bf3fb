package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import org.jspecify.annotations.Nullable;

/**
 * How long the words and authors of posts are kept.
 *
 * @param days for every post; null to keep them
 * @param noiseDays a shorter time for noise
 */
@Internal
public record Retention(@Nullable Integer days, @Nullable Integer noiseDays) {
  static final Retention DEFAULT = Json.read("{}", Retention.class);

  private static final int MOST = 36_500;

  public Retention {
    int longest = Ranges.within(1, MOST, "days", days, MOST);
    if (Ranges.within(1, MOST, "noiseDays", noiseDays, 1) > longest) {
      throw new IllegalArgumentException("noiseDays must not be more than days, which is " + days);
    }
  }
}
