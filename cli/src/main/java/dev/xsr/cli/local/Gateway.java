package dev.xsr.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.aws.lambda.Http;
import dev.xsr.core.json.Json;
import dev.xsr.providers.signatures.Hmac;
import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.slf4j.LoggerFactory;

/**
 * Stands in for API Gateway. Under {@code /_local} it also lets a command that holds the admin
 * token do what Lambda's own API would: invoke a function, or drop its caches.
 */
final class Gateway implements Closeable {
  /** API Gateway's own limit on a request. */
  private static final int MAX_BODY = 10 * 1024 * 1024;

  private static final String CONTROL = "/_local/";

  private final HttpServer server;
  private final ExecutorService threads = Executors.newFixedThreadPool(32);

  /** Takes the port at once, so that a taken one is reported before anything else starts. */
  Gateway(int port) throws IOException {
    // Without this, each answer waits 40 ms for a delayed ACK.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      server = HttpServer.create(Loopback.address(port), 512);
    } catch (BindException e) {
      throw new IllegalStateException(
          "cannot listen on port "
              + port
              + " ("
              + e.getMessage()
              + "); stop what has it, or give another --port",
          e);
    }
    server.setExecutor(threads);
  }

  String url() {
    return Loopback.url(server.getAddress().getPort());
  }

  void serve(List<LocalFunction> functions, String adminToken, Runnable refresh) {
    List<Route> routes =
        functions.stream()
            .flatMap(
                function ->
                    function.spec().events("HttpApi").values().stream()
                        .map(
                            event ->
                                new Route(
                                    event.path("Method").asText(),
                                    event.path("Path").asText(),
                                    function)))
            .sorted(Route.MOST_SPECIFIC_FIRST)
            .toList();
    handle("/", (exchange, body) -> route(routes, exchange, body));
    handle(
        CONTROL,
        (exchange, body) ->
            Hmac.same(
                    "Bearer " + adminToken,
                    String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")))
                ? control(
                    exchange.getRequestURI().getPath().substring(CONTROL.length()),
                    body,
                    functions,
                    refresh)
                : Http.problem(401, "Unauthorized", "This needs the admin token."));
    server.start();
  }

  private void handle(
      String prefix, BiFunction<HttpExchange, byte[], APIGatewayV2HTTPResponse> handler) {
    server.createContext(
        prefix,
        exchange -> {
          try (exchange) {
            byte[] body = exchange.getRequestBody().readNBytes(MAX_BODY + 1);
            HttpEvents.answer(
                exchange,
                body.length > MAX_BODY
                    ? Http.problem(413, "Content Too Large", "The limit is 10 MiB.")
                    : handler.apply(exchange, body));
          }
        });
  }

  private static APIGatewayV2HTTPResponse route(
      List<Route> routes, HttpExchange exchange, byte[] body) {
    for (Route route : routes) {
      Optional<Map<String, String>> parameters =
          route.match(exchange.getRequestMethod(), exchange.getRequestURI().getPath());
      if (parameters.isPresent()) {
        try {
          return route
              .function()
              .invoke(
                  HttpEvents.event(exchange, route, parameters.get(), body),
                  APIGatewayV2HTTPResponse.class);
        } catch (RuntimeException e) {
          LoggerFactory.getLogger(Gateway.class)
              .error("{} crashed", route.function().spec().id(), e);
          return Http.problem(500, "Internal Server Error", "The function crashed; see its log.");
        }
      }
    }
    return Http.problem(404, "Not Found", "There is no such route.");
  }

  private static APIGatewayV2HTTPResponse control(
      String action, byte[] body, List<LocalFunction> functions, Runnable refresh) {
    if (action.equals("refresh")) {
      refresh.run();
    }
    if (action.equals("refresh") || action.equals("ping")) {
      return Http.json(200, Map.of());
    }
    for (LocalFunction function : functions) {
      if (action.equals("invoke/" + function.spec().id())) {
        try {
          return Http.json(
              200, Json.tree(function.invoke(new String(body, UTF_8)).getBytes(UTF_8)));
        } catch (IOException | RuntimeException e) {
          return Http.problem(500, "Internal Server Error", e.toString());
        }
      }
    }
    return Http.problem(404, "Not Found", "There is no such action.");
  }

  @Override
  public void close() {
    server.stop(0);
    Workers.stop(threads);
  }
}
