package dev.xsr.cli.delivery;

import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.matching.RequestPatternBuilder;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.delivery.Outcome;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Slack, SMS and EventBridge on the running stack, against stand-ins for those services. */
class KindsIT {
  @Test
  void slackGetsAPostsMarkupAsTextAndItsAddressStaysSecret() {
    try (Inbox slack = new Inbox()) {
      String url = slack.url() + "/T000/B000/an-invented-token";
      slack.answers(request -> new Inbox.Reply(200, "ok " + url, Map.of()));
      TestCustomer customer = new TestCustomer("destinations: [{id: team, kind: slack}]");
      customer.secret("team", url);

      customer.post("Kettlebyte lost my export <!channel> *now*", 84_000L);

      assertThat(delivered(customer).reply()).isEqualTo("ok [hidden]");
      JsonNode quote = slack.received.get(0).json().at("/blocks/1/text");
      assertThat(quote.path("type").asText()).isEqualTo("plain_text");
      assertThat(quote.path("text").asText())
          .isEqualTo(
              "@mira_ok (84,000 followers)\nKettlebyte lost my export &lt;!channel&gt; *now*");
    }
  }

  @Test
  void anSmsGoesToVonageWithBasicCredentials() {
    TestCustomer customer =
        new TestCustomer(
            "destinations: [{id: oncall, kind: sms, to: '+447700900123', from: Kettlebyte}]");
    customer.secret("oncall", customer.id + ":invented-secret");
    OUTSIDE.stubFor(
        WireMock.post("/vonage/v1/messages")
            .withBasicAuth(customer.id, "invented-secret")
            .willReturn(WireMock.jsonResponse("{\"message_uuid\":\"u1\"}", 202)));

    String id = customer.urgentMention();

    assertThat(delivered(customer).status()).isEqualTo(202);
    assertThat(Json.mapper().convertValue(request("/vonage/v1/messages", id), Object.class))
        .isEqualTo(
            Map.of(
                "channel",
                "sms",
                "message_type",
                "text",
                "to",
                "447700900123",
                "from",
                "Kettlebyte",
                "client_ref",
                customer.id + "_urgent-" + id,
                "text",
                "Urgent mention for %s. @mira_ok (84,000 followers): Kettlebyte lost my export https://x.com/mira_ok/status/%s"
                    .formatted(customer.id, id)));
  }

  @Test
  void eventBridgeGetsOneEntryAndOneThatFailsUnderHttp200IsRetried() {
    TestCustomer customer =
        new TestCustomer(
            "retries: {firstDelaySeconds: 1}\ndestinations: [{id: bus, kind: eventbridge, bus: agents}]");
    stubEventBridge(
        customer,
        "Started",
        "{\"FailedEntryCount\":1,\"Entries\":[{\"ErrorCode\":\"InternalFailure\"}]}");
    stubEventBridge(
        customer, "again", "{\"FailedEntryCount\":0,\"Entries\":[{\"EventId\":\"e-1\"}]}");

    String id = customer.urgentMention();

    assertThat(delivered(customer))
        .extracting(Outcome::attempt, Outcome::reply)
        .containsExactly(2, "e-1");
    JsonNode entries = request("/eventbridge/?", id).path("Entries");
    assertThat(entries).hasSize(1);
    assertThat(
            Stream.of("EventBusName", "Source", "DetailType")
                .map(name -> entries.get(0).path(name).asText()))
        .containsExactly("agents", "x-stream-router", "urgent");
    assertThat(
            Json.tree(entries.get(0).path("Detail").asText().getBytes(UTF_8))
                .path("batchId")
                .asText())
        .isEqualTo("urgent-" + id);
  }

  private static void stubEventBridge(TestCustomer customer, String state, String answer) {
    OUTSIDE.stubFor(
        WireMock.post(WireMock.urlMatching("/eventbridge/?"))
            .withHeader("X-Amz-Target", WireMock.equalTo("AWSEvents.PutEvents"))
            .withRequestBody(WireMock.containing(customer.id + ":"))
            .inScenario(customer.id)
            .whenScenarioStateIs(state)
            .willSetStateTo("again")
            .willReturn(WireMock.okJson(answer)));
  }

  private static JsonNode request(String path, String containing) {
    RequestPatternBuilder sent =
        WireMock.postRequestedFor(WireMock.urlMatching(path))
            .withRequestBody(WireMock.containing(containing));
    return Json.tree(OUTSIDE.findAll(sent).get(0).getBody());
  }

  private static Outcome delivered(TestCustomer customer) {
    return eventually()
        .until(() -> customer.events(EventType.DELIVERED), all -> !all.isEmpty())
        .get(0)
        .detailsAs(Outcome.class);
  }
}
