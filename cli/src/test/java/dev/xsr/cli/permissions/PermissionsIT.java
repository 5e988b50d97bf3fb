package dev.xsr.cli.permissions;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;

/**
 * Runs last, and holds the calls that all other integration tests made against the template's
 * roles.
 */
class PermissionsIT {
  private final Template template = Template.read();
  private final List<Grant> grants = Grant.all(template);

  private final List<AwsCalls.Call> recorded;

  PermissionsIT() throws IOException {
    recorded = AwsCalls.recorded();
  }

  @Test
  void nothingIsMissing() {
    assertThat(
            needed()
                .filter(call -> grants.stream().noneMatch(grant -> grant.allows(call)))
                .map(PermissionsIT::describe)
                .distinct()
                .sorted())
        .isEmpty();
  }

  @Test
  void nothingThatIsNeededIsDenied() {
    assertThat(Grant.denied(template))
        .isNotEmpty()
        .filteredOn(denial -> needed().anyMatch(denial::allows))
        .isEmpty();
  }

  @Test
  void nothingIsSpare() {
    Assumptions.assumeTrue(
        System.getProperty("it.test") == null && System.getProperty("test") == null,
        "only the whole suite uses every permission");

    assertThat(grants).filteredOn(grant -> needed().noneMatch(grant::allows)).isEmpty();
  }

  @Test
  void onlyErasureMayUpdateAnEventAndNothingMayDeleteOne() {
    List<Grant> onEvents =
        grants.stream().filter(grant -> grant.resource().startsWith("EventsTable")).toList();

    assertThat(grants)
        .noneMatch(grant -> grant.action().contains("*") || grant.resource().contains("*"));
    assertThat(onEvents)
        .extracting(Grant::action)
        .isSubsetOf(
            "dynamodb:GetItem",
            "dynamodb:BatchGetItem",
            "dynamodb:Query",
            "dynamodb:PutItem",
            "dynamodb:UpdateItem");
    assertThat(onEvents)
        .filteredOn(grant -> grant.action().equals("dynamodb:UpdateItem"))
        .extracting(Grant::function)
        .as("deletion notices, and the sweep after them")
        .containsExactly("ClassifierFunction", "PollerFunction");
  }

  /** The recorded calls, and those that Lambda itself makes with a function's role. */
  private Stream<AwsCalls.Call> needed() {
    List<AwsCalls.Call> calls = new ArrayList<>(recorded);
    for (FunctionSpec function : template.functions()) {
      BiConsumer<String, JsonNode> lambda =
          (action, resource) ->
              calls.add(new AwsCalls.Call(function.id(), action, Template.target(resource), ""));
      Stream.of("logs:CreateLogStream", "logs:PutLogEvents")
          .forEach(
              action -> lambda.accept(action, function.properties().at("/LoggingConfig/LogGroup")));
      function
          .events("SQS")
          .values()
          .forEach(
              event ->
                  Stream.of("sqs:ReceiveMessage", "sqs:DeleteMessage", "sqs:GetQueueAttributes")
                      .forEach(action -> lambda.accept(action, event.path("Queue"))));
      function
          .properties()
          .findValues("OnFailure")
          .forEach(failure -> lambda.accept("sns:Publish", failure.path("Destination")));
    }
    return calls.stream();
  }

  private static String describe(AwsCalls.Call call) {
    return String.join(
        " ",
        call.function(),
        call.action(),
        call.resource(),
        call.key().replaceFirst("#.*", "#*").replaceFirst(".*/", "*/"));
  }
}
