package dev.xsr.cli.replies;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Xquik's write actions, as its pages "Get write action status" and "Error handling" describe them.
 * Each key makes one stored action. A replay gets the first status, body and Retry-After again and
 * sends nothing to X; only polling shows what became of the action since.
 */
public final class XquikWrites implements HttpHandler {
  /** What becomes of a request under a new key. */
  public enum Fate {
    SUCCEEDS(200, null, true),
    /** It is posted, and the connection drops. */
    ANSWER_LOST(200, null, true),
    PENDING(202, null, true),
    /** Xquik's own limit, which stores no action. */
    TIER_LIMIT(429, "rate_limit_exceeded", false),
    RATE_LIMITED(429, "x_rate_limited", false),
    DAILY_LIMIT(429, "x_daily_limit", false),
    TRANSIENT(503, "x_transient_error", false),
    /** It is posted, which polling confirms. */
    AMBIGUOUS(500, "x_write_ambiguous", true),
    /** It is not posted, which polling confirms. */
    NEVER_SENT(500, "x_write_ambiguous", false),
    /** It is posted, and X never confirms that. */
    EXPIRES(202, null, true),
    DUPLICATE(422, "x_duplicate_action", false),
    NOT_ALLOWED(422, "x_reply_not_allowed", false),
    /**
     * It is posted, and called safe to retry. No document allows that; it shows a check failing.
     */
    LIES(503, "x_transient_error", true);

    private final int status;
    private final String error;
    private final boolean posts;

    Fate(int status, String error, boolean posts) {
      this.status = status;
      this.error = error;
      this.posts = posts;
    }
  }

  private record Action(String id, Fate fate, String request) {}

  /** The key of each request to post, in order. */
  public final List<String> keys = new CopyOnWriteArrayList<>();

  /** While true, no action that is active ends. */
  volatile boolean stalled;

  private final Supplier<Fate> fates;
  private final Consumer<String> onX;
  private final Map<String, Action> byKey = new HashMap<>();
  private final Map<String, Action> byId = new HashMap<>();

  /** {@code onX} is given the body of each request that puts a reply on X. */
  public XquikWrites(Supplier<Fate> fates, Consumer<String> onX) {
    this.fates = fates;
    this.onX = onX;
  }

  @Override
  public synchronized void handle(HttpExchange exchange) throws IOException {
    try (exchange) {
      if (exchange.getRequestMethod().equals("POST")) {
        write(exchange, new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        return;
      }
      Action action = byId.get(exchange.getRequestURI().getPath().replaceFirst(".*/", ""));
      if (action == null) {
        answer(exchange, 404, error("not_found"));
      } else {
        ObjectNode now = stalled ? first(action) : last(action);
        answer(exchange, now.path("terminal").asBoolean() ? 200 : 202, now);
      }
    }
  }

  private void write(HttpExchange exchange, String request) throws IOException {
    String key = exchange.getRequestHeaders().getFirst("Idempotency-Key");
    keys.add(key);
    Action action = byKey.get(key);
    if (action != null && !action.request().equals(request)) {
      answer(exchange, 409, error("idempotency_conflict"));
    } else if (action != null) {
      answer(exchange, action.fate().status, first(action).put("idempotent", true));
    } else {
      Fate fate = fates.get();
      if (fate == Fate.TIER_LIMIT) {
        answer(exchange, fate.status, error(fate.error));
        return;
      }
      action = new Action(Integer.toString(600 + byId.size()), fate, request);
      byKey.put(key, action);
      byId.put(action.id(), action);
      if (fate.posts) {
        onX.accept(request);
      }
      if (fate != Fate.ANSWER_LOST) {
        answer(exchange, fate.status, first(action));
      }
    }
  }

  private static ObjectNode first(Action action) {
    String error = action.fate().error;
    return switch (action.fate()) {
      case SUCCEEDS, ANSWER_LOST -> success(action);
      case PENDING, EXPIRES, AMBIGUOUS, NEVER_SENT ->
          record(action, "pending_confirmation", "poll").put("error", error).put("pollAfterMs", 10);
      case DUPLICATE -> record(action, "failed", "verify_result").put("error", error);
      case NOT_ALLOWED -> record(action, "failed", "fix_request").put("error", error);
      default -> record(action, "failed", "retry").put("error", error);
    };
  }

  private static ObjectNode last(Action action) {
    return switch (action.fate()) {
      case PENDING, AMBIGUOUS -> success(action);
      case NEVER_SENT -> record(action, "failed", "retry").put("error", "x_post_not_sent");
      case EXPIRES -> record(action, "expired", "verify_result").put("retryable", true);
      default -> first(action);
    };
  }

  private static ObjectNode success(Action action) {
    ObjectNode record = record(action, "success", null).put("success", true);
    record.putObject("result").put("type", "tweet").put("id", "9" + action.id());
    return record;
  }

  private static ObjectNode record(Action action, String status, String next) {
    ObjectNode record =
        Json.mapper()
            .createObjectNode()
            .put("object", "x_write_action")
            .put("id", action.id())
            .put("writeActionId", action.id())
            .put("action", "create_tweet")
            .put("status", status)
            .put("terminal", !"poll".equals(next))
            .put("retryable", "retry".equals(next))
            .put("safeToRetry", "retry".equals(next))
            .put("sendDispatched", !"retry".equals(next) && !"fix_request".equals(next))
            .put("statusUrl", "/api/v1/x/write-actions/" + action.id());
    if (next != null) {
      record.putObject("nextAction").put("type", next);
    }
    return record;
  }

  private static ObjectNode error(String code) {
    return Json.mapper().createObjectNode().put("error", code).put("message", code);
  }

  private static void answer(HttpExchange exchange, int status, ObjectNode body)
      throws IOException {
    if (status == 429) {
      exchange.getResponseHeaders().add("Retry-After", "1");
    }
    byte[] bytes = Json.write(body).getBytes(UTF_8);
    exchange.sendResponseHeaders(status, bytes.length);
    exchange.getResponseBody().write(bytes);
  }
}
