package dev.xsr.providers.polling;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.providers.payloads.Payloads;
import java.util.List;

/** Reads what polling fetched. */
final class Pages {
  private Pages() {}

  /**
   * The items worth queueing. What cannot be read is queued as it is and becomes a dead letter, so
   * it neither stops the checkpoint nor vanishes.
   */
  static List<Item> read(JsonNode payload) {
    try {
      return new Payloads()
          .read(payload).stream().filter(item -> !(item instanceof Item.Ignored)).toList();
    } catch (UnreadablePayloadException e) {
      return List.of(Item.Unread.of(Json.write(payload).getBytes(UTF_8)));
    }
  }

  /** The same for a page of a search, whose posts are marked with the query's name. */
  static List<Item> found(JsonNode page, String name) {
    return read(page).stream()
        .map(
            item ->
                item instanceof Item.Posted posted
                    ? new Item.Posted(posted.post().toBuilder().upstream(List.of(name)).build())
                    : item)
        .toList();
  }
}
