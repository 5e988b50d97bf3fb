package dev.xsr.cli.stack;

import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.core.Internal;
import java.time.Duration;
import java.util.List;

/** Waits for work that is under way, for a command that must read what it writes. */
@Internal
public final class Lull {
  private static final Duration LOOK_EVERY = Duration.ofMillis(250);
  private static final Duration INDEX_LAG = Duration.ofSeconds(1);

  private Lull() {}

  /** Until each queue has been seen empty, or at most {@code longest}, and then for the index. */
  public static void await(List<SqsQueue> queues, Duration longest) {
    long deadline = System.nanoTime() + longest.toNanos();
    for (SqsQueue queue : queues) {
      while (isBusy(queue.depth()) && deadline - System.nanoTime() > 0) {
        sleep(LOOK_EVERY);
      }
    }
    sleep(INDEX_LAG);
  }

  public static void sleep(Duration time) {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }

  private static boolean isBusy(SqsQueue.Depth depth) {
    return depth.waiting() + depth.inFlight() > 0;
  }
}
