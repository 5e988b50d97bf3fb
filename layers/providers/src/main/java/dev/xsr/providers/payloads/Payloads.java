package dev.xsr.providers.payloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.PayloadReader;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.List;

/** Reads a payload in any provider's shape. Thread-safe. */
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

  /** Reads a payload that has been parsed already. */
  public List<Item> read(JsonNode payload) {
    String type = Fields.text(payload, "/eventType");
    if (type == null) {
      throw new UnreadablePayloadException("expected a JSON object with an eventType");
    }
    try {
      return List.of(storable(XquikPayload.read(payload, type)));
    } catch (IllegalArgumentException e) {
      throw new UnreadablePayloadException(String.valueOf(e.getMessage()));
    }
  }

  private static Item storable(Item item) {
    if (Json.write(item).getBytes(UTF_8).length > MAX_POST_BYTES) {
      throw new UnreadablePayloadException("the post takes more than " + MAX_POST_BYTES + " bytes");
    }
    return item;
  }
}
