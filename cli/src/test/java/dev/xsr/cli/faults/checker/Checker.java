package dev.xsr.cli.faults.checker;

import dev.xsr.cli.faults.checker.Tables.Row;
import dev.xsr.cli.faults.checker.Tables.State;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.sqs.SqsClient;

/**
 * Holds a finished run to the router's six promises, and to a seventh: that what must be forgotten
 * is. It reads the tables and the dead letters itself and shares no code with the product, which
 * ArchitectureTest enforces.
 */
public final class Checker {
  private static final Set<String> MATCHES =
      Set.of(
          "x_stream_brand_mention",
          "x_stream_lead_signal",
          "x_stream_competitor",
          "x_stream_noise");

  private final Tables tables;
  private final Evidence evidence;
  private final Map<String, Row> seenEarlier = new ConcurrentHashMap<>();
  private final Broken broken = new Broken();

  public Checker(DynamoDbClient dynamoDb, SqsClient sqs, String stack, Evidence evidence) {
    this.tables = new Tables(dynamoDb, sqs, stack);
    this.evidence = evidence;
  }

  /** Remembers the log as it is now. Only what must be forgotten may have changed by the end. */
  public void snapshot() {
    tables.events().forEach(row -> seenEarlier.putIfAbsent(row.key(), row));
  }

  /** How many rows of state hold a post's word or author now. A run with none shows too little. */
  public long stateMadeOfPosts(String prefix) {
    return tables.state().stream()
        .filter(row -> row.customer().startsWith(prefix))
        .filter(row -> row.attributes().toString().matches("(?s).*" + Evidence.MARK + ".*"))
        .count();
  }

  /** To be called after a customer's removal, before its id is taken again. */
  public void removed(String customer) {
    for (State row : tables.state()) {
      broken.require(
          Broken.FORGETTING,
          row.partition().equals("standings")
              || !(row.customer().equals(customer) || row.name().equals(customer)),
          "the removal left " + row.partition() + " " + row.name());
    }
  }

  /** For each promise that the customers whose ids start with {@code prefix} saw broken, how. */
  public SortedMap<Integer, List<String>> check(
      String prefix, Set<String> unguardedWrites, String logs) {
    Fates fates = new Fates(evidence);
    List<Row> rows =
        tables.events().stream().filter(row -> row.customer().startsWith(prefix)).toList();
    List<State> state = tables.state();
    List<String> deadLetters = tables.deadLetters();

    Map<String, List<Row>> matches =
        rows.stream()
            .filter(row -> MATCHES.contains(row.type()))
            .collect(Collectors.groupingBy(row -> row.customer() + "/" + row.postId()));
    nothingIsLost(fates, matches, state, deadLetters);
    whatPeopleDidIsKept(rows);
    matches.forEach(
        (post, found) ->
            broken.require(2, found.size() == 1, post + " has " + found.size() + " match events"));
    eventsAreOnlyAppended(prefix, fates, rows, unguardedWrites);
    new Batching(evidence, fates, broken).check(rows);
    new Replying(evidence, fates, broken).check(rows);
    evidence.trespassStatuses.forEach(
        status -> broken.require(6, status / 100 != 2, "a token reached another customer's data"));
    Stream.of(Stream.of(logs), deadLetters.stream(), rows.stream().map(Row::details))
        .flatMap(texts -> texts)
        .forEach(
            text ->
                broken.require(
                    6,
                    evidence.secrets.stream().noneMatch(text::contains),
                    "a secret is in a log, an event or a dead letter"));
    new Forgetting(evidence, fates, broken)
        .check(
            rows,
            state.stream()
                .filter(row -> row.customer().isEmpty() || row.customer().startsWith(prefix))
                .toList(),
            deadLetters);
    return broken.take();
  }

  private void nothingIsLost(
      Fates fates, Map<String, List<Row>> matches, List<State> state, List<String> deadLetters) {
    Map<String, Long> uncounted = new HashMap<>();
    for (Evidence.Acknowledged sent : evidence.acknowledged) {
      String post = sent.customer() + "/" + sent.id();
      if (evidence.removed.contains(sent.customer())) {
        continue;
      }
      switch (sent.kind()) {
        case POST, EDIT, QUOTE ->
            broken.require(
                1,
                matches.getOrDefault(post, List.of()).stream()
                    .anyMatch(
                        row ->
                            fates.isBlank(sent.id())
                                || row.field("text").asText().equals(sent.text())),
                post + " has no event with its text");
        case UNREADABLE ->
            broken.require(
                1,
                deadLetters.stream().anyMatch(letter -> letter.contains(sent.id())),
                post + " is not a dead letter with a reason");
        case TEST -> uncounted.merge(sent.customer(), 1L, Long::sum);
        case DELETION -> {}
      }
    }
    state.stream()
        .filter(row -> row.partition().startsWith("ignored#"))
        .forEach(
            row ->
                uncounted.merge(
                    row.customer(),
                    -Long.parseLong(row.attributes().getOrDefault("n:webhook.test", "0")),
                    Long::sum));
    uncounted.forEach(
        (customer, left) ->
            broken.require(1, left <= 0, customer + " has test deliveries that were not counted"));
  }

  private void whatPeopleDidIsKept(List<Row> rows) {
    Set<String> logged =
        rows.stream().map(row -> row.type() + " " + row.postId()).collect(Collectors.toSet());
    evidence.accepted.forEach(
        act -> broken.require(1, logged.contains(act), act + " was accepted, and is not logged"));
  }

  private void eventsAreOnlyAppended(
      String prefix, Fates fates, List<Row> rows, Set<String> unguardedWrites) {
    Map<String, Row> now = rows.stream().collect(Collectors.toMap(Row::key, row -> row));
    for (Row was : seenEarlier.values()) {
      Row is = now.get(was.key());
      broken.require(
          3,
          !was.customer().startsWith(prefix)
              || evidence.removed.contains(was.customer())
              || was.equals(is)
              || (is != null
                  && fates.mayChange(was.postId())
                  && is.type().equals(was.type())
                  && is.createdAt().equals(was.createdAt())),
          was.key() + " changed or went");
    }
    for (String write : unguardedWrites) {
      broken.require(
          3,
          !write.contains(" " + prefix)
              || evidence.removed.stream()
                  .anyMatch(customer -> write.startsWith("BatchWriteItem " + customer + "#")),
          "a write without its condition: " + write);
    }
  }
}
