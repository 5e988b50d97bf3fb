package dev.xsr.aws.lambda;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import dev.xsr.core.json.Json;
import java.util.Base64;
import java.util.Map;

/** Requests and answers of an HTTP API (payload format 2.0). */
public final class Http {
  private record Problem(String type, String title, int status, String detail) {}

  private Http() {}

  /** The bytes that the caller sent. API Gateway base64-encodes a body that it takes for binary. */
  public static byte[] body(APIGatewayV2HTTPEvent request) {
    String body = requireNonNullElse(request.getBody(), "");
    return request.getIsBase64Encoded() ? Base64.getDecoder().decode(body) : body.getBytes(UTF_8);
  }

  /** A parameter of the route, which a stage prefix does not disturb; empty if there is none. */
  public static String pathParameter(APIGatewayV2HTTPEvent request, String name) {
    return request.getPathParameters() == null
        ? ""
        : request.getPathParameters().getOrDefault(name, "");
  }

  public static APIGatewayV2HTTPResponse json(int status, Object value) {
    return answer(status, "application/json", Json.write(value));
  }

  /** An RFC 9457 problem document. */
  public static APIGatewayV2HTTPResponse problem(int status, String title, String detail) {
    return answer(
        status,
        "application/problem+json",
        Json.write(new Problem("about:blank", title, status, detail)));
  }

  private static APIGatewayV2HTTPResponse answer(int status, String type, String body) {
    return APIGatewayV2HTTPResponse.builder()
        .withStatusCode(status)
        .withHeaders(Map.of("content-type", type))
        .withBody(body)
        .build();
  }
}
