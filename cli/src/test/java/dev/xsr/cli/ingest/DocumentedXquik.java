package dev.xsr.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.ingest.FakeProvider.Reply;
import dev.xsr.cli.ingest.FakeProvider.Request;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.providers.signatures.Signature;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Xquik's monitors, webhooks, search and event stream, after its API reference. It also refuses the
 * word "forbidden", which stands for any reason that the reference does not give.
 */
final class DocumentedXquik {
  static final String ISSUED = "fedcba9876543210".repeat(4);
  static final String OPENING = "retry: 100\n\n";

  /** A post, and if a monitor caught it, its event's id. */
  record Post(String id, Instant at, String eventId) {
    Map<String, Object> tweet() {
      return Map.of(
          "id",
          id,
          "text",
          Ingest.COMPLAINT + " 日本 😀",
          "lang",
          "en",
          "createdAt",
          at,
          "author",
          Author.of("mira_ok", 84_000L));
    }

    String frame() {
      return "id: %s\nevent: tweet.new\ndata: %s\n\n"
          .formatted(
              eventId,
              Json.write(
                  Map.of("id", eventId, "type", "tweet.new", "occurredAt", at, "data", tweet())));
    }
  }

  private record Cursor(Map<String, String> query, int offset) {}

  final List<ObjectNode> monitors = new CopyOnWriteArrayList<>();
  final List<ObjectNode> webhooks = new CopyOnWriteArrayList<>();

  /** What search finds. */
  final List<Post> posts = new CopyOnWriteArrayList<>();

  /** What monitors caught and Xquik still keeps, oldest first. */
  final List<Post> events = new CopyOnWriteArrayList<>();

  /** How many posts search has charged for. */
  final AtomicInteger billed = new AtomicInteger();

  /** Whether a connection has its starting place, so that a new event will reach it. */
  volatile boolean streaming;

  private final Map<String, Cursor> cursors = new ConcurrentHashMap<>();

  /** Someone posts. It becomes an event only if a monitor is active. */
  synchronized Post post(Instant at) {
    Post post = new Post(TestCustomer.newPostId(), at, Integer.toString(100 + posts.size()));
    posts.add(post);
    if (!activeQueries().isEmpty()) {
      events.add(post);
      notifyAll();
    }
    return post;
  }

  void expireCursors() {
    cursors.clear();
  }

  List<String> activeQueries() {
    return monitors.stream()
        .filter(monitor -> monitor.path("isActive").asBoolean())
        .map(monitor -> monitor.path("query").asText())
        .toList();
  }

  /** Where a connection starts: after its id, at the first kept for an unknown one, else now. */
  int start(Request request) {
    String last = request.headers().getFirst("Last-Event-ID");
    return last == null
        ? events.size()
        : events.stream().map(Post::eventId).toList().indexOf(last) + 1;
  }

  Reply answer(Request request) {
    JsonNode body = request.body();
    return switch (request.route().replaceAll("[0-9]{9,}", "ID")) {
      case "GET /monitors/keywords" -> Reply.ok(Map.of("monitors", monitors, "hasMore", false));
      case "POST /monitors/keywords" ->
          body.path("name").asText().length() > 80 || !searches(body.path("query").asText())
              ? Reply.of(400, Map.of("error", "invalid_input"))
              : Reply.of(201, FakeProvider.add(monitors, body).put("isActive", true));
      case "PATCH /monitors/keywords/ID" ->
          Reply.ok(
              named(monitors, request)
                  .<ObjectNode>setAll((ObjectNode) body)
                  .without("pausedReason"));
      case "GET /webhooks" -> Reply.ok(Map.of("webhooks", webhooks, "hasMore", false));
      case "POST /webhooks" ->
          Reply.of(201, FakeProvider.add(webhooks, body).deepCopy().put("secret", ISSUED));
      case "DELETE /webhooks/ID" ->
          Reply.ok(Map.of("success", webhooks.remove(named(webhooks, request))));
      case "POST /webhooks/ID/test" -> Reply.ok(ping(named(webhooks, request)));
      case "POST /webhooks/ID/resume" -> resume(named(webhooks, request));
      case "GET /events" -> Reply.ok(Map.of("events", List.of(), "hasMore", false));
      case "GET /events/stream" -> {
        int start = start(request);
        streaming = true;
        FakeProvider.Streamed frames = out -> stream(start, out);
        yield new Reply(200, Map.of("Content-Type", "text/event-stream"), frames);
      }
      case "GET /x/tweets/search" -> search(request.query());
      default -> Reply.of(404);
    };
  }

  private static boolean searches(String query) {
    return query.length() <= 512
        && !query.matches(".*(\\bAND\\b|has:|\"~|min_likes:|followers|[“”]|forbidden).*");
  }

  private static ObjectNode named(List<ObjectNode> all, Request request) {
    return all.stream()
        .filter(item -> request.route().contains(item.path("id").asText()))
        .findFirst()
        .orElseThrow();
  }

  private static Map<String, Object> ping(JsonNode webhook) {
    byte[] ping = "{\"eventType\":\"webhook.test\"}".getBytes(UTF_8);
    Map<String, String> signature =
        Signature.of(Source.Scheme.XQUIK).sign(ping, ISSUED, Instant.now());
    int status = Web.post(webhook.path("url").asText(), signature, ping).status();
    return Map.of("success", status == 200, "statusCode", status);
  }

  private static Reply resume(ObjectNode webhook) {
    Map<String, Object> tested = ping(webhook);
    if (!tested.get("success").equals(true)) {
      return Reply.of(400, tested);
    }
    webhook.put("isActive", true).put("deliveryStatus", "active").put("consecutiveFailures", 0);
    return Reply.ok(tested);
  }

  private synchronized void stream(int start, OutputStream out)
      throws IOException, InterruptedException {
    out.write(OPENING.getBytes(UTF_8));
    for (int next = start; ; wait(500)) {
      while (next < events.size()) {
        out.write(events.get(next++).frame().getBytes(UTF_8));
      }
      out.write(": keep-alive\n\n".getBytes(UTF_8));
      out.flush();
    }
  }

  /** Newest first, in pages that are not full. A cursor holds only with the same parameters. */
  private Reply search(Map<String, String> given) {
    Map<String, String> query = new HashMap<>(given);
    String sent = query.remove("cursor");
    Cursor cursor = sent == null ? new Cursor(query, 0) : cursors.get(sent);
    if (cursor == null || !cursor.query().equals(query)) {
      return Reply.of(410, Map.of("error", "coverage_cursor_gone"));
    }
    if (!searches(query.get("q")) || !"Latest".equals(query.get("queryType"))) {
      return Reply.of(424, Map.of("error", "search_unavailable"));
    }
    List<Post> left =
        posts.stream()
            .filter(post -> !post.at().isBefore(Instant.parse(query.get("sinceTime"))))
            .filter(post -> post.at().isBefore(Instant.parse(query.get("untilTime"))))
            .sorted(Comparator.comparing(Post::at).reversed())
            .skip(cursor.offset())
            .toList();
    int size = Math.min(left.size(), Math.min(4, Integer.parseInt(query.get("limit"))));
    String next = TestCustomer.newPostId();
    cursors.put(next, new Cursor(query, cursor.offset() + size));
    billed.addAndGet(size);
    return Reply.ok(
        Map.of(
            "tweets",
            left.stream().limit(size).map(Post::tweet).toList(),
            "has_next_page",
            size < left.size(),
            "next_cursor",
            size < left.size() ? next : ""));
  }
}
