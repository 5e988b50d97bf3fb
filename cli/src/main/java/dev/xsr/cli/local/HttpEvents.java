package dev.xsr.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent.RequestContext;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.net.URLDecoder;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns HTTP exchanges into API Gateway's events (payload format 2.0), and its answers back. */
final class HttpEvents {
  private HttpEvents() {}

  static APIGatewayV2HTTPEvent event(
      HttpExchange exchange, Route route, Map<String, String> parameters, byte[] body) {
    URI uri = exchange.getRequestURI();
    Map<String, String> headers = new HashMap<>();
    exchange
        .getRequestHeaders()
        .forEach(
            (name, values) -> headers.put(name.toLowerCase(Locale.ROOT), String.join(",", values)));
    String cookies = headers.remove("cookie");
    String query = requireNonNullElse(uri.getRawQuery(), "");
    return APIGatewayV2HTTPEvent.builder()
        .withVersion("2.0")
        .withRouteKey(route.method() + " " + route.path())
        .withRawPath(uri.getRawPath())
        .withRawQueryString(query)
        .withQueryStringParameters(query.isEmpty() ? null : parse(query))
        .withPathParameters(parameters)
        .withHeaders(headers)
        .withCookies(cookies == null ? null : List.of(cookies.split("; *")))
        .withBody(Base64.getEncoder().encodeToString(body))
        .withIsBase64Encoded(true)
        .withRequestContext(
            RequestContext.builder()
                .withStage("$default")
                .withDomainName(headers.get("host"))
                .withHttp(
                    RequestContext.Http.builder()
                        .withMethod(exchange.getRequestMethod())
                        .withPath(uri.getPath())
                        .withSourceIp(Loopback.HOST)
                        .build())
                .build())
        .build();
  }

  static void answer(HttpExchange exchange, APIGatewayV2HTTPResponse answer) throws IOException {
    requireNonNullElse(answer.getHeaders(), Map.<String, String>of())
        .forEach(exchange.getResponseHeaders()::set);
    requireNonNullElse(answer.getCookies(), List.<String>of())
        .forEach(cookie -> exchange.getResponseHeaders().add("set-cookie", cookie));
    String text =
        exchange.getRequestMethod().equals("HEAD") ? "" : requireNonNullElse(answer.getBody(), "");
    byte[] body =
        answer.getIsBase64Encoded() ? Base64.getDecoder().decode(text) : text.getBytes(UTF_8);
    exchange.sendResponseHeaders(answer.getStatusCode(), body.length == 0 ? -1 : body.length);
    if (body.length > 0) {
      exchange.getResponseBody().write(body);
    }
  }

  private static Map<String, String> parse(String query) {
    return Stream.of(query.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(
            Collectors.toMap(
                pair -> URLDecoder.decode(pair[0], UTF_8),
                pair -> pair.length == 1 ? "" : URLDecoder.decode(pair[1], UTF_8),
                (first, second) -> first + "," + second));
  }
}
