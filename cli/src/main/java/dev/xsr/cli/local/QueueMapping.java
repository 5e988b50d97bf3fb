package dev.xsr.cli.local;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import com.fasterxml.jackson.databind.JsonNode;
import java.io.Closeable;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.ChangeMessageVisibilityBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.DeleteMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.Message;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;

/**
 * Stands in for Lambda's SQS event source. Lambda hides a batch for the queue's whole visibility
 * timeout; this hides it for seconds and renews that while the handler runs, so that a restart
 * after kill -9 gets the batch back at once.
 */
final class QueueMapping implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(QueueMapping.class);
  private static final int LEASE_SECONDS = 6;
  private static final int RENEW_SECONDS = 2;

  /** After a batch that was not full, a short wait lets the next one fill. */
  private static final Duration GATHER = Duration.ofMillis(25);

  private final SqsClient sqs;
  private final String url;
  private final LocalFunction function;
  private final int batchSize;
  private final Semaphore free;
  private final ExecutorService workers = Executors.newCachedThreadPool();
  private final ScheduledThreadPoolExecutor renewals = new ScheduledThreadPoolExecutor(1);
  private final Thread receiver = new Thread(this::receive);

  QueueMapping(SqsClient sqs, String url, LocalFunction function, JsonNode event, int concurrency) {
    this.sqs = sqs;
    this.url = url;
    this.function = function;
    this.batchSize = Math.min(10, event.path("BatchSize").asInt(10));
    this.free = new Semaphore(concurrency);
    renewals.setRemoveOnCancelPolicy(true);
    receiver.setDaemon(true);
    receiver.start();
  }

  private void receive() {
    try {
      while (!workers.isShutdown()) {
        free.acquire();
        Thread.sleep(receiveOnce().toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Hands one batch to a worker, and returns how long to wait before asking for the next. */
  private Duration receiveOnce() {
    try {
      List<Message> batch =
          sqs.receiveMessage(
                  receive ->
                      receive
                          .queueUrl(url)
                          .maxNumberOfMessages(batchSize)
                          .waitTimeSeconds(2)
                          .visibilityTimeout(LEASE_SECONDS)
                          .messageSystemAttributeNames(MessageSystemAttributeName.ALL))
              .messages();
      workers.execute(() -> work(batch));
      return batch.size() < batchSize ? GATHER : Duration.ZERO;
    } catch (RuntimeException e) {
      free.release();
      if (!workers.isShutdown()) {
        LOG.warn("cannot receive from {}: {}", url, e.toString());
      }
      return Duration.ofSeconds(1);
    }
  }

  private void work(List<Message> batch) {
    try {
      Set<String> failed = batch.isEmpty() ? Set.of() : invoke(batch);
      List<DeleteMessageBatchRequestEntry> done =
          batch.stream()
              .filter(message -> !failed.contains(message.messageId()))
              .map(
                  message ->
                      DeleteMessageBatchRequestEntry.builder()
                          .id(message.messageId())
                          .receiptHandle(message.receiptHandle())
                          .build())
              .toList();
      if (!done.isEmpty()) {
        sqs.deleteMessageBatch(delete -> delete.queueUrl(url).entries(done));
      }
    } catch (RuntimeException e) {
      LOG.error("a batch for {} failed, and will be delivered again", function.spec().id(), e);
    } finally {
      free.release();
    }
  }

  private Set<String> invoke(List<Message> batch) {
    SQSEvent event = new SQSEvent();
    event.setRecords(batch.stream().map(QueueMapping::asRecord).toList());
    Future<?> renewal =
        renewals.scheduleWithFixedDelay(
            () -> renew(batch), RENEW_SECONDS, RENEW_SECONDS, TimeUnit.SECONDS);
    try {
      return function.invoke(event, SQSBatchResponse.class).getBatchItemFailures().stream()
          .map(SQSBatchResponse.BatchItemFailure::getItemIdentifier)
          .collect(Collectors.toSet());
    } finally {
      renewal.cancel(false);
    }
  }

  private void renew(List<Message> batch) {
    try {
      sqs.changeMessageVisibilityBatch(
          change ->
              change
                  .queueUrl(url)
                  .entries(
                      batch.stream()
                          .map(
                              message ->
                                  ChangeMessageVisibilityBatchRequestEntry.builder()
                                      .id(message.messageId())
                                      .receiptHandle(message.receiptHandle())
                                      .visibilityTimeout(LEASE_SECONDS)
                                      .build())
                          .toList()));
    } catch (SdkException e) {
      LOG.warn("cannot keep a batch hidden, so it may be delivered twice: {}", e.toString());
    }
  }

  private static SQSEvent.SQSMessage asRecord(Message message) {
    SQSEvent.SQSMessage sent = new SQSEvent.SQSMessage();
    sent.setMessageId(message.messageId());
    sent.setReceiptHandle(message.receiptHandle());
    sent.setBody(message.body());
    sent.setAttributes(message.attributesAsStrings());
    sent.setEventSource("aws:sqs");
    return sent;
  }

  @Override
  public void close() {
    workers.shutdown();
    receiver.interrupt();
    Workers.stop(workers);
    renewals.shutdownNow();
  }
}
