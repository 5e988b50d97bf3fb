package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;

/** What is sent upstream. */
@Internal
public record Sync(boolean exclusions) {
  static final Sync DEFAULT = Json.read("{}", Sync.class);
}
