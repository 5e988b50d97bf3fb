package dev.xsr.cli.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.json.Json;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;

/** The fixtures of format 1, under a customer id of the test's choosing. */
record FormatOne(String customerId) {
  static final String CUSTOMER = "format-one";
  static final Path FOLDER = Template.home().resolve("cli/src/test/resources/format-1");

  /** Just after the last of them was written. */
  static final Instant WRITTEN = Instant.parse("2026-12-20T07:40:00Z");

  /** A file's lines, with the destinations moved to the tests' own server. */
  List<JsonNode> lines(String file) {
    return contentOf(FOLDER.resolve(file).toFile(), UTF_8)
        .replace(CUSTOMER, customerId)
        .replace("http://127.0.0.1:18431", TestStack.outsideUrl("/" + customerId))
        .lines()
        .map(FormatOne::parse)
        .toList();
  }

  static JsonNode parse(String json) {
    return Json.tree(json.getBytes(UTF_8));
  }

  /** Puts a row as it is, past all of today's code. */
  static void put(Services services, String tableVariable, JsonNode row) {
    Map<String, AttributeValue> item =
        row.propertyStream()
            .collect(Collectors.toMap(Map.Entry::getKey, entry -> attribute(entry.getValue())));
    services
        .dynamoDb()
        .putItem(put -> put.tableName(services.environment().get(tableVariable)).item(item));
  }

  /** Today's JSON may have more fields than the old, and must have each of those unchanged. */
  static void assertHolds(Object today, JsonNode old) {
    assertHolds(parse(Json.write(today)), old, old.toString());
  }

  private static void assertHolds(JsonNode today, JsonNode old, String where) {
    if (old.isObject()) {
      old.forEachEntry((name, value) -> assertHolds(today.path(name), value, where + " /" + name));
    } else if (old.isArray()) {
      assertThat(today.size()).as(where).isEqualTo(old.size());
      for (int i = 0; i < old.size(); i++) {
        assertHolds(today.get(i), old.get(i), where + " /" + i);
      }
    } else if (!(old.isNull() && today.isMissingNode())) {
      assertThat(today.toString()).as(where).isEqualTo(old.toString());
    }
  }

  private static AttributeValue attribute(JsonNode typed) {
    if (typed.has("SS")) {
      return AttributeValue.fromSs(typed.get("SS").valueStream().map(JsonNode::asText).toList());
    }
    if (typed.has("B")) {
      return AttributeValue.fromB(
          SdkBytes.fromByteArray(Base64.getDecoder().decode(typed.get("B").asText())));
    }
    return typed.has("N")
        ? AttributeValue.fromN(typed.get("N").asText())
        : AttributeValue.fromS(typed.get("S").asText());
  }
}
