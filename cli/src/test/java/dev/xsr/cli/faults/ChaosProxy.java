package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.stack.LocalFile;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A loopback proxy in front of SQS and DynamoDB that misbehaves as they may. The faults are drawn
 * from a seed; which call meets which still depends on how threads interleave.
 */
final class ChaosProxy implements AutoCloseable {
  /** Breaks the product's own safeguards on the wire, to show that the checker notices. */
  enum Sabotage {
    NONE,
    /** Markers are put without their condition, and no run sees another's, as when they overlap. */
    UNCONDITIONAL_MARKERS,
    /** The hand-off is put off until after the markers, and a crash comes in between. */
    MARKERS_BEFORE_HAND_OFF,
    /** Blanking, corrections and the poller's writes to rollups are answered, and not made. */
    WRITES_SWALLOWED,
    /** A removal sees no matches, dead letters or activity rows, and erasure leaves the lessons. */
    REMOVAL_BLINDED
  }

  private static final Duration INDEX_LAG = Duration.ofSeconds(3);

  /** How often each fault was injected. */
  final Map<String, LongAdder> injected = new ConcurrentSkipListMap<>();

  /** Each write to the events table that had no condition, as it reached DynamoDB. */
  final Set<String> unguardedWrites = ConcurrentHashMap.newKeySet();

  volatile boolean calm = true;
  volatile boolean indexLags = true;
  volatile Sabotage sabotage = Sabotage.NONE;

  private final LocalFile target = TestStack.file();
  private final Random random;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  ChaosProxy(long seed) throws IOException {
    random = new Random(seed);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 256);
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      ObjectNode request = (ObjectNode) Json.tree(exchange.getRequestBody().readAllBytes());
      // A fault while dead letters are read hides them for two minutes, and only slows the run.
      boolean spared =
          request.path("QueueUrl").asText().endsWith("DeadLetters") && !request.has("MessageBody");
      Web.Answer answer = spared ? deadLetters(exchange, request) : answer(exchange, request);
      if (!spared && strikes("lost reply", 0.015)) {
        // Thrown, because the server keeps the buffers of a connection that is only closed.
        throw new IOException("lost");
      }
      byte[] body = answer.body().getBytes(UTF_8);
      exchange.sendResponseHeaders(answer.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private Web.Answer deadLetters(HttpExchange exchange, ObjectNode request) {
    Web.Answer real = FaultProxy.passOn(target, exchange, Json.write(request).getBytes(UTF_8));
    return sabotage == Sabotage.REMOVAL_BLINDED
        ? new Web.Answer(real.status(), real.body().replaceAll("(Messages\":\\s*\")\\d+", "$10"))
        : real;
  }

  private Web.Answer answer(HttpExchange exchange, ObjectNode request) {
    String operation = exchange.getRequestHeaders().getFirst("X-Amz-Target");
    String action = operation.substring(operation.indexOf('.') + 1);
    if (strikes("delay", 0.02)) {
      LockSupport.parkNanos(Duration.ofMillis(random.nextInt(400)).toNanos());
    }
    if (strikes("throttle", 0.015)) {
      return error(400, "ThrottlingException");
    } else if (strikes("server error", 0.015)) {
      return error(500, "InternalServerError");
    } else if (strikes("failure that the SDK does not retry", 0.005)) {
      return error(400, "InjectedFailure");
    } else if (sabotage == Sabotage.MARKERS_BEFORE_HAND_OFF
        && action.equals("SendMessage")
        && request.path("QueueUrl").asText().endsWith("DeliveriesQueue")) {
      return new Web.Answer(
          200,
          Json.write(
              Map.of(
                  "MessageId",
                  "held",
                  "MD5OfMessageBody",
                  HexFormat.of()
                      .formatHex(
                          software.amazon.awssdk.utils.Md5Utils.computeMD5Hash(
                              request.path("MessageBody").asText().getBytes(UTF_8))))));
    }
    if (sabotage == Sabotage.UNCONDITIONAL_MARKERS
        && request.at("/Item/sk/S").asText().equals("consumed")) {
      request.remove(List.of("ConditionExpression", "ReturnValuesOnConditionCheckFailure"));
    }
    if (isSwallowed(action, request)) {
      return new Web.Answer(200, "{}");
    }
    noteIfUnguarded(action, request);
    Consumer<ObjectNode> amend =
        switch (sabotage) {
          case REMOVAL_BLINDED -> blind(action, request);
          case UNCONDITIONAL_MARKERS -> ChaosProxy::hideMarkers;
          default -> holdBackPart(action, request);
        };
    Web.Answer real = FaultProxy.passOn(target, exchange, Json.write(request).getBytes(UTF_8));
    if (real.status() != 200) {
      return real;
    }
    if (action.matches("(Put|Update|Send).*") && strikes("failure after a write", 0.005)) {
      return error(400, "InjectedFailure");
    }
    if (amend == null) {
      return real;
    }
    ObjectNode amended = (ObjectNode) Json.tree(real.body().getBytes(UTF_8));
    amend.accept(amended);
    return new Web.Answer(200, Json.write(amended));
  }

  private void noteIfUnguarded(String action, ObjectNode request) {
    String condition = request.path("ConditionExpression").asText();
    if (request.path("TableName").asText().endsWith("EventsTable")
        && action.matches("(Put|Update|Delete)Item")
        && !(action.equals("PutItem") && condition.startsWith("attribute_not_exists"))
        && !(action.equals("UpdateItem") && condition.startsWith("#details = :old"))) {
      unguardedWrites.add(
          action + " " + request.at("/Item/pk/S").asText(request.at("/Key/pk/S").asText()));
    } else if (action.equals("BatchWriteItem")) {
      request
          .path("RequestItems")
          .path(FaultStack.NAME + "-EventsTable")
          .findValues("pk")
          .forEach(key -> unguardedWrites.add(action + " " + key.path("S").asText()));
    }
  }

  private boolean isSwallowed(String action, ObjectNode request) {
    String partition = request.at("/Item/pk/S").asText(request.at("/Key/pk/S").asText());
    if (sabotage != Sabotage.WRITES_SWALLOWED) {
      return sabotage == Sabotage.REMOVAL_BLINDED
          && action.equals("DeleteItem")
          && partition.startsWith("lessons#");
    }
    return request.path("TableName").asText().endsWith("EventsTable")
        ? action.equals("UpdateItem") || request.at("/Item/sk/S").asText().startsWith("corrected")
        // The index stops lagging for the poller's visits alone.
        : !indexLags && action.matches("(Put|Delete)Item") && !partition.startsWith("sweeps#");
  }

  private static void hideMarkers(ObjectNode answer) {
    Stream.concat(Stream.of(answer.path("Items")), answer.path("Responses").valueStream())
        .filter(JsonNode::isArray)
        .forEach(
            items ->
                ((ArrayNode) items).removeIf(item -> item.at("/sk/S").asText().equals("consumed")));
  }

  private static Consumer<ObjectNode> blind(String action, ObjectNode request) {
    if (request.has("ProjectionExpression") && action.matches("Scan|Query")) {
      return answer ->
          answer
              .withArrayProperty("Items")
              .removeIf(
                  item ->
                      item.at("/pk/S").asText().startsWith("activity#")
                          || item.at("/sk/S").asText().equals("match"));
    }
    return null;
  }

  /** Takes a part out of the request, and returns how the answer must own up to it. */
  private Consumer<ObjectNode> holdBackPart(String action, ObjectNode request) {
    if (request.path("Entries").size() > 1 && strikes("failed batch entry", 0.1)) {
      String id = request.withArrayProperty("Entries").remove(0).path("Id").asText();
      return answer ->
          answer
              .withArrayProperty("Failed")
              .addObject()
              .put("Id", id)
              .put("Code", "InternalError")
              .put("SenderFault", false);
    }
    if (action.equals("BatchGetItem")) {
      Map.Entry<String, JsonNode> table =
          request.path("RequestItems").properties().iterator().next();
      if (table.getValue().path("Keys").size() > 1 && strikes("unprocessed key", 0.2)) {
        JsonNode key = ((ArrayNode) table.getValue().path("Keys")).remove(0);
        return answer ->
            answer.putObject("UnprocessedKeys").putObject(table.getKey()).putArray("Keys").add(key);
      }
    }
    if (request.has("IndexName")
        && indexLags
        && !request.has("ProjectionExpression")
        && strikes("stale index", 0.7)) {
      Instant visible = Instant.now().minus(INDEX_LAG);
      return answer ->
          answer
              .withArrayProperty("Items")
              .removeIf(item -> Instant.parse(item.at("/createdAt/S").asText()).isAfter(visible));
    }
    return null;
  }

  private boolean strikes(String fault, double chance) {
    boolean strikes = !calm && random.nextDouble() < chance;
    if (strikes) {
      injected.computeIfAbsent(fault, unused -> new LongAdder()).increment();
    }
    return strikes;
  }

  private static Web.Answer error(int status, String type) {
    return new Web.Answer(status, "{\"__type\":\"" + type + "\",\"message\":\"injected\"}");
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
