package dev.xsr.cli.mcp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.tokens.Token;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Collectors;

/** Calls the router's API with a token. Thread-safe. */
public final class ApiClient {
  private static final Duration TIMEOUT = Duration.ofSeconds(35);
  private static final int MAX_ANSWER = 8 * 1024 * 1024;

  private final HttpClient http =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .connectTimeout(Duration.ofSeconds(5))
          .build();
  private final String url;
  private final String token;

  /** Refuses an address that would send the token over a network in the clear. */
  public ApiClient(String url, String token) {
    URI address = URI.create(url);
    boolean loopback =
        String.valueOf(address.getHost()).matches("localhost|127(\\.\\d+){3}|\\[::1]");
    if (address.getHost() == null
        || !("https".equals(address.getScheme())
            || (loopback && "http".equals(address.getScheme())))) {
      throw new IllegalArgumentException(
          "the API's address must start with https://, or http:// on this machine");
    }
    if (!token.matches("[!-~]+")) {
      throw new IllegalArgumentException(
          "the token must be the one line that 'xsr token create' printed");
    }
    this.url = url.replaceFirst("/+$", "");
    this.token = token;
  }

  /** Whose token it is. */
  public Token me() {
    return Json.mapper().convertValue(get("/v1/me", Map.of()), Token.class);
  }

  JsonNode get(String path, Map<String, ?> query) {
    String encoded =
        query.entrySet().stream()
            .map(
                entry ->
                    entry.getKey()
                        + "="
                        + URLEncoder.encode(String.valueOf(entry.getValue()), UTF_8))
            .collect(Collectors.joining("&"));
    return call(
        "GET", query.isEmpty() ? path : path + "?" + encoded, HttpRequest.BodyPublishers.noBody());
  }

  JsonNode send(String method, String path, Object body) {
    return call(method, path, HttpRequest.BodyPublishers.ofString(Json.write(body)));
  }

  private JsonNode call(String method, String path, HttpRequest.BodyPublisher body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(url + path))
            .method(method, body)
            .timeout(TIMEOUT)
            .header("Authorization", "Bearer " + token)
            .header("Content-Type", "application/json")
            .build();
    try {
      HttpResponse<InputStream> response =
          http.send(request, HttpResponse.BodyHandlers.ofInputStream());
      try (InputStream in = response.body()) {
        return read(response.statusCode(), in.readNBytes(MAX_ANSWER));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot reach " + url + ": " + e, e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while calling " + url, e);
    }
  }

  private JsonNode read(int status, byte[] body) {
    JsonNode answer;
    try {
      answer = Json.tree(body);
    } catch (InvalidJsonException e) {
      throw new IllegalStateException(url + " answered " + status + ", and not with JSON", e);
    }
    if (status != 200) {
      throw new IllegalStateException(
          "the API answered " + status + ": " + answer.path("detail").asText("no reason given"));
    }
    return answer;
  }
}
