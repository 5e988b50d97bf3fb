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
import dev.xsr.core.queues.RetryLaterException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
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

  private final Function<@Nullable T, SqsQueue> queueOf;
  private final Class<T> type;
  private final int attempts;
  private final Backoff backoff;
  private final Consumer<T> work;

  /** A message to deliver again, and when. */
  private record Retry(SQSEvent.SQSMessage message, SqsQueue queue, Duration delay) {}

  public QueueConsumer(
      SqsQueue queue, Class<T> type, int attempts, Backoff backoff, Consumer<T> work) {
    this(unused -> queue, type, attempts, backoff, work);
  }

  /** For a function behind several queues. {@code queueOf} gets null for an unreadable message. */
  public QueueConsumer(
      Function<@Nullable T, SqsQueue> queueOf,
      Class<T> type,
      int attempts,
      Backoff backoff,
      Consumer<T> work) {
    this.queueOf = queueOf;
    this.type = type;
    this.attempts = attempts;
    this.backoff = backoff;
    this.work = work;
  }

  /** Returns the messages to deliver again, as ReportBatchItemFailures expects them. */
  public SQSBatchResponse consume(SQSEvent batch, Context context) {
    List<Retry> retries = new ArrayList<>();
    for (SQSEvent.SQSMessage message : batch.getRecords()) {
      settle(message, context).ifPresent(retries::add);
    }
    retries.forEach(QueueConsumer::delay);
    return new SQSBatchResponse(
        retries.stream()
            .map(retry -> new SQSBatchResponse.BatchItemFailure(retry.message().getMessageId()))
            .toList());
  }

  /** Returns nothing if the message is done with: handled, or safely dead-lettered. */
  private Optional<Retry> settle(SQSEvent.SQSMessage message, Context context) {
    int attempt =
        Integer.parseInt(message.getAttributes().getOrDefault("ApproximateReceiveCount", "1"));
    Duration delay = backoff.after(attempt);
    T decoded;
    try {
      decoded = Json.read(message.getBody(), type);
    } catch (InvalidJsonException e) {
      return deadLetter(
          new Retry(message, queueOf.apply(null), delay), "unreadable message: " + e.getMessage());
    }
    Retry retry = new Retry(message, queueOf.apply(decoded), delay);
    if (context.getRemainingTimeInMillis() < RESERVE_MILLIS) {
      return Optional.of(retry);
    }
    try (LogContext unused = LogContext.of(decoded.customerId(), decoded.correlationId())) {
      try {
        if (decoded.v() > Queued.FORMAT) {
          throw new IllegalStateException(
              "the message has format " + decoded.v() + ", from a newer release");
        }
        work.accept(decoded);
        return Optional.empty();
      } catch (PermanentFailureException e) {
        return deadLetter(retry, String.valueOf(e.getMessage()));
      } catch (RetryLaterException e) {
        LOG.warn("will be tried again: {}", e.getMessage());
        return attempt >= attempts
            ? deadLetter(retry, "received " + attempt + " times, last with: " + e.getMessage())
            : Optional.of(new Retry(message, retry.queue(), e.delay().orElse(delay)));
      } catch (RuntimeException e) {
        LOG.warn("attempt {} of {} failed", attempt, attempts, e);
        return attempt >= attempts
            ? deadLetter(retry, "failed " + attempt + " times, last with: " + e)
            : Optional.of(retry);
      }
    }
  }

  private static Optional<Retry> deadLetter(Retry otherwise, String reason) {
    try {
      otherwise.queue().deadLetters().put(otherwise.message().getBody(), reason);
      LOG.error("dead-lettered: {}", reason);
      return Optional.empty();
    } catch (RuntimeException e) {
      LOG.error("could not dead-letter a message ({})", reason, e);
      return Optional.of(otherwise);
    }
  }

  private static void delay(Retry retry) {
    try {
      retry.queue().retryAfter(retry.message().getReceiptHandle(), retry.delay());
    } catch (RuntimeException e) {
      LOG.warn("could not set the retry delay, so the queue's visibility timeout applies", e);
    }
  }
}
