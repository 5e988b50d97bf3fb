package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;

/**
 * What is sent upstream.
 *
 * @param exclusions whether the providers' queries also leave out mutes, excluded words and noise
 *     rules, whose posts are then neither paid for nor seen
 */
@Internal
public record Sync(boolean exclusions) {
  static final Sync DEFAULT = Json.read("{}", Sync.class);
}
