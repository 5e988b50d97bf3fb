package dev.xsr.providers.payloads;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.PayloadReader;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads a payload in any provider's shape. In a payload of several posts, one that cannot be read
 * becomes an {@link Item.Unread} of its own, so that it does not hold up the others. Thread-safe.
 */
public final class Payloads implements PayloadReader {
  /** The most that a post may take as JSON, so that its event fits DynamoDB's 400 KB. */
  public static final int MAX_POST_BYTES = 350_000;

  @Override
  public List<Item> read(byte[] body) {
    try {
      return read(Json.tree(body));
    } catch (InvalidJsonException e) {
      throw new UnreadablePayloadException("not JSON: " + e.getMessage());
    }
  }

  /** Reads a payload that has been parsed already. The result is never empty. */
  public List<Item> read(JsonNode payload) {
    List<Part> parts = parts(payload);
    if (parts.isEmpty()) {
      return List.of(new Item.Ignored(payload.has("errors") ? "errors" : "empty"));
    }
    return parts.size() == 1
        ? List.of(parts.get(0).read())
        : parts.stream().map(Part::readOrKeep).toList();
  }

  private static List<Part> parts(JsonNode payload) {
    JsonNode data = payload.path("data");
    if (xquikType(payload) != null) {
      return List.of(xquik(payload));
    }
    if (payload.path("events").isArray()) {
      return payload.path("events").valueStream().map(Payloads::xquik).toList();
    }
    if (payload.path("tweets").isArray() && payload.has("has_next_page")) {
      return payload.path("tweets").valueStream().map(Payloads::foundByXquik).toList();
    }
    if (payload.has("for_user_id")
        || payload.has("user_event")
        || payload.has("tweet_create_events")
        || payload.has("tweet_delete_events")) {
      return V1Payload.accountActivity(payload);
    }
    if (payload.path("statuses").isArray()) {
      return payload.path("statuses").valueStream().map(V1Payload::post).toList();
    }
    Optional<Part> notice = ComplianceNotices.find(payload);
    if (notice.isPresent()) {
      return List.of(notice.get());
    }
    if (payload.has("id_str") || payload.at("/user/screen_name").isTextual()) {
      return List.of(V1Payload.post(payload));
    }
    if (data.has("event_type")) {
      return List.of(new Part(payload, () -> V2Payload.activity(data)));
    }
    if (data.isContainerNode()) {
      return V2Payload.lineOrPage(payload);
    }
    if (payload.has("id") && payload.has("text")) {
      return List.of(V2Payload.bare(payload));
    }
    if (payload.at("/meta/result_count").isNumber() || payload.path("errors").isArray()) {
      return List.of();
    }
    throw new UnreadablePayloadException(
        "expected a JSON object from Xquik (with an eventType) or from X (with data, id_str or for_user_id)");
  }

  // The events API says `type` where a delivery says `eventType`.
  private static @Nullable String xquikType(JsonNode event) {
    return event.has("eventType") || event.has("data")
        ? Fields.text(event, "/eventType", "/type")
        : null;
  }

  // Search has the posts that events have, without the envelope.
  private static Part foundByXquik(JsonNode post) {
    return xquik(Json.mapper().createObjectNode().put("eventType", "tweet.new").set("data", post));
  }

  private static Part xquik(JsonNode event) {
    return new Part(
        event,
        () -> {
          String type = xquikType(event);
          if (type == null) {
            throw new UnreadablePayloadException("the event has no type or no data");
          }
          return XquikPayload.read(event, type);
        });
  }
}
