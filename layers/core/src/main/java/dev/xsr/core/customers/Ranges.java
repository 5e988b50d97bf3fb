package dev.xsr.core.customers;

import org.jspecify.annotations.Nullable;

/** Checks settings that have an upper limit too. */
final class Ranges {
  private Ranges() {}

  static int within(int least, int most, String what, @Nullable Integer value, int fallback) {
    if (value != null && (value < least || value > most)) {
      throw new IllegalArgumentException(
          what + " must be from " + least + " to " + most + ", not " + value);
    }
    return value == null ? fallback : value;
  }
}
