package dev.xsr.core.queues;

import java.security.SecureRandom;
import java.time.Duration;

/** Delays that double from {@code first} up to {@code longest}, less up to 40% of jitter. */
public record Backoff(Duration first, Duration longest) {
  // Unlike Random, SecureRandom is reseeded in each copy of a SnapStart snapshot.
  private static final SecureRandom JITTER = new SecureRandom();

  /** The delay after failed attempt number {@code attempt}, counted from 1. */
  public Duration after(int attempt) {
    double full =
        Math.min((double) longest.toMillis(), first.toMillis() * Math.pow(2, attempt - 1.0));
    return Duration.ofMillis((long) (full * (1 - 0.4 * JITTER.nextDouble())));
  }
}
