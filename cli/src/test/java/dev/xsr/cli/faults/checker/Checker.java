package dev.xsr.cli.faults.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.sqs.SqsClient;

/**
 * Holds a finished run to the router's six promises. It reads the tables and the dead letters
 * itself and shares no code with the product, which ArchitectureTest enforces.
 */
public final class Checker {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Set<String> MATCHES =
      Set.of(
          "x_stream_brand_mention",
          "x_stream_lead_signal",
          "x_stream_competitor",
          "x_stream_noise");

  /** A row of the events table. */
  public record Row(String key, String customer, String type, String createdAt, String details) {
    String post() {
      return customer + "/" + json(details).path("tweetId").asText();
    }
  }

  private final DynamoDbClient dynamoDb;
  private final SqsClient sqs;
  private final String stack;
  private final Map<String, Row> seenEarlier = new ConcurrentHashMap<>();
  private final SortedMap<Integer, List<String>> broken = new TreeMap<>();

  public Checker(DynamoDbClient dynamoDb, SqsClient sqs, String stack) {
    this.dynamoDb = dynamoDb;
    this.sqs = sqs;
    this.stack = stack;
  }

  /** Remembers the log as it is now. None of it may have changed by the end. */
  public void snapshot() {
    rows().forEach(row -> seenEarlier.putIfAbsent(row.key(), row));
  }

  /** For each promise that the customers whose ids start with {@code prefix} saw broken, how. */
  public SortedMap<Integer, List<String>> check(
      String prefix, Evidence evidence, Set<String> unguardedWrites, String logs) {
    broken.clear();
    List<Row> rows = rows().stream().filter(row -> row.customer().startsWith(prefix)).toList();
    Map<String, List<Row>> matches =
        rows.stream()
            .filter(row -> MATCHES.contains(row.type()))
            .collect(Collectors.groupingBy(Row::post));
    List<String> deadLetters = deadLetters();
    nothingIsLost(evidence, matches, deadLetters);
    matches.forEach(
        (post, found) ->
            require(2, found.size() == 1, post + " has " + found.size() + " match events"));
    Set<Row> now = Set.copyOf(rows);
    seenEarlier.values().stream()
        .filter(row -> row.customer().startsWith(prefix))
        .forEach(row -> require(3, now.contains(row), row.key() + " changed or went"));
    unguardedWrites.forEach(
        write -> require(3, !write.contains(" " + prefix), "not a conditional put: " + write));
    eachMentionHasOneBatch(evidence, rows);
    repliesAreApprovedAndSingle(evidence);
    evidence.trespassStatuses.forEach(
        status -> require(6, status / 100 != 2, "a token reached another customer's data"));
    Stream.concat(
            Stream.concat(Stream.of(logs), deadLetters.stream()), rows.stream().map(Row::details))
        .forEach(
            text ->
                require(
                    6,
                    evidence.secrets.stream().noneMatch(text::contains),
                    "a secret is in a log, an event or a dead letter"));
    return new TreeMap<>(broken);
  }

  private void nothingIsLost(
      Evidence evidence, Map<String, List<Row>> matches, List<String> deadLetters) {
    Map<String, Long> tests = new HashMap<>();
    for (Evidence.Acknowledged sent : evidence.acknowledged) {
      String post = sent.customer() + "/" + sent.id();
      switch (sent.kind()) {
        case POST ->
            require(
                1,
                matches.getOrDefault(post, List.of()).stream()
                    .anyMatch(row -> json(row.details()).path("text").asText().equals(sent.text())),
                post + " has no event with its text");
        case UNREADABLE ->
            require(
                1,
                deadLetters.stream().anyMatch(letter -> letter.contains(sent.id())),
                post + " is not a dead letter with a reason");
        case TEST -> tests.merge(sent.customer(), 1L, Long::sum);
      }
    }
    tests.forEach(
        (customer, sent) -> {
          AttributeValue counted =
              dynamoDb
                  .getItem(
                      get ->
                          get.tableName(stack + "-StateTable")
                              .consistentRead(true)
                              .key(
                                  Map.of(
                                      "pk",
                                      AttributeValue.fromS("ignored#" + customer),
                                      "sk",
                                      AttributeValue.fromS("total"))))
                  .item()
                  .get("n:webhook.test");
          require(
              1,
              counted != null && Long.parseLong(counted.n()) >= sent,
              customer + " has test deliveries that were not counted");
        });
  }

  private void eachMentionHasOneBatch(Evidence evidence, List<Row> rows) {
    Map<String, Set<String>> batchesOfPost = new HashMap<>();
    Map<String, Set<String>> postsOfWebhookId = new HashMap<>();
    Set<String> taken = new HashSet<>();
    for (Evidence.Received request : evidence.received) {
      JsonNode batch = json(request.body());
      Set<String> posts = new HashSet<>();
      for (JsonNode event : batch.path("events")) {
        require(
            6,
            event.path("customerId").asText().equals(request.customer()),
            request.customer() + " was sent another customer's event");
        String post = request.customer() + "/" + event.at("/details/tweetId").asText();
        posts.add(post);
        batchesOfPost
            .computeIfAbsent(post, unused -> new TreeSet<>())
            .add(batch.path("batchId").asText());
      }
      require(
          4,
          postsOfWebhookId
              .computeIfAbsent(request.customer() + request.webhookId(), unused -> posts)
              .equals(posts),
          request.webhookId() + " changed its events between attempts");
      taken.addAll(request.taken() ? posts : Set.of());
    }
    Map<String, List<Row>> markers =
        rows.stream()
            .filter(row -> row.type().equals("x_stream_consumed"))
            .collect(Collectors.groupingBy(Row::post));
    rows.stream()
        .filter(row -> row.type().equals("x_stream_brand_mention"))
        .map(Row::post)
        .forEach(
            post -> {
              List<String> marked =
                  markers.getOrDefault(post, List.of()).stream()
                      .map(row -> json(row.details()).path("batchId").asText())
                      .toList();
              Set<String> arrived = batchesOfPost.getOrDefault(post, Set.of());
              require(
                  4,
                  marked.size() == 1 && arrived.equals(Set.copyOf(marked)) && taken.contains(post),
                  post + " is marked " + marked + " and arrived in " + arrived);
            });
  }

  private void repliesAreApprovedAndSingle(Evidence evidence) {
    Set<String> answered = new HashSet<>();
    for (String body : evidence.posted) {
      String post = json(body).at("/reply/in_reply_to_tweet_id").asText();
      require(5, answered.add(post), post + " was replied to twice");
      require(
          5,
          evidence.approvals.contains(post + " " + json(body).path("text").asText()),
          post + " got a reply that nobody approved");
    }
  }

  private void require(int promise, boolean kept, String otherwise) {
    if (!kept) {
      broken.computeIfAbsent(promise, unused -> new ArrayList<>()).add(otherwise);
    }
  }

  private List<Row> rows() {
    return dynamoDb
        .scanPaginator(scan -> scan.tableName(stack + "-EventsTable").consistentRead(true))
        .items()
        .stream()
        .map(
            item ->
                new Row(
                    item.get("pk").s() + " " + item.get("sk").s(),
                    item.get("customerId").s(),
                    item.get("type").s(),
                    item.get("createdAt").s(),
                    item.get("details").s()))
        .toList();
  }

  /** The original bytes of each dead letter that has a reason. They stay hidden once read. */
  private List<String> deadLetters() {
    String url = sqs.getQueueUrl(get -> get.queueName(stack + "-MatchesDeadLetters")).queueUrl();
    return Stream.generate(
            () ->
                sqs.receiveMessage(
                        receive ->
                            receive
                                .queueUrl(url)
                                .maxNumberOfMessages(10)
                                .visibilityTimeout(3600)
                                .messageAttributeNames("reason"))
                    .messages())
        .takeWhile(batch -> !batch.isEmpty())
        .flatMap(List::stream)
        .filter(letter -> letter.messageAttributes().containsKey("reason"))
        .map(
            letter ->
                new String(
                    Base64.getDecoder().decode(json(letter.body()).at("/item/bodyBase64").asText()),
                    UTF_8))
        .toList();
  }

  private static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
