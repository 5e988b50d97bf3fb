package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI file, read strictly: a status or a field that it does not describe fails a test. */
final class OpenApi {
  /** One method of one path. */
  record Operation(String method, String path, JsonNode description) {
    boolean takes(String givenMethod, String givenPath) {
      return method.equals(givenMethod) && givenPath.matches(path.replaceAll("\\{\\w+}", "[^/]+"));
    }
  }

  static final JsonNode FILE = read();
  static final List<Operation> OPERATIONS =
      FILE.path("paths")
          .propertyStream()
          .flatMap(
              path ->
                  path.getValue()
                      .propertyStream()
                      .filter(method -> !method.getKey().equals("parameters"))
                      .map(
                          method ->
                              new Operation(
                                  method.getKey().toUpperCase(Locale.ROOT),
                                  path.getKey(),
                                  method.getValue())))
          .toList();

  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
  private static final Map<JsonNode, Schema> SCHEMAS = new ConcurrentHashMap<>();

  private OpenApi() {}

  /** An answer of a route that the file describes must be one that it describes. */
  static void check(String method, String path, Api.Got got) {
    OPERATIONS.stream()
        .filter(operation -> operation.takes(method, path))
        .forEach(
            operation -> {
              String type =
                  got.headers().firstValue("content-type").orElse("").replaceFirst(";.*", "");
              JsonNode responses = operation.description().path("responses");
              String status = Integer.toString(got.status());
              JsonNode response =
                  resolved(
                      responses.path(responses.has(status) ? status : status.charAt(0) + "XX"));
              JsonNode schema = response.path("content").path(type).path("schema");
              assertThat(schema.isObject())
                  .as(
                      "%s %s describes %d %s: %s",
                      method, operation.path(), got.status(), type, got.body())
                  .isTrue();
              if (type.matches("application/(problem\\+)?json")) {
                assertThat(violations(schema, got.json()))
                    .as("%s %s: %s", method, path, got.body())
                    .isEmpty();
              }
            });
  }

  static List<String> violations(JsonNode schema, JsonNode value) {
    return SCHEMAS
        .computeIfAbsent(schema, open -> REGISTRY.getSchema(closed(open)))
        .validate(value)
        .stream()
        .map(Object::toString)
        .toList();
  }

  static JsonNode resolved(JsonNode node) {
    return node.has("$ref") ? FILE.at(node.path("$ref").asText().substring(1)) : node;
  }

  // The file leaves objects open, so that clients allow for later fields. Here none may be missed.
  private static JsonNode closed(JsonNode node) {
    JsonNode source = resolved(node);
    if (source.isArray()) {
      return Json.mapper()
          .createArrayNode()
          .addAll(source.valueStream().map(OpenApi::closed).toList());
    }
    if (!source.isObject()) {
      return source;
    }
    ObjectNode copy = Json.mapper().createObjectNode();
    source.forEachEntry((name, value) -> copy.set(name, closed(value)));
    if (copy.path("type").toString().contains("object")
        && copy.has("properties")
        && !copy.has("additionalProperties")) {
      copy.put("additionalProperties", false);
    }
    return copy;
  }

  private static JsonNode read() {
    try (InputStream in = OpenApi.class.getResourceAsStream("/openapi.yaml")) {
      return new YAMLMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
