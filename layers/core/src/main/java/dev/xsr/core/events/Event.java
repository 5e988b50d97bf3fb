package dev.xsr.core.events;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import com.fasterxml.jackson.annotation.JsonRawValue;
import dev.xsr.core.json.Json;
import dev.xsr.core.json.Timestamps;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/**
 * One row of the log. Writes itself as the public JSON form.
 *
 * @param detailsJson kept as written, so that fields which this release does not know pass through
 */
@JsonPropertyOrder({"id", "customerId", "type", "createdAt", "details"})
public record Event(
    EventId id,
    EventType type,
    Instant createdAt,
    @JsonProperty("details") @JsonRawValue String detailsJson) {
  /** An event made now, with a record such as {@link Match} as its details. */
  public static Event of(EventId id, EventType type, Clock clock, Object details) {
    return new Event(id, type, clock.instant().truncatedTo(ChronoUnit.MILLIS), Json.write(details));
  }

  @JsonProperty
  public String customerId() {
    return id.customerId();
  }

  public String tweetId() {
    return id.tweetId();
  }

  /** Reads the details as the record that this event's type has. */
  public <D> D detailsAs(Class<D> shape) {
    return Json.read(detailsJson, shape);
  }

  /** Its place in time among the customer's events: unique, and sorts as text. */
  public String position() {
    return Timestamps.format(createdAt) + "#" + id.tweetId() + "#" + id.step();
  }
}
