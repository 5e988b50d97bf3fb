package dev.xsr.cli.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** A receiver on loopback that keeps every request, and answers as a test tells it to. */
final class Inbox implements AutoCloseable {
  static final String SECRET =
      "whsec_"
          + Base64.getEncoder().encodeToString("an invented key of 32 bytes, ok.".getBytes(UTF_8));

  static {
    // The JVM's first server fixes this for all. Without it, each of their answers waits 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
  }

  /** One request, and the how-manyth it is with its webhook-id. */
  record Received(String body, Map<String, List<String>> headers, int attempt) {
    JsonNode json() {
      return Json.tree(body.getBytes(UTF_8));
    }

    String id() {
      return headers.getOrDefault("webhook-id", List.of("")).get(0);
    }

    String type() {
      return json().path("type").asText();
    }

    List<String> tweetIds() {
      return json()
          .path("events")
          .valueStream()
          .map(event -> event.at("/details/tweetId").asText())
          .toList();
    }
  }

  record Reply(int status, String body, Map<String, String> headers) {
    static Reply of(int status) {
      return new Reply(status, "", Map.of());
    }
  }

  final List<Received> received = new CopyOnWriteArrayList<>();
  final List<Received> accepted = new CopyOnWriteArrayList<>();
  private final Map<String, Integer> attempts = new ConcurrentHashMap<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  /** Its port may have been a closed inbox's, to which the stack is still retrying. */
  private final String path = "/hook-" + UUID.randomUUID();

  private volatile Function<Received, Reply> replies = request -> Reply.of(200);

  Inbox() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 64);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext(path, this::receive);
    server.start();
  }

  Inbox answers(Function<Received, Reply> chosen) {
    replies = chosen;
    return this;
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  /** This inbox as an entry of {@code destinations}. */
  String webhook(String id, String when) {
    return "{id: %s, kind: webhook, url: '%s', when: [%s]}".formatted(id, url(), when);
  }

  List<Received> accepted(String type) {
    return accepted.stream().filter(request -> request.type().equals(type)).toList();
  }

  /** The posts of every accepted request, with any repeats. */
  List<String> tweetIds() {
    return accepted.stream().flatMap(request -> request.tweetIds().stream()).toList();
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      Map<String, List<String>> headers = new HashMap<>();
      exchange
          .getRequestHeaders()
          .forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values));
      int attempt = attempts.merge(String.valueOf(headers.get("webhook-id")), 1, Integer::sum);
      Received request =
          new Received(
              new String(exchange.getRequestBody().readAllBytes(), UTF_8), headers, attempt);
      received.add(request);
      Reply reply = replies.apply(request);
      if (reply.status() / 100 == 2) {
        accepted.add(request);
      }
      byte[] body = reply.body().getBytes(UTF_8);
      reply.headers().forEach(exchange.getResponseHeaders()::set);
      exchange.sendResponseHeaders(reply.status(), body.length == 0 ? -1 : body.length);
      exchange.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
