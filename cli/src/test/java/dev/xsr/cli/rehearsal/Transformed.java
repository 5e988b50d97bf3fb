package dev.xsr.cli.rehearsal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.template.Template;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** AWS's rules that the emulator does not enforce, held against the template as SAM expands it. */
final class Transformed {
  /** Types whose {@code Name} need be unique only within their parent, or not at all. */
  private static final Set<String> FREELY_NAMED =
      Set.of("AWS::Lambda::Alias", "AWS::ApiGatewayV2::Api", "AWS::ApiGatewayV2::Stage");

  private final Template template;

  Transformed(JsonNode root) {
    this.template = new Template(root);
  }

  void check() {
    assertThat(template.resources("AWS::Lambda::Version"))
        .as("versions, which show that it is transformed")
        .isNotEmpty();
    aSecondStackCanBeCreated();
    everyVariableReachesTheAlias();
    everySnapshotIsInvoked();
    aFailedCreateLeavesNoTableAndADeleteDoes();
  }

  int schedules() {
    return template.resources("AWS::Scheduler::Schedule").size();
  }

  private void aSecondStackCanBeCreated() {
    template
        .root()
        .path("Resources")
        .forEachEntry(
            (id, resource) -> {
              String type = resource.path("Type").asText();
              if (!FREELY_NAMED.contains(type)) {
                for (String name : List.of("Name", type.replaceFirst(".*::", "") + "Name")) {
                  assertThat(resource.path("Properties").path(name).isTextual())
                      .as("%s has a fixed %s, which a second stack would ask for too", id, name)
                      .isFalse();
                }
              }
            });
    assertThat(template.root().path("Outputs").findValues("Export")).as("exports").isEmpty();
  }

  // A version is replaced when its description changes.
  private void everyVariableReachesTheAlias() {
    Map<String, JsonNode> functions = template.resources("AWS::Lambda::Function");
    template
        .resources("AWS::Lambda::Version")
        .forEach(
            (id, version) ->
                functions
                    .get(version.at("/FunctionName/Ref").asText())
                    .findValuesAsText("Ref")
                    .stream()
                    .filter(template.root().path("Parameters")::has)
                    .forEach(
                        parameter ->
                            assertThat(version.path("Description").toString())
                                .as(
                                    "the description of %s, without which a new value publishes no version",
                                    id)
                                .contains("${" + parameter + "}")));
  }

  private void everySnapshotIsInvoked() {
    assertThat(template.resources("AWS::Scheduler::Schedule").values())
        .as("the aliases that a schedule keeps from going inactive")
        .map(schedule -> schedule.at("/Target/Arn/Ref").asText())
        .containsAll(template.resources("AWS::Lambda::Alias").keySet());
  }

  private void aFailedCreateLeavesNoTableAndADeleteDoes() {
    assertThat(template.resources("AWS::DynamoDB::Table").keySet())
        .map(id -> template.root().path("Resources").path(id).path("DeletionPolicy").asText())
        .containsOnly("RetainExceptOnCreate");
  }
}
