package dev.xsr.providers.payloads;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.function.Supplier;

/**
 * One item of a payload, not yet read.
 *
 * @param source the JSON to keep if it cannot be read
 */
record Part(JsonNode source, Supplier<Item> reader) {
  Item read() {
    try {
      Item item = reader.get();
      if (Json.write(item).getBytes(UTF_8).length > Payloads.MAX_POST_BYTES) {
        throw new UnreadablePayloadException(
            "the post takes more than " + Payloads.MAX_POST_BYTES + " bytes");
      }
      return item;
    } catch (IllegalArgumentException e) {
      throw new UnreadablePayloadException(String.valueOf(e.getMessage()));
    }
  }

  Item readOrKeep() {
    try {
      return read();
    } catch (UnreadablePayloadException e) {
      return Item.Unread.of(Json.write(source).getBytes(UTF_8));
    }
  }
}
