package dev.xsr.core.customers;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;

/**
 * Asking X which stored posts have gone.
 *
 * @param check whether to ask daily, by batch compliance with the customer's bearer token
 */
@Internal
public record Compliance(boolean check) {
  static final Compliance DEFAULT = Json.read("{}", Compliance.class);
}
