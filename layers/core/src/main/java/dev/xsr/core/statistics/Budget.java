package dev.xsr.core.statistics;

import java.util.function.BooleanSupplier;

/** How much one request may still read. What it did is kept, so the next goes on from there. */
final class Budget {
  private static final int MAX_READ = 20_000;

  private final BooleanSupplier hasTime;
  private int read;
  private boolean spent;

  Budget(BooleanSupplier hasTime) {
    this.hasTime = hasTime;
  }

  /** Asked before each read that is needed. After one refusal, it refuses all. */
  boolean allows() {
    spent = spent || read++ >= MAX_READ || !hasTime.getAsBoolean();
    return !spent;
  }

  /** Whether anything was left unread. */
  boolean isSpent() {
    return spent;
  }
}
