package dev.xsr.aws.dynamo;

import dev.xsr.core.events.Event;
import java.util.Map;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** Lets a test write the log's own rows in bulk. */
public final class SeededRows {
  private SeededRows() {}

  public static Map<String, AttributeValue> of(Event event) {
    return EventRows.row(event);
  }
}
