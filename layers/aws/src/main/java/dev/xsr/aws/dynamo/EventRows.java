package dev.xsr.aws.dynamo;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Timestamps;
import java.time.Instant;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/**
 * An event's row: keyed by customer and post, then step; indexed by customer and type, then time.
 */
final class EventRows {
  static final String INDEX = "byType";
  static final String FEED = "feed";
  static final String POSITION = "pos";
  static final String DETAILS = "details";

  private EventRows() {}

  static String partition(String customerId, String tweetId) {
    return customerId + "#" + tweetId;
  }

  static String feed(String customerId, EventType type) {
    return customerId + "#" + type.label();
  }

  static Map<String, AttributeValue> key(EventId id) {
    return Rows.key(partition(id.customerId(), id.tweetId()), id.step());
  }

  static Map<String, AttributeValue> row(Event event) {
    Map<String, AttributeValue> row = Rows.start(key(event.id()));
    row.put("customerId", Rows.text(event.customerId()));
    row.put("type", Rows.text(event.type().label()));
    row.put("createdAt", Rows.text(Timestamps.format(event.createdAt())));
    row.put(DETAILS, Rows.text(event.detailsJson()));
    row.put(FEED, Rows.text(feed(event.customerId(), event.type())));
    row.put(POSITION, Rows.text(event.position()));
    return row;
  }

  static Event event(Map<String, AttributeValue> row) {
    Rows.checkFormat(row);
    String customerId = Rows.get(row, "customerId").s();
    String tweetId = Rows.get(row, Rows.PARTITION).s().substring(customerId.length() + 1);
    return new Event(
        new EventId(customerId, tweetId, Rows.get(row, Rows.SORT).s()),
        EventType.matching(Rows.get(row, "type").s()).get(0),
        Instant.parse(Rows.get(row, "createdAt").s()),
        Rows.get(row, DETAILS).s());
  }
}
