package dev.xsr.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * SSM's calls over HTTP on loopback, so that the functions' use of secrets shows as it would on
 * AWS.
 */
final class ParameterStore {
  private final Map<String, String> values = new ConcurrentHashMap<>();

  /** Starts serving for the rest of the JVM's life, and returns the endpoint. */
  String start() throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 64);
    server.createContext("/", this::serve);
    server.start();
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      JsonNode request = Json.tree(exchange.getRequestBody().readAllBytes());
      if (request.has("Value")) {
        values.put(request.path("Name").asText(), request.path("Value").asText());
      }
      request.path("Names").forEach(name -> values.remove(name.asText()));
      if (request.has("Path") || request.has("Names")) {
        String path = request.path("Path").asText("none");
        List<Map<String, String>> under =
            values.keySet().stream()
                .filter(name -> name.startsWith(path))
                .map(name -> Map.of("Name", name))
                .toList();
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().write(Json.write(Map.of("Parameters", under)).getBytes(UTF_8));
        return;
      }
      String value = values.get(request.path("Name").asText());
      byte[] answer =
          Json.write(
                  value == null
                      ? Map.of("__type", "ParameterNotFound")
                      : Map.of("Parameter", Map.of("Value", value)))
              .getBytes(UTF_8);
      exchange.sendResponseHeaders(value == null ? 400 : 200, answer.length);
      exchange.getResponseBody().write(answer);
    }
  }
}
