package dev.xsr.aws.queues;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.metrics.LogContext;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.queues.PermanentFailureException;
import dev.xsr.core.queues.Queued;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Handles a Lambda batch one message at a time, so that a failure holds up nothing else. A failed
 * message is retried by changing its visibility (Lambda cuts off a function that queues to itself)
 * and, on its last attempt, dead-lettered with the cause. The queue's own redrive policy catches
 * what a crash keeps us from recording. Thread-safe.
 */
public final class QueueConsumer<T extends Queued> {
  private static final Logger LOG = LoggerFactory.getLogger(QueueConsumer.class);

  /** Time kept back to report the batch. A timeout would send even the finished messages again. */
  private static final int RESERVE_MILLIS = 10_000;

  private final SqsQueue queue;
  private final Class<T> type;
  private final int attempts;
  private final Backoff backoff;
  private final Consumer<T> work;

  public QueueConsumer(
      SqsQueue queue, Class<T> type, int attempts, Backoff backoff, Consumer<T> work) {
    this.queue = queue;
    this.type = type;
    this.attempts = attempts;
    this.backoff = backoff;
    this.work = work;
  }

  /** Returns the messages to deliver again, as ReportBatchItemFailures expects them. */
  public SQSBatchResponse consume(SQSEvent batch, Context context) {
    List<SQSEvent.SQSMessage> failed = new ArrayList<>();
    for (SQSEvent.SQSMessage message : batch.getRecords()) {
      if (context.getRemainingTimeInMillis() < RESERVE_MILLIS || !settle(message)) {
        failed.add(message);
      }
    }
    failed.forEach(this::delay);
    return new SQSBatchResponse(
        failed.stream()
            .map(message -> new SQSBatchResponse.BatchItemFailure(message.getMessageId()))
            .toList());
  }

  /** Says whether the message is done with: handled, or safely dead-lettered. */
  private boolean settle(SQSEvent.SQSMessage message) {
    T decoded;
    try {
      decoded = Json.read(message.getBody(), type);
    } catch (InvalidJsonException e) {
      return deadLetter(message, "unreadable message: " + e.getMessage());
    }
    try (LogContext unused = LogContext.of(decoded.customerId(), decoded.correlationId())) {
      try {
        if (decoded.v() > Queued.FORMAT) {
          throw new IllegalStateException(
              "the message has format " + decoded.v() + ", from a newer release");
        }
        work.accept(decoded);
        return true;
      } catch (PermanentFailureException e) {
        return deadLetter(message, String.valueOf(e.getMessage()));
      } catch (RuntimeException e) {
        int attempt = attempt(message);
        LOG.warn("attempt {} of {} failed", attempt, attempts, e);
        return attempt >= attempts
            && deadLetter(message, "failed " + attempt + " times, last with: " + e);
      }
    }
  }

  private boolean deadLetter(SQSEvent.SQSMessage message, String reason) {
    try {
      queue.deadLetters().put(message.getBody(), reason);
      LOG.error("dead-lettered: {}", reason);
      return true;
    } catch (RuntimeException e) {
      LOG.error("could not dead-letter a message ({})", reason, e);
      return false;
    }
  }

  private void delay(SQSEvent.SQSMessage message) {
    try {
      queue.retryAfter(message.getReceiptHandle(), backoff.after(attempt(message)));
    } catch (RuntimeException e) {
      LOG.warn("could not set the retry delay, so the queue's visibility timeout applies", e);
    }
  }

  private static int attempt(SQSEvent.SQSMessage message) {
    return Integer.parseInt(message.getAttributes().getOrDefault("ApproximateReceiveCount", "1"));
  }
}
