package dev.xsr.api.http;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.core.json.Json;
import java.util.HashMap;
import java.util.Map;

/** A response, before the headers that every response has. */
public record Answer(int status, Map<String, String> headers, String body) {
  public static Answer json(Object value) {
    return text("application/json", Json.write(value));
  }

  public static Answer text(String contentType, String body) {
    return new Answer(200, Map.of("content-type", contentType), body);
  }

  public Answer header(String name, String value) {
    Map<String, String> more = new HashMap<>(headers);
    more.put(name, value);
    return new Answer(status, more, body);
  }

  APIGatewayV2HTTPResponse toResponse() {
    Map<String, String> all =
        new HashMap<>(
            Map.of(
                "cache-control", "no-store",
                "content-security-policy", "default-src 'none'; frame-ancestors 'none'",
                "cross-origin-opener-policy", "same-origin",
                "cross-origin-resource-policy", "same-origin",
                "referrer-policy", "same-origin",
                "x-content-type-options", "nosniff"));
    all.putAll(headers);
    return APIGatewayV2HTTPResponse.builder()
        .withStatusCode(status)
        .withHeaders(all)
        .withBody(body)
        .build();
  }
}
