package dev.xsr.aws.queues;

import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.queues.Queued;
import dev.xsr.core.state.StateStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchResultEntry;

/** One queue and its dead-letter queue. Thread-safe. */
public final class SqsQueue implements Outbox {
  private static final int BATCH_ENTRIES = 10;

  /** SQS takes 1 MiB a batch, and a character is at most three bytes. */
  private static final int BATCH_CHARS = 330_000;

  /** SQS hides a message for at most 12 hours from its receipt, which was a while ago. */
  private static final int MAX_HIDE_SECONDS = 42_000;

  private final Supplier<SqsClient> client;
  private final String name;
  private final String url;
  private final String deadLetterUrl;
  private final @Nullable DeadLetterIndex index;

  /** How many messages wait, are being handled or held for a retry, and are dead. Approximate. */
  public record Depth(String queue, long waiting, long inFlight, long dead) {}

  public SqsQueue(Supplier<SqsClient> client, String name, String url, String deadLetterUrl) {
    this(client, name, url, deadLetterUrl, null);
  }

  /** A queue that also notes each customer's dead letters in {@code state}. */
  @Internal
  public SqsQueue(
      Supplier<SqsClient> client,
      String name,
      String url,
      String deadLetterUrl,
      @Nullable Supplier<StateStore> state) {
    this.index = state == null ? null : new DeadLetterIndex(state);
    this.client = client;
    this.name = name;
    this.url = url;
    this.deadLetterUrl = deadLetterUrl;
  }

  public String name() {
    return name;
  }

  public String url() {
    return url;
  }

  public DeadLetters deadLetters() {
    return new DeadLetters(client, this, deadLetterUrl, index);
  }

  @Override
  public void send(Queued message) {
    sendBody(Json.write(message), message.customerId());
  }

  // On a standard queue a group id orders nothing: it keeps one customer from crowding out the
  // rest.
  void sendBody(String body, @Nullable String customerId) {
    client
        .get()
        .sendMessage(send -> send.queueUrl(url).messageBody(body).messageGroupId(customerId));
  }

  @Override
  public void sendAll(List<? extends Queued> messages) {
    List<SendMessageBatchRequestEntry> batch = new ArrayList<>();
    int chars = 0;
    for (Queued message : messages) {
      String body = Json.write(message);
      if (batch.size() == BATCH_ENTRIES || chars + body.length() > BATCH_CHARS) {
        sendBatch(batch);
        batch = new ArrayList<>();
        chars = 0;
      }
      chars += body.length();
      batch.add(
          SendMessageBatchRequestEntry.builder()
              .id(Integer.toString(batch.size()))
              .messageBody(body)
              .messageGroupId(message.customerId())
              .build());
    }
    sendBatch(batch);
  }

  // Entries can fail under HTTP 200. Those are sent singly, which retries and throws if it must.
  private void sendBatch(List<SendMessageBatchRequestEntry> batch) {
    Set<String> sent =
        batch.size() < 2
            ? Set.of()
            : client
                .get()
                .sendMessageBatch(send -> send.queueUrl(url).entries(batch))
                .successful()
                .stream()
                .map(SendMessageBatchResultEntry::id)
                .collect(Collectors.toSet());
    batch.stream()
        .filter(entry -> !sent.contains(entry.id()))
        .forEach(entry -> sendBody(entry.messageBody(), entry.messageGroupId()));
  }

  @Override
  public void deadLetter(Queued message, String reason) {
    deadLetters().put(Json.write(message), reason);
  }

  /** Hides a received message for {@code delay}, after which it is delivered again. */
  void retryAfter(String receipt, Duration delay) {
    int seconds = (int) Math.min(MAX_HIDE_SECONDS, Math.max(1, (delay.toMillis() + 999) / 1000));
    client
        .get()
        .changeMessageVisibility(
            change -> change.queueUrl(url).receiptHandle(receipt).visibilityTimeout(seconds));
  }

  public Depth depth() {
    long[] live = counts(url);
    return new Depth(name, live[0], live[1], deadCount());
  }

  long deadCount() {
    return Arrays.stream(counts(deadLetterUrl)).sum();
  }

  private long[] counts(String queueUrl) {
    List<QueueAttributeName> names =
        List.of(
            QueueAttributeName.APPROXIMATE_NUMBER_OF_MESSAGES,
            QueueAttributeName.APPROXIMATE_NUMBER_OF_MESSAGES_NOT_VISIBLE);
    Map<QueueAttributeName, String> got =
        client
            .get()
            .getQueueAttributes(get -> get.queueUrl(queueUrl).attributeNames(names))
            .attributes();
    return names.stream()
        .mapToLong(count -> Long.parseLong(got.getOrDefault(count, "0")))
        .toArray();
  }
}
