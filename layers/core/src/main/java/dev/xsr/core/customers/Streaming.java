package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import org.jspecify.annotations.Nullable;

/** Holding a provider's stream. */
@Internal
public record Streaming(Poll.@Nullable Via via) {
  static final Streaming DEFAULT = Json.read("{}", Streaming.class);
}
