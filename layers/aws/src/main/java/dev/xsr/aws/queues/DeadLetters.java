package dev.xsr.aws.queues;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.ChangeMessageVisibilityBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.Message;
import software.amazon.awssdk.services.sqs.model.MessageAttributeValue;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;
import software.amazon.awssdk.services.sqs.model.ReceiveMessageRequest;
import software.amazon.awssdk.services.sqs.model.SendMessageResponse;

/** A dead-letter queue. A letter is the original body, with the reason as a message attribute. */
public final class DeadLetters {
  private static final String REASON = "reason";
  private static final int MAX_REASON = 1000;
  private static final String NO_REASON =
      "moved by SQS after too many receives: the function crashed, timed out or could not record why; see its log";

  /** SQS cannot be browsed: letters are hidden while being read, and shown again afterwards. */
  private static final int HIDE_SECONDS = 120;

  /** When a walk that has run out of time stops tidying up too, so that a request still ends. */
  private static final Duration OVERDUE = Duration.ofSeconds(18);

  private static final int PER_CALL = 10;

  /** Nor can it be filtered, so one customer's letters are found by reading everyone's quickly. */
  private static final int READERS = 32;

  /** How many rounds in a row may bring nothing, or nothing new, before a walk gives up. */
  private static final int EMPTY_ROUNDS = 4;

  private static final int STALE_ROUNDS = 100;

  private final Supplier<SqsClient> client;
  private final SqsQueue source;
  private final String url;
  private final @Nullable DeadLetterIndex index;

  DeadLetters(
      Supplier<SqsClient> client, SqsQueue source, String url, @Nullable DeadLetterIndex index) {
    this.index = index;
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
    SendMessageResponse sent =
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
    String customerId = customerIn(body);
    if (index != null && customerId != null) {
      index.add(
          customerId,
          new DeadLetter(
              sent.messageId(), source.name(), customerId, Instant.now(), printable, ""));
    }
  }

  /** Up to {@code limit} of the customer's letters without their bodies, and without a walk. */
  List<DeadLetter> noted(String customerId, int limit) {
    return index == null ? List.of() : index.of(customerId, source.name(), limit);
  }

  /** Shows {@code visitor} each letter until it returns false, and leaves them all in place. */
  public void browse(Predicate<DeadLetter> visitor) {
    var unused = browse(visitor, () -> true);
  }

  /** The same while {@code hasTime} allows. Says whether {@code visitor} saw them all. */
  @Internal
  public boolean browse(Predicate<DeadLetter> visitor, BooleanSupplier hasTime) {
    return walk((letter, message) -> visitor.test(letter) ? Step.KEEP : Step.STOP, hasTime)
        .complete();
  }

  /** Moves the chosen letters back to their queue, and returns how many. */
  public int redrive(Predicate<DeadLetter> chosen) {
    return redrive(chosen, () -> true);
  }

  /** As {@link #redrive(Predicate)}, but stops early when {@code hasTime} says so. */
  public int redrive(Predicate<DeadLetter> chosen, BooleanSupplier hasTime) {
    return move(chosen, hasTime).moved();
  }

  /** The same, and says whether every letter was looked at. */
  @Internal
  public Walked move(Predicate<DeadLetter> chosen, BooleanSupplier hasTime) {
    // A letter that fails again at once comes back as a new one, and must not go round for ever.
    Set<String> moved = new HashSet<>();
    Instant started = Instant.now();
    return walk(
        (letter, message) ->
            chosen.test(letter)
                    && (moved.add(message.md5OfBody()) || !letter.failedAt().isAfter(started))
                ? Step.MOVE
                : Step.KEEP,
        hasTime);
  }

  /**
   * Deletes the chosen letters for good, and returns how many. Throws if it may have missed any.
   */
  public int discard(Predicate<DeadLetter> chosen) {
    Walked walked =
        walk((letter, message) -> chosen.test(letter) ? Step.DISCARD : Step.KEEP, () -> true);
    if (!walked.complete()) {
      throw new IllegalStateException(
          "SQS counts more dead letters of "
              + source.name()
              + " than it showed; try again in two minutes");
    }
    return walked.moved();
  }

  /** How many letters a walk moved, and whether it saw them all. */
  @Internal
  public record Walked(int moved, boolean complete) {}

  private record Hidden(String customerId, String receipt) {
    static Hidden of(Message message) {
      return new Hidden(String.valueOf(customerIn(message.body())), message.receiptHandle());
    }
  }

  private enum Step {
    KEEP,
    MOVE,
    DISCARD,
    STOP
  }

  // SQS can answer a poll with nothing while it holds messages, so its count says when to stop.
  private Walked walk(BiFunction<DeadLetter, Message, Step> visitor, BooleanSupplier hasTime) {
    long unseen = source.deadCount();
    Instant overdue = Instant.now().plus(OVERDUE);
    Map<String, Hidden> hidden = new HashMap<>();
    int moved = 0;
    try {
      for (int empty = 0, stale = 0;
          empty < EMPTY_ROUNDS && stale < STALE_ROUNDS && hasTime.getAsBoolean(); ) {
        List<Message> received = receive(unseen);
        // On a long walk, letters that were kept show up again between those not yet seen.
        List<Message> fresh =
            received.stream()
                .filter(message -> hidden.put(message.messageId(), Hidden.of(message)) == null)
                .toList();
        if (fresh.isEmpty() && unseen <= 0) {
          break;
        }
        empty = received.isEmpty() ? empty + 1 : 0;
        stale = fresh.isEmpty() ? stale + 1 : 0;
        unseen -= fresh.size();
        Map<Message, Step> leaving = new HashMap<>();
        for (Message message : fresh) {
          Step step = visitor.apply(letter(message), message);
          if (step == Step.STOP) {
            return new Walked(moved, false);
          } else if (step != Step.KEEP) {
            leaving.put(message, step);
          }
        }
        Overlap.each(
            List.copyOf(leaving.entrySet()), each -> remove(each.getKey(), each.getValue()));
        leaving.keySet().forEach(message -> hidden.remove(message.messageId()));
        moved += leaving.size();
      }
      return new Walked(moved, unseen <= 0);
    } finally {
      boolean late = !hasTime.getAsBoolean();
      reveal(hidden.values(), () -> !late || Instant.now().isBefore(overdue));
    }
  }

  /** One round of receives, with no more at once than {@code expected} letters will fill. */
  private List<Message> receive(long expected) {
    ReceiveMessageRequest request =
        ReceiveMessageRequest.builder()
            .queueUrl(url)
            .maxNumberOfMessages(PER_CALL)
            .waitTimeSeconds(1)
            .visibilityTimeout(HIDE_SECONDS)
            .messageAttributeNames(REASON)
            .messageSystemAttributeNames(MessageSystemAttributeName.SENT_TIMESTAMP)
            .build();
    int readers = (int) Math.max(1, Math.min(READERS, expected / PER_CALL));
    return Overlap.map(
            Collections.nCopies(readers, request),
            each -> client.get().receiveMessage(each).messages())
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private void remove(Message message, Step step) {
    String customerId = customerIn(message.body());
    if (step == Step.MOVE) {
      source.sendBody(message.body(), customerId);
    }
    client
        .get()
        .deleteMessage(delete -> delete.queueUrl(url).receiptHandle(message.receiptHandle()));
    if (index != null && customerId != null) {
      index.remove(customerId, source.name(), message.messageId());
    }
  }

  /** Shows the letters again while {@code goOn}, the smallest customers' first. The rest lapse. */
  private void reveal(Collection<Hidden> hidden, BooleanSupplier goOn) {
    List<String> receipts =
        hidden.stream().collect(Collectors.groupingBy(Hidden::customerId)).values().stream()
            .sorted(Comparator.comparingInt(List::size))
            .flatMap(List::stream)
            .map(Hidden::receipt)
            .toList();
    Overlap.each(
        IntStream.iterate(0, from -> from < receipts.size(), from -> from + PER_CALL)
            .boxed()
            .toList(),
        from -> {
          if (goOn.getAsBoolean()) {
            reveal(receipts.subList(from, Math.min(receipts.size(), from + PER_CALL)));
          }
        });
  }

  private void reveal(List<String> receipts) {
    List<ChangeMessageVisibilityBatchRequestEntry> entries =
        IntStream.range(0, receipts.size())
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
