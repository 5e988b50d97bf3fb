package dev.xsr.cli.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.json.Json;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every route's body against the types and limits that the OpenAPI file states for it. */
class BodiesIT {
  private static final TestCustomer CUSTOMER = new TestCustomer();
  private static final Map<String, JsonNode> SAMPLES =
      Map.of(
          "string", json("\"1\""),
          "integer", json("1"),
          "number", json("1.5"),
          "boolean", json("false"),
          "array", json("[]"),
          "object", json("{}"));

  static Stream<AccessIT.Row> withBodies() {
    return AccessIT.Row.all().filter(row -> !fields(row).isEmpty());
  }

  @ParameterizedTest
  @MethodSource("withBodies")
  void aValueOfAnotherTypeOrPastItsLimitIsRefused(AccessIT.Row row) {
    fields(row)
        .forEachEntry(
            (name, described) -> {
              JsonNode schema = OpenApi.resolved(described);
              String types = schema.has("enum") ? "string" : schema.path("type").toString();
              types += types.contains("number") ? " integer" : "";
              for (Map.Entry<String, JsonNode> sample : SAMPLES.entrySet()) {
                if (!types.isEmpty() && !types.contains(sample.getKey())) {
                  send(row, name, sample.getValue()).isProblem(400, name);
                }
              }
              if (schema.at("/items/type").asText().equals("string")) {
                send(row, name, json("[7]")).isProblem(400, name);
                send(row, name, json("[null]")).isProblem(400, name);
              }
              if (schema.has("maxLength")) {
                String tooLong = "a".repeat(schema.path("maxLength").asInt() + 1);
                assertThat(send(row, name, new TextNode(tooLong)).status()).as(name).isIn(400, 422);
              }
            });
  }

  @Test
  void aRefusalSaysWhatIsWanted() {
    Api agent = Api.as(CUSTOMER, "agent");

    agent
        .post("consumed", "{\"batchId\": false, \"eventIds\": []}")
        .isProblem(400, "batchId has the wrong type or value; it must be a string");
  }

  @Test
  void everyLimitStatesItsMostAndItsDefault() {
    assertThat(OpenApi.OPERATIONS)
        .allSatisfy(
            operation ->
                assertThat(
                        operation
                            .description()
                            .path("parameters")
                            .valueStream()
                            .map(OpenApi::resolved))
                    .as(operation.path())
                    .filteredOn(parameter -> parameter.path("name").asText().equals("limit"))
                    .allMatch(limit -> limit.path("schema").has("maximum"))
                    .allMatch(limit -> limit.path("schema").has("default")));
  }

  private static Api.Got send(AccessIT.Row row, String name, JsonNode value) {
    ObjectNode body = (ObjectNode) json(row.body() == null ? "{}" : row.body());
    return Api.admin(CUSTOMER)
        .send(
            row.method(),
            row.path(CUSTOMER.id),
            body.set(name, value).toString().replace("ID", CUSTOMER.id));
  }

  private static JsonNode fields(AccessIT.Row row) {
    JsonNode operation =
        OpenApi.FILE.path("paths").path(row.route()).path(row.method().toLowerCase(Locale.ROOT));
    return OpenApi.resolved(operation.at("/requestBody/content/application~1json/schema"))
        .path("properties");
  }

  private static JsonNode json(String text) {
    return Json.tree(text.getBytes(UTF_8));
  }
}
