package dev.xsr.aws.queues;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.customers.Settings;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.ChangeMessageVisibilityBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.Message;
import software.amazon.awssdk.services.sqs.model.MessageAttributeValue;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;

/** A dead-letter queue. A letter is the original body, with the reason as a message attribute. */
public final class DeadLetters {
  private static final String REASON = "reason";
  private static final int MAX_REASON = 1000;
  private static final String NO_REASON =
      "moved by SQS after too many receives: the function crashed, timed out or could not record why; see its log";

  /** SQS cannot be browsed: letters are hidden while being read, and shown again afterwards. */
  private static final int HIDE_SECONDS = 120;

  private static final int STALE_RECEIVES = 100;

  private final Supplier<SqsClient> client;
  private final SqsQueue source;
  private final String url;

  DeadLetters(Supplier<SqsClient> client, SqsQueue source, String url) {
    this.client = client;
    this.source = source;
    this.url = url;
  }

  void put(String body, String reason) {
    String printable =
        reason
            .codePoints()
            .limit(MAX_REASON)
            .map(
                c ->
                    c < ' '
                            || c == 0xFFFE
                            || c == 0xFFFF
                            || Character.getType(c) == Character.SURROGATE
                        ? ' '
                        : c)
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    client
        .get()
        .sendMessage(
            send ->
                send.queueUrl(url)
                    .messageBody(body)
                    .messageAttributes(
                        Map.of(
                            REASON,
                            MessageAttributeValue.builder()
                                .dataType("String")
                                .stringValue(printable)
                                .build())));
  }

  /** Shows {@code visitor} each letter until it returns false, and leaves them all in place. */
  public void browse(Predicate<DeadLetter> visitor) {
    walk((letter, message) -> visitor.test(letter) ? Step.KEEP : Step.STOP);
  }

  /** Moves the chosen letters back to their queue, and returns how many. */
  public int redrive(Predicate<DeadLetter> chosen) {
    return redrive(chosen, () -> true);
  }

  /** As {@link #redrive(Predicate)}, but stops early when {@code hasTime} says so. */
  public int redrive(Predicate<DeadLetter> chosen, BooleanSupplier hasTime) {
    // A letter that fails again at once comes back as a new one, and must not go round for ever.
    Set<String> moved = new HashSet<>();
    Instant started = Instant.now();
    return walk(
        (letter, message) -> {
          if (!hasTime.getAsBoolean()) {
            return Step.STOP;
          }
          if (!chosen.test(letter)
              || (!moved.add(message.md5OfBody()) && letter.failedAt().isAfter(started))) {
            return Step.KEEP;
          }
          source.sendBody(letter.body(), letter.customerId());
          client
              .get()
              .deleteMessage(delete -> delete.queueUrl(url).receiptHandle(message.receiptHandle()));
          return Step.MOVED;
        });
  }

  /** Deletes the chosen letters for good, and returns how many. */
  public int discard(Predicate<DeadLetter> chosen) {
    return walk(
        (letter, message) -> {
          if (!chosen.test(letter)) {
            return Step.KEEP;
          }
          client
              .get()
              .deleteMessage(delete -> delete.queueUrl(url).receiptHandle(message.receiptHandle()));
          return Step.MOVED;
        });
  }

  private enum Step {
    KEEP,
    MOVED,
    STOP
  }

  private int walk(BiFunction<DeadLetter, Message, Step> visitor) {
    Map<String, String> hidden = new HashMap<>();
    int moved = 0;
    try {
      // On a long walk, letters that were kept show up again between those not yet seen.
      for (int stale = 0; stale < STALE_RECEIVES; ) {
        List<Message> received = receive();
        if (received.isEmpty()) {
          break;
        }
        List<Message> unseen =
            received.stream()
                .filter(message -> hidden.put(message.messageId(), message.receiptHandle()) == null)
                .toList();
        stale = unseen.isEmpty() ? stale + 1 : 0;
        for (Message message : unseen) {
          Step step = visitor.apply(letter(message), message);
          if (step == Step.STOP) {
            return moved;
          } else if (step == Step.MOVED) {
            hidden.remove(message.messageId());
            moved++;
          }
        }
      }
      return moved;
    } finally {
      reveal(List.copyOf(hidden.values()));
    }
  }

  // A long poll asks all of SQS's servers, so an empty answer means an empty queue.
  private List<Message> receive() {
    return client
        .get()
        .receiveMessage(
            receive ->
                receive
                    .queueUrl(url)
                    .maxNumberOfMessages(10)
                    .waitTimeSeconds(1)
                    .visibilityTimeout(HIDE_SECONDS)
                    .messageAttributeNames(REASON)
                    .messageSystemAttributeNames(MessageSystemAttributeName.SENT_TIMESTAMP))
        .messages();
  }

  private void reveal(List<String> receipts) {
    for (int from = 0; from < receipts.size(); from += 10) {
      List<ChangeMessageVisibilityBatchRequestEntry> entries =
          IntStream.range(from, Math.min(receipts.size(), from + 10))
              .mapToObj(
                  i ->
                      ChangeMessageVisibilityBatchRequestEntry.builder()
                          .id("m" + i)
                          .receiptHandle(receipts.get(i))
                          .visibilityTimeout(0)
                          .build())
              .toList();
      client.get().changeMessageVisibilityBatch(change -> change.queueUrl(url).entries(entries));
    }
  }

  private DeadLetter letter(Message message) {
    MessageAttributeValue reason = message.messageAttributes().get(REASON);
    return new DeadLetter(
        message.messageId(),
        source.name(),
        customerIn(message.body()),
        Instant.ofEpochMilli(
            Long.parseLong(
                message.attributes().getOrDefault(MessageSystemAttributeName.SENT_TIMESTAMP, "0"))),
        reason == null ? NO_REASON : reason.stringValue(),
        message.body());
  }

  private static @Nullable String customerIn(String body) {
    try {
      String id = Json.tree(body.getBytes(UTF_8)).path("customerId").asText();
      return Settings.isName(id) ? id : null;
    } catch (InvalidJsonException e) {
      return null;
    }
  }
}
