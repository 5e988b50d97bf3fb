package dev.xsr.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.stubbing.StubMapping;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.cli.testing.XRequests;
import dev.xsr.core.json.Json;
import dev.xsr.providers.client.Provider;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A provider with state, on loopback. The shared stack reaches it by the customer's own key. */
final class FakeProvider implements AutoCloseable {
  record Request(String route, Map<String, String> query, JsonNode body, Headers headers) {}

  /** A body that is sent as it is written. */
  interface Streamed {
    void writeTo(OutputStream out) throws IOException, InterruptedException;
  }

  /** Status 0 closes the connection without an answer. */
  record Reply(int status, Map<String, String> headers, Object body) {
    static Reply ok(Object body) {
      return new Reply(200, Map.of(), body);
    }

    static Reply of(int status) {
      return of(status, Map.of());
    }

    static Reply of(int status, Object body) {
      return new Reply(status, Map.of(), body);
    }
  }

  final List<Request> requests = new CopyOnWriteArrayList<>();
  final String key = "key-" + UUID.randomUUID();
  volatile Function<Request, Reply> answer;
  private final List<StubMapping> routes = new ArrayList<>();
  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  FakeProvider(Function<Request, Reply> answer) {
    this.answer = answer;
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 16);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    server.setExecutor(threads);
    server.createContext("/", this::serve);
    server.start();
  }

  /** Gives the customer a key whose calls come here. */
  FakeProvider serving(TestCustomer customer, Provider provider) {
    customer.secret(provider.secretName(), key);
    provider
        .credentials(key)
        .forEach(
            (header, value) ->
                routes.add(
                    TestStack.OUTSIDE.stubFor(
                        WireMock.any(WireMock.anyUrl())
                            .withHeader(header, WireMock.equalTo(value))
                            .atPriority(1)
                            .willReturn(WireMock.aResponse().proxiedFrom(url())))));
    return this;
  }

  /** Stores something that a provider has made, under a new id. */
  static ObjectNode add(List<ObjectNode> list, Object fields) {
    ObjectNode made =
        Json.mapper().<ObjectNode>valueToTree(fields).put("id", TestCustomer.newPostId());
    list.add(made);
    return made;
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  List<String> writes() {
    return requests.stream()
        .filter(request -> !request.query().containsKey("dry_run"))
        .map(Request::route)
        .filter(route -> !route.startsWith("GET"))
        .toList();
  }

  List<Request> requestsTo(String route) {
    return requests.stream().filter(request -> request.route().equals(route)).toList();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      Map<String, String> query = new HashMap<>();
      Pattern.compile("([^&=]+)=([^&]*)")
          .matcher(requireNonNullElse(exchange.getRequestURI().getRawQuery(), ""))
          .results()
          .forEach(pair -> query.put(pair.group(1), URLDecoder.decode(pair.group(2), UTF_8)));
      Request request =
          new Request(
              exchange.getRequestMethod()
                  + " "
                  + exchange.getRequestURI().getPath().replaceFirst("^/(x|xquik)/", "/"),
              query,
              body(exchange),
              exchange.getRequestHeaders());
      requests.add(request);
      if (exchange
          .getRequestURI()
          .getPath()
          .startsWith("/2/")) { // The shared server notes the rest.
        XRequests.note(
            exchange.getRequestMethod(),
            exchange.getRequestURI().toString(),
            request.body().toString());
      }
      Reply reply = answer.apply(request);
      reply.headers().forEach(exchange.getResponseHeaders()::set);
      if (reply.body() instanceof Streamed streamed) {
        exchange.sendResponseHeaders(reply.status(), 0);
        streamed.writeTo(exchange.getResponseBody());
      } else if (reply.status() != 0) {
        byte[] body =
            (reply.body() instanceof String text ? text : Json.write(reply.body())).getBytes(UTF_8);
        exchange.sendResponseHeaders(reply.status(), body.length);
        exchange.getResponseBody().write(body);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static JsonNode body(HttpExchange exchange) throws IOException {
    byte[] body = exchange.getRequestBody().readAllBytes();
    return "application/x-www-form-urlencoded"
            .equals(exchange.getRequestHeaders().getFirst("Content-Type"))
        ? TextNode.valueOf(new String(body, UTF_8))
        : Json.tree(body);
  }

  /** Its customers outlive it, and their calls must not reach whatever gets its port next. */
  @Override
  public void close() {
    routes.forEach(TestStack.OUTSIDE::removeStub);
    server.stop(0);
    threads.shutdownNow();
  }
}
