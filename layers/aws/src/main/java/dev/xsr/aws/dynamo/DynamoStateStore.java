package dev.xsr.aws.dynamo;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.dynamodb.model.ConditionalCheckFailedException;
import software.amazon.awssdk.services.dynamodb.model.QueryRequest;
import software.amazon.awssdk.services.dynamodb.model.QueryResponse;
import software.amazon.awssdk.services.dynamodb.model.ReturnValue;
import software.amazon.awssdk.services.dynamodb.model.UpdateItemRequest;

/** The state store on one DynamoDB table. Thread-safe. */
public final class DynamoStateStore implements StateStore {
  private static final int PAGE_SIZE = 100;
  private static final String VALUE = "value";
  private static final String VERSION = "version";
  private static final String WRITER = "writer";
  private static final String EXPIRES = "expires";
  private static final String COUNT_PREFIX = "n:";

  private final Supplier<DynamoDbClient> client;
  private final String table;
  private final Clock clock;

  public DynamoStateStore(Supplier<DynamoDbClient> client, String table, Clock clock) {
    this.client = client;
    this.table = table;
    this.clock = clock;
  }

  @Override
  public <T> Optional<Versioned<T>> get(Key key, Class<T> type) {
    Map<String, AttributeValue> row = read(key);
    return row.isEmpty() ? Optional.empty() : Optional.of(versioned(row, type));
  }

  @Override
  public <T> Page<Versioned<T>> list(String partition, @Nullable String after, Class<T> type) {
    QueryRequest.Builder query =
        QueryRequest.builder()
            .tableName(table)
            .consistentRead(true)
            .limit(PAGE_SIZE)
            .keyConditionExpression("pk = :partition")
            .expressionAttributeValues(Map.of(":partition", Rows.text(partition)));
    if (after != null) {
      query.exclusiveStartKey(Rows.key(partition, after));
    }
    QueryResponse got = client.get().query(query.build());
    return new Page<>(
        got.items().stream().map(row -> versioned(row, type)).toList(),
        got.lastEvaluatedKey().isEmpty() ? null : Rows.get(got.lastEvaluatedKey(), Rows.SORT).s());
  }

  @Override
  public boolean replace(Key key, long version, Object value) {
    // The SDK retries, so a put can meet its own first attempt. The writer's mark lets it pass.
    AttributeValue writer = Rows.text(UUID.randomUUID().toString());
    Map<String, AttributeValue> row = row(key, value, version + 1);
    row.put(WRITER, writer);
    try {
      client
          .get()
          .putItem(
              put ->
                  put.tableName(table)
                      .item(row)
                      .conditionExpression(
                          (version == 0 ? "attribute_not_exists(pk) OR " : "")
                              + "#version = :version OR #writer = :writer")
                      .expressionAttributeNames(Map.of("#version", VERSION, "#writer", WRITER))
                      .expressionAttributeValues(
                          Map.of(":version", Rows.number(version), ":writer", writer)));
      return true;
    } catch (ConditionalCheckFailedException e) {
      return false;
    }
  }

  @Override
  public void put(Key key, Object value) {
    client.get().putItem(put -> put.tableName(table).item(row(key, value, 1)));
  }

  @Override
  public void delete(Key key) {
    client.get().deleteItem(delete -> delete.tableName(table).key(key(key)));
  }

  @Override
  public Map<String, Long> add(Key key, Map<String, Long> amounts) {
    Map<String, String> names = new HashMap<>();
    Map<String, AttributeValue> values = new HashMap<>();
    StringJoiner additions = new StringJoiner(", ", " ADD ", "").setEmptyValue("");
    amounts.forEach(
        (name, amount) -> {
          String placeholder = "n" + names.size();
          names.put("#" + placeholder, COUNT_PREFIX + name);
          values.put(":" + placeholder, Rows.number(amount));
          additions.add("#" + placeholder + " :" + placeholder);
        });
    return countsIn(
        client
            .get()
            .updateItem(
                update(key, additions.toString(), names, values)
                    .returnValues(ReturnValue.ALL_NEW)
                    .build())
            .attributes());
  }

  @Override
  public Map<String, Long> counts(Key key) {
    return countsIn(read(key));
  }

  @Override
  public boolean claim(Key key, String member, int cap) {
    if (cap <= 0) {
      return false;
    }
    try {
      client
          .get()
          .updateItem(
              update(
                      key,
                      " ADD #members :members",
                      Map.of("#members", "members"),
                      Map.of(
                          ":members",
                          AttributeValue.fromSs(List.of(member)),
                          ":member",
                          Rows.text(member),
                          ":cap",
                          Rows.number(cap)))
                  .conditionExpression(
                      "attribute_not_exists(#members) OR contains(#members, :member) OR size(#members) < :cap")
                  .build());
      return true;
    } catch (ConditionalCheckFailedException e) {
      return false;
    }
  }

  /** An update that makes {@code additions} and keeps the row's format and expiry current. */
  private UpdateItemRequest.Builder update(
      Key key, String additions, Map<String, String> names, Map<String, AttributeValue> values) {
    Map<String, String> allNames = new HashMap<>(names);
    Map<String, AttributeValue> allValues = new HashMap<>(values);
    StringJoiner sets = new StringJoiner(", ", "SET ", "");
    housekeeping(key)
        .forEach(
            (name, value) -> {
              allNames.put("#" + name, name);
              allValues.put(":" + name, value);
              sets.add("#" + name + " = :" + name);
            });
    return UpdateItemRequest.builder()
        .tableName(table)
        .key(key(key))
        .updateExpression(sets + additions)
        .expressionAttributeNames(allNames)
        .expressionAttributeValues(allValues);
  }

  private Map<String, AttributeValue> housekeeping(Key key) {
    Map<String, AttributeValue> attributes = Rows.start(Map.of());
    if (key.keep() != null) {
      attributes.put(EXPIRES, Rows.number(clock.instant().plus(key.keep()).getEpochSecond()));
    }
    return attributes;
  }

  private Map<String, AttributeValue> row(Key key, Object value, long version) {
    Map<String, AttributeValue> row = housekeeping(key);
    row.putAll(key(key));
    row.put(VALUE, StateValues.encode(value));
    row.put(VERSION, Rows.number(version));
    return row;
  }

  private Map<String, AttributeValue> read(Key key) {
    return client
        .get()
        .getItem(get -> get.tableName(table).key(key(key)).consistentRead(true))
        .item();
  }

  private static Map<String, AttributeValue> key(Key key) {
    return Rows.key(key.partition(), key.name());
  }

  private static <T> Versioned<T> versioned(Map<String, AttributeValue> row, Class<T> type) {
    Rows.checkFormat(row);
    return new Versioned<>(
        StateValues.decode(Rows.get(row, VALUE), type), Long.parseLong(Rows.get(row, VERSION).n()));
  }

  private static Map<String, Long> countsIn(Map<String, AttributeValue> row) {
    Map<String, Long> counts = new TreeMap<>();
    row.forEach(
        (name, value) -> {
          if (name.startsWith(COUNT_PREFIX)) {
            counts.put(name.substring(COUNT_PREFIX.length()), Long.valueOf(value.n()));
          }
        });
    return counts;
  }
}
