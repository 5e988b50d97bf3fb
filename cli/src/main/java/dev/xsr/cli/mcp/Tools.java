package dev.xsr.cli.mcp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.tokens.Role;
import io.modelcontextprotocol.server.McpServerFeatures.SyncToolSpecification;
import io.modelcontextprotocol.spec.McpSchema;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What an agent can do. Nothing here approves, whatever the token would allow. */
final class Tools {
  /** How many of the API's pages one search goes through before it hands back a cursor. */
  private static final int SEARCH_PAGES = 10;

  private static final int USUAL_LIMIT = 20;

  private record Handler(Role least, Function<Map<String, Object>, JsonNode> work) {}

  private final ApiClient api;
  private final String base;

  Tools(ApiClient api, String customerId) {
    this.api = api;
    this.base = "/v1/customers/" + Settings.name("--customer", customerId);
  }

  /** Those of mcp-tools.json that the role may call. The SDK holds each call to its schemas. */
  List<SyncToolSpecification> offeredTo(Role role) {
    Map<String, Handler> handlers =
        Map.of(
            "search_events", new Handler(Role.READ, this::search),
            "list_unconsumed", new Handler(Role.READ, this::unconsumed),
            "mark_consumed", new Handler(Role.AGENT, this::consume),
            "explain_classification", new Handler(Role.READ, this::explain),
            "draft_reply", new Handler(Role.AGENT, this::draft),
            "list_replies", new Handler(Role.READ, this::replies),
            "get_statistics", new Handler(Role.READ, this::statistics),
            "correct_post", new Handler(Role.OPERATOR, this::correct));
    List<SyncToolSpecification> offered = new ArrayList<>();
    for (McpSchema.Tool tool : described()) {
      Handler handler = requireNonNull(handlers.get(tool.name()));
      if (role.includes(handler.least())) {
        offered.add(
            SyncToolSpecification.builder()
                .tool(tool)
                .callHandler((exchange, call) -> result(handler, call))
                .build());
      }
    }
    return offered;
  }

  private JsonNode unconsumed(Map<String, Object> arguments) {
    return Untrusted.mark(api.get(base + "/unconsumed", limited(arguments)));
  }

  private JsonNode consume(Map<String, Object> arguments) {
    return api.send("POST", base + "/consumed", arguments);
  }

  private JsonNode search(Map<String, Object> arguments) {
    return Untrusted.mark(firstWith("events", arguments));
  }

  private JsonNode replies(Map<String, Object> arguments) {
    return Untrusted.markReplies(firstWith("replies", arguments));
  }

  private JsonNode statistics(Map<String, Object> arguments) {
    return Untrusted.markStatistics(api.get(base + "/statistics", arguments));
  }

  private JsonNode correct(Map<String, Object> arguments) {
    Map<String, Object> label = new HashMap<>(arguments);
    label.remove("tweetId");
    JsonNode event =
        api.send("POST", base + "/tweets/" + tweetId(arguments) + "/correction", label);
    return ((ObjectNode) event.path("details"))
        .retain("tweetId", "bucket", "tone", "urgent", "was");
  }

  // An empty page reads as "nothing" to a model, so the search goes on past those.
  private JsonNode firstWith(String listing, Map<String, Object> arguments) {
    Map<String, Object> query = limited(arguments);
    JsonNode page = api.get(base + "/" + listing, query);
    for (int pages = 1;
        pages < SEARCH_PAGES && page.path(listing).isEmpty() && page.hasNonNull("nextCursor");
        pages++) {
      query.put("cursor", page.path("nextCursor").asText());
      page = api.get(base + "/" + listing, query);
    }
    return ((ObjectNode) page).put("finished", !page.hasNonNull("nextCursor"));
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

  private static McpSchema.CallToolResult result(Handler handler, McpSchema.CallToolRequest call) {
    McpSchema.CallToolResult.Builder result = McpSchema.CallToolResult.builder();
    try {
      JsonNode answer = handler.work().apply(requireNonNullElse(call.arguments(), Map.of()));
      return result
          .addTextContent(Json.write(answer))
          .structuredContent(Json.mapper().convertValue(answer, Object.class))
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
