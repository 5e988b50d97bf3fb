package dev.xsr.cli.rehearsal;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** A copy of what sam build wrote, with each change that MiniStack needs and no other. */
final class EmulatedTemplate {
  private static final ObjectMapper JSON = new ObjectMapper();

  private EmulatedTemplate() {}

  /** Writes the copy beside {@code built}, so that it finds the same code. */
  static Path write(Path built, String emulatorUrl, String functionsUrl) throws IOException {
    ObjectNode root =
        JSON.valueToTree(
            new Load(LoadSettings.builder().build()).loadFromString(Files.readString(built)));
    Template template = new Template(root);

    // It runs Java only in Docker, but will pass invocations on.
    root.withObject("/Globals/Function/Environment/Variables")
        .put("MINISTACK_LAMBDA_PROXY_URL", functionsUrl);
    // Its own address for an API is not a loopback one.
    root.withObject("/Outputs/Url")
        .putObject("Value")
        .put("Fn::Sub", emulatorUrl + "/_aws/execute-api/${HttpApi}/$default");
    template.functions().forEach(function -> addRoutes(root.withObject("/Resources"), function));
    template.resources("AWS::IAM::Role").values().forEach(EmulatedTemplate::adapt);

    return Files.writeString(built.resolveSibling("emulated.json"), root.toPrettyString());
  }

  // It ignores the OpenAPI body that SAM puts the routes in.
  private static void addRoutes(ObjectNode resources, FunctionSpec function) {
    function
        .events("HttpApi")
        .forEach(
            (name, event) -> {
              String id = function.id() + name;
              resources.set(
                  id + "Integration",
                  resource(
                      "Integration",
                      Map.of(
                          "ApiId",
                          event.path("ApiId"),
                          "IntegrationType",
                          "AWS_PROXY",
                          "PayloadFormatVersion",
                          "2.0",
                          "IntegrationUri",
                          Map.of("Ref", function.id() + ".Alias"))));
              resources.set(
                  id + "Route",
                  resource(
                      "Route",
                      Map.of(
                          "ApiId", event.path("ApiId"),
                          "RouteKey",
                              event.path("Method").asText() + " " + event.path("Path").asText(),
                          "Target", Map.of("Fn::Sub", "integrations/${" + id + "Integration}"))));
            });
  }

  private static JsonNode resource(String type, Map<String, Object> properties) {
    return JSON.valueToTree(Map.of("Type", "AWS::ApiGatewayV2::" + type, "Properties", properties));
  }

  private static void adapt(JsonNode role) {
    // The rehearsal takes the role, as Lambda would.
    role.withArray(JsonPointer.compile("/AssumeRolePolicyDocument/Statement"))
        .addObject()
        .put("Effect", "Allow")
        .put("Action", "sts:AssumeRole")
        .putObject("Principal")
        .put("AWS", "arn:aws:iam::000000000000:root");
    // It never sets events:source, so it would deny every call under the first release's condition.
    role.findParents("Condition").stream()
        .filter(statement -> statement.at("/Condition/StringEquals").has("events:source"))
        .forEach(statement -> ((ObjectNode) statement).remove("Condition"));
    // Its IAM wants SQS's batch calls by name, where AWS takes the single call's permission.
    for (JsonNode actions : role.path("Policies").findValues("Action")) {
      for (String single : List.of("sqs:SendMessage", "sqs:ChangeMessageVisibility")) {
        if (actions.valueStream().anyMatch(action -> action.asText().equals(single))) {
          ((ArrayNode) actions).add(single + "Batch");
        }
      }
    }
  }
}
