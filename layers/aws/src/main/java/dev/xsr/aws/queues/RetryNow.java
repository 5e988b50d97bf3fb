package dev.xsr.aws.queues;

import dev.xsr.core.Internal;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.delivery.BatchQueues;
import dev.xsr.core.delivery.Retrying;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Has everything that a destination is owed tried again at once. Safe to repeat. */
@Internal
public final class RetryNow {
  /**
   * What was queued.
   *
   * @param retried batches that were waiting for their next attempt
   * @param redriven batches that had been given up
   * @param complete false if dead letters of the destination may be left
   */
  public record Queued(int retried, int redriven, boolean complete) {}

  private final Retrying retrying;
  private final BatchQueues queues;
  private final AllDeadLetters givenUp;

  public RetryNow(Retrying retrying, BatchQueues queues, AllDeadLetters givenUp) {
    this.retrying = retrying;
    this.queues = queues;
    this.givenUp = givenUp;
  }

  public Queued run(String customerId, String destinationId, BooleanSupplier hasTime) {
    int retried = retrying.now(customerId, destinationId, queues);
    AllDeadLetters.Redriven dead =
        givenUp.redrive(
            letter -> customerId.equals(letter.customerId()) && isFor(letter, destinationId),
            null,
            hasTime);
    return new Queued(retried, dead.redriven(), dead.complete());
  }

  private static boolean isFor(DeadLetter letter, String destinationId) {
    try {
      return Json.read(letter.body(), Batch.class).destinations().equals(List.of(destinationId));
    } catch (InvalidJsonException e) {
      return false;
    }
  }
}
