package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import org.jspecify.annotations.Nullable;

/** How long the words of posts are kept. */
@Internal
public record Retention(@Nullable Integer days, @Nullable Integer noiseDays) {
  static final Retention DEFAULT = Json.read("{}", Retention.class);
}
