package dev.xsr.cli.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import io.modelcontextprotocol.server.McpServerFeatures.SyncToolSpecification;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What an agent can do. Nothing here approves, whatever the token would allow. */
final class Tools {
  /** How many of the API's pages one search goes through before it hands back a cursor. */
  private static final int SEARCH_PAGES = 10;

  private static final int USUAL_LIMIT = 20;

  private final ApiClient api;
  private final String base;

  Tools(ApiClient api, String customerId) {
    this.api = api;
    this.base = "/v1/customers/" + Settings.name("--customer", customerId);
  }

  /** The tools that mcp-tools.json describes. The SDK holds each call to its schema. */
  List<SyncToolSpecification> all() {
    Map<String, Function<Map<String, Object>, JsonNode>> handlers =
        Map.of(
            "search_events", this::search,
            "list_unconsumed",
                arguments -> Untrusted.mark(api.get(base + "/unconsumed", limited(arguments))),
            "mark_consumed", arguments -> api.send("POST", base + "/consumed", arguments),
            "explain_classification", this::explain,
            "draft_reply", this::draft);
    return described().stream()
        .map(
            tool ->
                SyncToolSpecification.builder()
                    .tool(tool)
                    .callHandler(
                        (exchange, call) -> result(requireNonNull(handlers.get(tool.name())), call))
                    .build())
        .toList();
  }

  // An empty page reads as "nothing" to a model, so the search goes on past those.
  private JsonNode search(Map<String, Object> arguments) {
    Map<String, Object> query = limited(arguments);
    JsonNode page = api.get(base + "/events", query);
    for (int pages = 1;
        pages < SEARCH_PAGES && page.path("events").isEmpty() && page.hasNonNull("nextCursor");
        pages++) {
      query.put("cursor", page.path("nextCursor").asText());
      page = api.get(base + "/events", query);
    }
    return Untrusted.mark(page).put("finished", !page.hasNonNull("nextCursor"));
  }

  private JsonNode explain(Map<String, Object> arguments) {
    if (arguments.containsKey("tweetId") == arguments.containsKey("text")) {
      throw new IllegalArgumentException("give either tweetId or text");
    }
    return Untrusted.mark(
        arguments.containsKey("text")
            ? api.send("POST", base + "/classify", arguments)
            : api.get(base + "/tweets/" + tweetId(arguments), Map.of()));
  }

  private JsonNode draft(Map<String, Object> arguments) {
    ObjectNode reply =
        (ObjectNode)
            api.send(
                "PUT",
                base + "/replies/" + tweetId(arguments) + "/draft",
                Map.of("text", String.valueOf(arguments.get("text"))));
    return reply
        .retain("tweetId", "state", "text", "draftedBy")
        .put("next", "A person must approve it before it is published.");
  }

  // It goes into a path, where anything but an id could choose another route.
  private static String tweetId(Map<String, Object> arguments) {
    if (arguments.get("tweetId") instanceof String id && Post.isId(id)) {
      return id;
    }
    throw new IllegalArgumentException("tweetId must be a post's id, as text");
  }

  private static Map<String, Object> limited(Map<String, Object> arguments) {
    Map<String, Object> query = new HashMap<>(arguments);
    query.putIfAbsent("limit", USUAL_LIMIT);
    return query;
  }

  private static McpSchema.CallToolResult result(
      Function<Map<String, Object>, JsonNode> handler, McpSchema.CallToolRequest call) {
    McpSchema.CallToolResult.Builder result = McpSchema.CallToolResult.builder();
    try {
      return result
          .addTextContent(Json.write(handler.apply(requireNonNullElse(call.arguments(), Map.of()))))
          .isError(false)
          .build();
    } catch (RuntimeException e) {
      return result.addTextContent(String.valueOf(e.getMessage())).isError(true).build();
    }
  }

  private static List<McpSchema.Tool> described() {
    try (InputStream in = Tools.class.getResourceAsStream("/mcp-tools.json")) {
      return List.of(Json.mapper().readValue(in, McpSchema.Tool[].class));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
