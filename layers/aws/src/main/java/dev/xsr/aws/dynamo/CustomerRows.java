package dev.xsr.aws.dynamo;

import dev.xsr.core.Internal;
import dev.xsr.core.events.EventType;
import dev.xsr.core.queues.Backoff;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.BatchWriteItemRequest;
import software.amazon.awssdk.services.dynamodb.model.WriteRequest;

/**
 * Deletes one customer's rows. Only a command may use it: no function's role can scan a table or
 * delete an event.
 */
@Internal
public final class CustomerRows {
  /** The State partitions that all customers share, whose rows are named by customer. */
  private static final Set<String> SHARED = Set.of("customers", "refusals");

  private static final String KEYS = Rows.PARTITION + ", " + Rows.SORT;
  private static final int KEYS_PER_BATCH = 25;
  private static final int ATTEMPTS = 10;
  private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(50), Duration.ofSeconds(5));

  private final DynamoDbClient client;
  private final String customerId;

  public CustomerRows(DynamoDbClient client, String customerId) {
    this.client = client;
    this.customerId = customerId;
  }

  /** Deletes the events of this type that the index has by now, and says how many. */
  public long deleteEvents(String table, EventType type) {
    return client
        .queryPaginator(
            query ->
                query
                    .tableName(table)
                    .indexName(EventRows.INDEX)
                    .projectionExpression(KEYS)
                    .keyConditionExpression("#feed = :feed")
                    .expressionAttributeNames(Map.of("#feed", EventRows.FEED))
                    .expressionAttributeValues(
                        Map.of(":feed", Rows.text(EventRows.feed(customerId, type)))))
        .stream()
        .mapToLong(page -> delete(table, page.items().stream()))
        .sum();
  }

  /**
   * Deletes its rows of state, and says how many. A scan needs no list of the kinds of row, and so
   * also finds those of other releases.
   */
  public long deleteState(String table) {
    return client
        .scanPaginator(
            scan -> scan.tableName(table).consistentRead(true).projectionExpression(KEYS))
        .stream()
        .mapToLong(page -> delete(table, page.items().stream().filter(this::isOwn)))
        .sum();
  }

  private boolean isOwn(Map<String, AttributeValue> key) {
    String[] partition = Rows.get(key, Rows.PARTITION).s().split("#", 3);
    return partition.length > 1
        ? partition[1].equals(customerId)
        : SHARED.contains(partition[0]) && Rows.get(key, Rows.SORT).s().equals(customerId);
  }

  private int delete(String table, Stream<Map<String, AttributeValue>> keys) {
    List<WriteRequest> all =
        keys.map(key -> WriteRequest.builder().deleteRequest(delete -> delete.key(key)).build())
            .toList();
    for (int from = 0; from < all.size(); from += KEYS_PER_BATCH) {
      List<WriteRequest> left = all.subList(from, Math.min(all.size(), from + KEYS_PER_BATCH));
      for (int attempt = 0; !left.isEmpty(); attempt++) {
        if (attempt == ATTEMPTS) {
          throw new IllegalStateException("DynamoDB keeps leaving deletions unprocessed");
        } else if (attempt > 0) {
          LockSupport.parkNanos(BACKOFF.after(attempt).toNanos());
        }
        left =
            client
                .batchWriteItem(
                    BatchWriteItemRequest.builder().requestItems(Map.of(table, left)).build())
                .unprocessedItems()
                .getOrDefault(table, List.of());
      }
    }
    return all.size();
  }
}
