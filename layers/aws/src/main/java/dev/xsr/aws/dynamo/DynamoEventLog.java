package dev.xsr.aws.dynamo;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.state.Page;
import java.time.Duration;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemRequest;
import software.amazon.awssdk.services.dynamodb.model.BatchGetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.GetItemResponse;
import software.amazon.awssdk.services.dynamodb.model.KeysAndAttributes;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.ReturnValuesOnConditionCheckFailure;

/** The event log on one DynamoDB table. Thread-safe. */
public final class DynamoEventLog implements EventLog {
  private static final int KEYS_PER_BATCH = 100;
  private static final int BATCH_ATTEMPTS = 8;
  private static final Backoff BATCH_BACKOFF =
      new Backoff(Duration.ofMillis(25), Duration.ofSeconds(1));

  private final Supplier<DynamoDbClient> client;
  private final String table;

  public DynamoEventLog(Supplier<DynamoDbClient> client, String table) {
    this.client = client;
    this.table = table;
  }

  @Override
  public Appended append(Event event) {
    try {
      client
          .get()
          .putItem(
              put ->
                  put.tableName(table)
                      .item(EventRows.row(event))
                      .conditionExpression("attribute_not_exists(pk)")
                      .returnValuesOnConditionCheckFailure(
                          ReturnValuesOnConditionCheckFailure.ALL_OLD));
      return new Appended(event, true);
    } catch (ConditionalCheckFailedException e) {
      // DynamoDB returns the row that is in the way; its local stand-ins may not.
      return new Appended(
          e.hasItem() ? EventRows.event(e.item()) : find(event.id()).orElseThrow(() -> e), false);
    }
  }

  @Override
  public boolean redact(Event was, String detailsJson) {
    try {
      client
          .get()
          .updateItem(
              update ->
                  update
                      .tableName(table)
                      .key(EventRows.key(was.id()))
                      .updateExpression("SET #details = :new")
                      // The SDK retries, so the update can meet its own first attempt.
                      .conditionExpression("#details = :old OR #details = :new")
                      .expressionAttributeNames(Map.of("#details", EventRows.DETAILS))
                      .expressionAttributeValues(
                          Map.of(
                              ":old",
                              Rows.text(was.detailsJson()),
                              ":new",
                              Rows.text(detailsJson))));
      return true;
    } catch (ConditionalCheckFailedException e) {
      return false;
    }
  }

  @Override
  public Optional<Event> find(EventId id) {
    GetItemResponse got =
        client
            .get()
            .getItem(get -> get.tableName(table).key(EventRows.key(id)).consistentRead(true));
    return got.hasItem() ? Optional.of(EventRows.event(got.item())) : Optional.empty();
  }

  @Override
  public Map<EventId, Event> findAll(Collection<EventId> ids) {
    List<Map<String, AttributeValue>> keys = ids.stream().distinct().map(EventRows::key).toList();
    Map<EventId, Event> found = new HashMap<>();
    for (int from = 0; from < keys.size(); from += KEYS_PER_BATCH) {
      readBatch(keys.subList(from, Math.min(keys.size(), from + KEYS_PER_BATCH)), found);
    }
    return found;
  }

  // A batch read may leave keys unprocessed. Taking those for absent would be a wrong answer.
  private void readBatch(List<Map<String, AttributeValue>> keys, Map<EventId, Event> found) {
    List<Map<String, AttributeValue>> left = keys;
    for (int stalled = 0; stalled < BATCH_ATTEMPTS; ) {
      BatchGetItemResponse got =
          client
              .get()
              .batchGetItem(
                  BatchGetItemRequest.builder()
                      .requestItems(
                          Map.of(
                              table,
                              KeysAndAttributes.builder().keys(left).consistentRead(true).build()))
                      .build());
      got.responses().getOrDefault(table, List.of()).stream()
          .map(EventRows::event)
          .forEach(event -> found.put(event.id(), event));
      KeysAndAttributes unprocessed = got.unprocessedKeys().get(table);
      if (unprocessed == null || unprocessed.keys().isEmpty()) {
        return;
      }
      stalled += unprocessed.keys().size() < left.size() ? 0 : 1;
      left = unprocessed.keys();
      LockSupport.parkNanos(BATCH_BACKOFF.after(stalled + 1).toNanos());
    }
    throw new IllegalStateException("DynamoDB keeps leaving keys of a batch read unprocessed");
  }

  @Override
  public List<Event> history(String customerId, String tweetId) {
    return client
        .get()
        .queryPaginator(
            query ->
                query
                    .tableName(table)
                    .consistentRead(true)
                    .keyConditionExpression("pk = :post")
                    .expressionAttributeValues(
                        Map.of(":post", Rows.text(EventRows.partition(customerId, tweetId)))))
        .items()
        .stream()
        .map(EventRows::event)
        .sorted(Comparator.comparing(Event::createdAt))
        .toList();
  }

  @Override
  public Page<Event> page(EventQuery query, @Nullable String after, int limit) {
    // A position starts with its time and goes on, so a bare time sorts before all events at it.
    String low = query.since() == null ? "0" : Timestamps.format(query.since());
    String high = query.until() == null ? "~" : Timestamps.format(query.until());
    if (after != null && query.newestFirst() && after.compareTo(high) < 0) {
      high = after;
    } else if (after != null && !query.newestFirst() && after.compareTo(low) > 0) {
      low = after;
    }
    if (low.compareTo(high) > 0) {
      return new Page<>(List.of(), null);
    }
    // BETWEEN includes its bounds: one more row is read in case it is the one at `after`.
    QueryResponse got =
        client
            .get()
            .query(
                QueryRequest.builder()
                    .tableName(table)
                    .indexName(EventRows.INDEX)
                    .keyConditionExpression("#feed = :feed AND #pos BETWEEN :low AND :high")
                    .expressionAttributeNames(
                        Map.of("#feed", EventRows.FEED, "#pos", EventRows.POSITION))
                    .expressionAttributeValues(
                        Map.of(
                            ":feed",
                            Rows.text(EventRows.feed(query.customerId(), query.type())),
                            ":low",
                            Rows.text(low),
                            ":high",
                            Rows.text(high)))
                    .scanIndexForward(!query.newestFirst())
                    .limit(after == null ? limit : limit + 1)
                    .build());
    List<Event> read =
        got.items().stream()
            .map(EventRows::event)
            .filter(event -> !event.position().equals(after))
            .toList();
    if (read.size() > limit) {
      return new Page<>(read.subList(0, limit), read.get(limit - 1).position());
    }
    return new Page<>(
        read,
        got.lastEvaluatedKey().isEmpty()
            ? null
            : Rows.get(got.lastEvaluatedKey(), EventRows.POSITION).s());
  }
}
