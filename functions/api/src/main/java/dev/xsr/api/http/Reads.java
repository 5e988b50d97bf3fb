package dev.xsr.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent.RequestContext;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.core.Internal;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.feed.Feed;
import dev.xsr.core.tokens.Role;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Several GETs in one invocation, so that opening a page fits a new account's concurrency. Each
 * takes the usual way in, with the caller's token, and succeeds or fails by itself.
 */
@Internal
public final class Reads {
  private static final int MAX_PATHS = 12;
  private static final int MAX_PATH = 8000;

  record Wanted(List<String> paths) {
    Wanted {
      if (Request.required("paths", paths).size() > MAX_PATHS) {
        throw new IllegalArgumentException("paths may hold at most " + MAX_PATHS);
      }
      if (!paths.stream()
          .allMatch(path -> path != null && path.startsWith("/v1/") && path.length() <= MAX_PATH)) {
        throw new IllegalArgumentException(
            "each of paths must start with /v1/ and have at most " + MAX_PATH + " characters");
      }
    }
  }

  /**
   * @param body null if the answers before it left no room, so that it must be asked for alone
   */
  private record Read(int status, @Nullable String body) {}

  private final BiFunction<APIGatewayV2HTTPEvent, Context, APIGatewayV2HTTPResponse> wayIn;

  public Reads(BiFunction<APIGatewayV2HTTPEvent, Context, APIGatewayV2HTTPResponse> wayIn) {
    this.wayIn = wayIn;
  }

  public List<Endpoint> endpoints() {
    return List.of(Endpoint.json("POST", "/v1/reads", Role.READ, this::read));
  }

  private Map<String, List<Read>> read(Request request) {
    String authorization = request.header("authorization").orElseThrow();
    List<APIGatewayV2HTTPEvent> gets =
        request.body(Wanted.class).paths().stream().map(path -> get(path, authorization)).toList();
    List<Read> answers = new ArrayList<>();
    // Each body is escaped once more than it would be alone.
    int room = Feed.MAX_CHARS / 2;
    for (var answer : Overlap.map(gets, get -> wayIn.apply(get, request.context()))) {
      room -= answer.getBody().length();
      answers.add(new Read(answer.getStatusCode(), room < 0 ? null : answer.getBody()));
    }
    return Map.of("answers", answers);
  }

  private static APIGatewayV2HTTPEvent get(String address, String authorization) {
    String[] parts = address.split("\\?", 2);
    Map<String, String> query = new HashMap<>();
    for (String pair : parts.length > 1 ? List.of(parts[1].split("&", -1)) : List.<String>of()) {
      String[] sides = pair.split("=", 2);
      query.put(
          URLDecoder.decode(sides[0], UTF_8),
          sides.length > 1 ? URLDecoder.decode(sides[1], UTF_8) : "");
    }
    return APIGatewayV2HTTPEvent.builder()
        .withPathParameters(Map.of("proxy", parts[0].substring(1)))
        .withQueryStringParameters(query)
        .withHeaders(Map.of("authorization", authorization))
        .withRequestContext(
            RequestContext.builder()
                .withHttp(RequestContext.Http.builder().withMethod("GET").build())
                .build())
        .build();
  }
}
