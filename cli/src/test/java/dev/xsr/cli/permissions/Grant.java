package dev.xsr.cli.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * One action on one resource that a function's role allows.
 *
 * @param key an IAM pattern for the State table's partition, or for a parameter's CUSTOMER/NAME
 */
record Grant(String function, String action, String resource, String key) {
  private static final Pattern SUBSTITUTED = Pattern.compile("\\$\\{(\\w+)\\.Arn}(.*)");

  /** Everything that the template's roles allow. */
  static List<Grant> all(Template template) {
    return withEffect("Allow", template);
  }

  /** What they deny, whatever else they allow. */
  static List<Grant> denied(Template template) {
    return withEffect("Deny", template);
  }

  private static List<Grant> withEffect(String effect, Template template) {
    List<Grant> grants = new ArrayList<>();
    for (FunctionSpec function : template.functions()) {
      JsonNode role =
          template
              .resources("AWS::IAM::Role")
              .get(Template.target(function.properties().path("Role")));
      assertThat(role.fieldNames())
          .toIterable()
          .as("no managed policy")
          .containsOnly("AssumeRolePolicyDocument", "Policies");
      role.findValues("Statement").stream()
          .skip(1)
          .flatMap(JsonNode::valueStream)
          .filter(statement -> statement.path("Effect").asText().equals(effect))
          .forEach(
              statement ->
                  each(statement.path("Action"))
                      .forEach(
                          action ->
                              each(statement.path("Resource"))
                                  .forEach(
                                      resource ->
                                          keys(statement, resource)
                                              .forEach(
                                                  key ->
                                                      grants.add(
                                                          new Grant(
                                                              function.id(),
                                                              action.asText(),
                                                              name(resource),
                                                              key))))));
    }
    return grants;
  }

  boolean allows(AwsCalls.Call call) {
    return function.equals(call.function())
        && action.equals(call.action())
        && resource.equals(call.resource())
        && call.key().matches(Pattern.quote(key).replace("*", "\\E.*\\Q"));
  }

  private static Stream<String> keys(JsonNode statement, JsonNode resource) {
    JsonNode partitions = statement.findPath("dynamodb:LeadingKeys");
    String arn = resource.path("Sub").asText();
    return partitions.isArray()
        ? partitions.valueStream().map(JsonNode::asText)
        : Stream.of(arn.contains(":parameter/") ? arn.replaceFirst(".*StackName}/", "") : "*");
  }

  /** Empty for what the template does not make: parameters and customers' event buses. */
  private static String name(JsonNode resource) {
    Matcher substituted = SUBSTITUTED.matcher(resource.path("Sub").asText());
    return substituted.matches()
        ? substituted.group(1) + substituted.group(2)
        : resource.isTextual() ? resource.asText() : Template.target(resource);
  }

  private static Stream<JsonNode> each(JsonNode oneOrMany) {
    return oneOrMany.isArray() ? oneOrMany.valueStream() : Stream.of(oneOrMany);
  }
}
