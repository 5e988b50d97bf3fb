package dev.xsr.cli.packaged;

import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.file;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static dev.xsr.cli.testing.TestStack.xsrWithInput;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.stack.LocalFile;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What gets deployed answers the files in events/, with the variables of events/env.json. */
class PackagedFunctionsIT {
  private static final Path EVENTS = Template.home().resolve("events");

  /** For each function, a JSON pointer into its answer and what stands there. */
  private static final Map<String, List<String>> EXPECTED =
      Map.of(
          "WebhookFunction", List.of("/statusCode", "200"),
          "ClassifierFunction", List.of("/batchItemFailures", "[]"),
          "DrainerFunction", List.of("/complete", "true"),
          "DispatcherFunction", List.of("/batchItemFailures", "[]"),
          "PublisherFunction", List.of("/batchItemFailures", "[]"),
          "PollerFunction", List.of("/complete", "true"),
          "ApiFunction", List.of("/statusCode", "200"));

  @TempDir Path temp;

  @BeforeAll
  static void addTheDemoCustomer() {
    xsr("customer", "apply", Template.home().resolve("examples/demo.yaml").toString()).ok();
  }

  static Stream<String> functions() {
    return Template.read().functions().stream().map(FunctionSpec::id);
  }

  @ParameterizedTest
  @MethodSource("functions")
  void itAnswersItsSampleEvent(String id) throws IOException {
    try (RuntimeClient runtime = start(id)) {
      JsonNode answer =
          runtime.invoke(
              Files.readAllBytes(
                  EVENTS.resolve(id.replace("Function", "").toLowerCase(Locale.ROOT) + ".json")));

      assertThat(answer.at(EXPECTED.get(id).get(0)))
          .as(answer + runtime.log())
          .hasToString(EXPECTED.get(id).get(1));
      assertThat(runtime.log()).doesNotContain("dead-lettered");
      JsonNode keepAwake = Template.read().function(id).events("ScheduleV2").get("KeepAwake");
      if (keepAwake != null) {
        String before = runtime.log();
        assertThat(
                runtime
                    .invoke(keepAwake.path("Input").asText().getBytes(UTF_8))
                    .path("statusCode")
                    .asInt())
            .isLessThan(500);
        assertThat(runtime.log().substring(before.length()))
            .doesNotContain("WARN", "ERROR", "_aws");
      }
      assertThat(
              runtime
                  .log()
                  .lines()
                  .filter(line -> !line.startsWith("Picked up") && !line.startsWith("WARNING")))
          .allMatch(line -> Json.tree(line.getBytes(UTF_8)).isObject());
    }
  }

  @Test
  void anEventFromXsrSendIsFreshlySignedAndItsTextSurvivesTheJvmsCharset() throws IOException {
    xsrWithInput("fresh", "secret", "set", "demo", "xquik").ok();
    String id = TestCustomer.newPostId();
    ObjectNode event =
        (ObjectNode)
            xsr("send", "demo", "--id", id, "--text", "Kettlebyte 日本 é", "--event")
                .ok()
                .json()
                .get(0);
    event
        .put("body", new String(Base64.getDecoder().decode(event.path("body").asText()), UTF_8))
        .put("isBase64Encoded", false);

    try (RuntimeClient runtime = start("WebhookFunction")) {
      assertThat(runtime.invoke(Json.write(event).getBytes(UTF_8)).path("statusCode").asInt())
          .isEqualTo(200);
    }
    assertThat(
            eventually()
                .until(
                    () -> stack().services().events().find(EventId.match("demo", id)),
                    Optional::isPresent)
                .orElseThrow()
                .detailsAs(Match.class)
                .text())
        .isEqualTo("Kettlebyte 日本 é");
  }

  private RuntimeClient start(String id) throws IOException {
    LocalFile stack = file();
    Map<String, String> variables = new HashMap<>();
    JsonNode overrides =
        Json.tree(Files.readAllBytes(EVENTS.resolve("env.json"))).path("Parameters");
    Template template = Template.read();
    // As sam local invoke does: only variables that the template declares, overridden by env.json.
    template
        .root()
        .at("/Globals/Function/Environment/Variables")
        .forEachEntry(
            (name, value) ->
                variables.put(
                    name,
                    overrides.has(name)
                        ? overrides
                            .get(name)
                            .asText()
                            .replace("http://127.0.0.1:9324", stack.sqsEndpoint())
                            .replace("http://127.0.0.1:4567", stack.dynamodbEndpoint())
                        : template.resolve(value, Map.of())));
    variables.merge("XSR_INLINE_SECRETS", ",demo/xquik=fresh", String::concat);
    stack
        .environment()
        .forEach(
            (name, value) -> {
              if (name.endsWith("_API_URL") || name.equals("XSR_CALL_SECONDS")) {
                variables.put(name, value);
              }
            });
    return new RuntimeClient(template.function(id), variables, temp.resolve("log"));
  }
}
