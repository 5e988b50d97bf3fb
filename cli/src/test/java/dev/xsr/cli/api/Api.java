package dev.xsr.cli.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.json.Json;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;

/** A client of the shared stack's API. Every answer is held to the OpenAPI file. */
public final class Api {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** One answer. */
  public record Got(int status, HttpHeaders headers, String body) {
    public JsonNode json() {
      return Json.tree(body.getBytes(UTF_8));
    }

    public JsonNode ok() {
      assertThat(status).as(body).isEqualTo(200);
      return json();
    }

    public void isProblem(int expected, String detail) {
      assertThat(status).as(body).isEqualTo(expected);
      assertThat(json().path("detail").asText()).contains(detail);
    }
  }

  public final String token;
  private final String customerId;

  public Api(String customerId, String token) {
    this.customerId = customerId;
    this.token = token;
  }

  /** With a new token from {@code xsr token create}. */
  public static Api as(TestCustomer customer, String role) {
    return as(customer, role, role);
  }

  public static Api as(TestCustomer customer, String role, String name) {
    return new Api(
        customer.id,
        TestStack.xsr("token", "create", customer.id, "--role", role, "--name", name)
            .ok()
            .out()
            .strip());
  }

  public static Api admin(TestCustomer customer) {
    return new Api(customer.id, TestStack.file().adminToken());
  }

  public Got get(String path) {
    return send("GET", path, null);
  }

  public Got post(String path, Object body) {
    return send("POST", path, body);
  }

  public Got put(String path, Object body) {
    return send("PUT", path, body);
  }

  /** A path without a leading slash is under the customer. A body that is text is sent as it is. */
  public Got send(String method, String path, Object body, String... headers) {
    String full = path.startsWith("/") ? path : "/v1/customers/" + customerId + "/" + path;
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(TestStack.file().url() + full))
            .method(
                method,
                body == null
                    ? HttpRequest.BodyPublishers.noBody()
                    : HttpRequest.BodyPublishers.ofString(
                        body instanceof String text ? text : Json.write(body)));
    if (token != null) {
      request.header("Authorization", "Bearer " + token);
    }
    if (headers.length > 0) {
      request.headers(headers);
    }
    HttpResponse<String> response =
        HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8)).join();
    Got got = new Got(response.statusCode(), response.headers(), response.body());
    OpenApi.check(method, full.replaceFirst("\\?.*", ""), got);
    return got;
  }

  /** Follows nextCursor to the end, and returns the pages. */
  public List<JsonNode> pages(String pathAndQuery) {
    List<JsonNode> pages = new ArrayList<>(List.of(get(pathAndQuery).ok()));
    for (JsonNode next = pages.get(0).path("nextCursor");
        !next.isNull();
        next = pages.get(pages.size() - 1).path("nextCursor")) {
      pages.add(get(pathAndQuery + "&cursor=" + encode(next.asText())).ok());
    }
    return pages;
  }

  public static String encode(String value) {
    return URLEncoder.encode(value, UTF_8);
  }

  /** The text at {@code pointer} in each element. */
  public static List<String> each(JsonNode array, String pointer) {
    return array.valueStream().map(element -> element.at(pointer).asText()).toList();
  }
}
