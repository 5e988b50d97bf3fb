package dev.xsr.cli.local;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.TimeUnit;

/** Stops the local stack's threads. */
final class Workers {
  private Workers() {}

  /** Gives the work in hand a moment to finish. What is cut off is safe to do again. */
  static void stop(ExecutorService threads) {
    threads.shutdown();
    try {
      threads.awaitTermination(2, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    threads.shutdownNow();
  }
}
