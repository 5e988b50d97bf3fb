package dev.xsr.cli.api;

import static dev.xsr.cli.api.Api.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OperationsIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api api = Api.as(customer, "operator");

  @Test
  void statusShowsTheLastDeliveryAndWhyOneWasRefused() {
    customer.mention();
    Web.post(
        TestStack.file().url() + "/webhooks/" + customer.id + "/xquik",
        Map.of(),
        "{}".getBytes(UTF_8));

    JsonNode status =
        TestStack.eventually()
            .until(
                () -> api.get("status").ok(), got -> got.at("/sources/0/lastDelivery").isTextual());

    assertThat(status.at("/sources/0/silent").asBoolean()).isFalse();
    assertThat(
            Seeds.get(
                    TestStack.servicesAt(Clock.offset(Clock.systemUTC(), Duration.ofDays(3))),
                    customer.id,
                    "status",
                    Map.of())
                .at("/sources/0/silent")
                .asBoolean())
        .isTrue();
    assertThat(each(status.path("refusals"), "/cause")).containsExactly("SCHEME");
    assertThat(each(Api.admin(customer).get("/v1/status").ok().path("queues"), "/queue"))
        .contains("matches", "deliveries");
  }

  @Test
  void anOperatorSeesAndRedrivesOnlyTheirOwnDeadLetters() {
    TestCustomer neighbour = new TestCustomer();
    Api next = Api.as(neighbour, "operator");
    List<String> posts = List.of(DeadPosts.add(customer), DeadPosts.add(customer));
    String theirs = DeadPosts.add(neighbour);

    JsonNode ours = api.get("dead-letters").ok().path("deadLetters");
    assertThat(each(ours, "/customerId")).containsExactly(customer.id, customer.id);
    assertThat(api.get("dead-letters?limit=1").ok().path("complete").asBoolean()).isFalse();

    List<String> ids =
        List.of(
            ours.at("/0/id").asText(),
            next.get("dead-letters").ok().at("/deadLetters/0/id").asText());
    assertThat(redrive(api, Map.of("ids", ids))).isEqualTo(1);
    assertThat(redrive(api, Map.of("all", true))).isEqualTo(1);
    api.post("dead-letters/redrive", Map.of()).isProblem(400, "either ids or");

    posts.forEach(customer::awaitMatch);
    assertThat(neighbour.history(theirs)).isEmpty();
    assertThat(redrive(next, Map.of("all", true))).isEqualTo(1);
  }

  @Test
  void aLetterThatTheQueueDoesNotShowInTimeIsListedAllTheSameUntilItIsRedriven() {
    DeadPosts.add(customer);
    List<JsonNode> whileHidden = new ArrayList<>();

    // Another reader holds the letter, which leaves it as far out of reach as a flood would.
    TestStack.stack()
        .services()
        .queue("matches")
        .deadLetters()
        .browse(
            letter ->
                !customer.id.equals(letter.customerId())
                    || !whileHidden.add(api.get("dead-letters").ok()));

    assertThat(whileHidden.get(0).path("complete").asBoolean()).isFalse();
    assertThat(each(whileHidden.get(0).path("deadLetters"), "/reason"))
        .containsExactly("the table was <i>throttled</i>");
    assertThat(redrive(api, Map.of("ids", each(whileHidden.get(0).path("deadLetters"), "/id"))))
        .isOne();
    assertThat(
            TestStack.stack()
                .services()
                .state()
                .list("dead#" + customer.id + "#matches", null, JsonNode.class)
                .items())
        .isEmpty();
  }

  private static int redrive(Api caller, Map<String, ?> choice) {
    return caller.post("dead-letters/redrive", choice).ok().path("redriven").asInt();
  }
}
