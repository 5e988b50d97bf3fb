package dev.xsr.cli.delivery;

import static dev.xsr.cli.api.Api.each;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.xsr;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.status.CustomerHealth;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.Source;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.health.Troubles;
import dev.xsr.providers.polling.Round;
import dev.xsr.providers.signatures.Signature;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** A destination or source that fails shows, is told of once, and can be retried. */
class OutagesIT {
  private static final String SLOW_RETRIES = "retries: {firstDelaySeconds: 3600}\n";

  @AutoClose private final Inbox agent = new Inbox();
  @AutoClose private final Inbox team = new Inbox();

  @Test
  void threeUrgentBatchesAnswered503ShowAtOnceAndRetryNowDeliversEachOnce() {
    TestCustomer customer = customer(SLOW_RETRIES);
    Api api = Api.as(customer, "operator");
    agent.answers(request -> Inbox.Reply.of(503));

    List<String> posts = Stream.generate(customer::urgentMention).limit(3).toList();

    JsonNode failing =
        eventually()
            .until(
                () -> api.get("status").ok(),
                got ->
                    got.at("/destinations/0/waiting").asInt() == 3
                        && got.at("/destinations/0/failing").asBoolean());
    assertThat(failing.at("/destinations/0/lastError").asText()).isEqualTo("HTTP 503");
    assertThat(failing.at("/destinations/0/lastSuccess").isNull()).isTrue();
    assertThat(each(failing.path("problems"), "/kind")).containsExactly("destination_failing");
    assertThat(xsr("status").ok().out())
        .containsPattern(customer.id + " +agent +webhook +never +FAILING 3 to retry")
        .contains(customer.id + ": The destination agent is failing: HTTP 503.");
    assertThat(api.post("destinations/agent/test", Map.of()).ok().at("/outcome/status").asInt())
        .isEqualTo(503);
    api.post("destinations/nobody/retry", Map.of()).isProblem(404, "no such destination");

    agent.answers(request -> Inbox.Reply.of(200));
    assertThat(api.post("destinations/agent/retry", Map.of()).ok().path("retried").asInt())
        .isEqualTo(3);

    JsonNode mended =
        eventually()
            .until(
                () -> api.get("status").ok(),
                got ->
                    got.at("/destinations/0/waiting").asInt() == 0
                        && got.path("problems").isEmpty());
    assertThat(mended.at("/destinations/0/failing").asBoolean()).isFalse();
    assertThat(agent.tweetIds()).containsExactlyInAnyOrderElementsOf(posts);
    eventually().until(() -> alerts().size() >= 2);
    assertThat(alerts())
        .containsExactlyInAnyOrder("destination_failing agent", "destination_recovered agent");
  }

  @Test
  void aBatchThatAWrongSecretLostIsSentByRetryNow() {
    TestCustomer customer = customer("");
    agent.answers(request -> Inbox.Reply.of(401));
    String post = customer.urgentMention();
    eventually()
        .until(
            () ->
                !xsr("dlq", "list", "--queue", "urgent", "--customer", customer.id)
                    .out()
                    .isEmpty());
    assertThat(Api.as(customer, "read").get("status").ok().at("/problems/0/remedy").asText())
        .contains("does not accept the secret");

    agent.answers(request -> Inbox.Reply.of(200));
    assertThat(xsr("destination", "retry", customer.id, "agent").out())
        .contains("0 waiting and 1 given up");

    eventually().until(agent::tweetIds, List.of(post)::equals);
  }

  @Test
  void aBlipAlertsNobodyAndAnExtraAttemptLeavesTheRetriesAsTheyAre() {
    try (Rig rig = new Rig("retries: {attempts: 3}\n" + destinations())) {
      agent.answers(request -> Inbox.Reply.of(request.attempt() < 2 ? 503 : 200));
      rig.urgent();
      rig.settle();
      assertThat(alerts()).isEmpty();

      agent.answers(request -> Inbox.Reply.of(503));
      rig.urgent();
      rig.dispatch();
      HandOffs.retryNow(rig.services).run(rig.id, "agent", () -> true);
      rig.settle();

      assertThat(agent.received).as("two, then three and the extra one").hasSize(6);
      assertThat(rig.deadLetters("urgent")).hasSize(1);
      assertThat(alerts()).containsExactly("destination_failing agent");
      assertThat(health(rig).destinations().get(0).waiting()).isZero();
    }
  }

  @Test
  void anAlertThatCouldNotBeQueuedGoesOutWithTheNextAttempt() {
    try (Rig rig = new Rig(SLOW_RETRIES + destinations());
        FaultProxy noAlerts =
            new FaultProxy()
                .faults(
                    call ->
                        call.is("SendMessage", "destination_")
                            ? FaultProxy.Fault.REFUSE
                            : FaultProxy.Fault.NONE)) {
      agent.answers(request -> Inbox.Reply.of(request.attempt() < 3 ? 503 : 200));
      rig.urgent();
      for (int attempt = 0; attempt < 2; attempt++) {
        rig.dispatch(rig.behind(noAlerts));
        rig.pass(Duration.ofHours(2));
        rig.dispatch();
        assertThat(alerts()).hasSize(attempt + 1);
        rig.pass(Duration.ofHours(2));
      }

      assertThat(alerts())
          .containsExactly("destination_failing agent", "destination_recovered agent");
      assertThat(agent.accepted).hasSize(1);
    }
  }

  @Test
  void aSourceWithAWrongSecretOrNoneFailsUntilItIsMended() {
    TestCustomer customer =
        customer("sources: [{id: xquik, scheme: xquik}, {id: spare, scheme: xquik}]\n");
    Api api = Api.as(customer, "read");
    customer.mention();
    assertThat(each(api.get("status").ok().path("problems"), "/message"))
        .containsExactly("The source spare is failing: no secret is set for source spare.");

    byte[] body = TestCustomer.payload(TestCustomer.newPostId(), "Kettlebyte", 1L);
    Web.post(
        TestStack.file().url() + "/webhooks/" + customer.id + "/xquik",
        Signature.of(Source.Scheme.XQUIK).sign(body, "another secret", Instant.now()),
        body);
    assertThat(each(api.get("status").ok().path("sources"), "/failing"))
        .containsExactly("true", "true");
    poll(customer);
    poll(customer);

    customer.secret("spare", TestCustomer.SECRET);
    customer.mention();
    assertThat(api.get("status").ok().path("problems")).isEmpty();
    poll(customer);
    poll(customer);

    eventually().until(() -> alerts().size() >= 4);
    assertThat(alerts())
        .containsExactlyInAnyOrder(
            "source_failing spare",
            "source_failing xquik",
            "source_recovered spare",
            "source_recovered xquik");
  }

  @Test
  void aFailingPollAndWhatACheckFoundAreAmongTheProblems() {
    TestCustomer customer = customer("poll: {via: xquik}\n");
    Troubles troubles = new Troubles(TestStack.stack().services().state());
    troubles.set(
        customer.id,
        "credit",
        List.of(new Trouble("low_credit", null, Trouble.Severity.ADVICE, "Low.", "Top up.")));
    poll(customer);
    Api api = Api.as(customer, "read");

    assertThat(each(api.get("status").ok().path("problems"), "/kind"))
        .containsSubsequence("source_failing", "low_credit");

    troubles.set(customer.id, "credit", List.of());
    assertThat(each(api.get("status").ok().path("problems"), "/kind")).doesNotContain("low_credit");
  }

  private TestCustomer customer(String yaml) {
    TestCustomer customer = new TestCustomer("retention: {days: 90}\n" + yaml + destinations());
    customer.secret("agent", Inbox.SECRET);
    customer.secret("team", Inbox.SECRET);
    return customer;
  }

  private String destinations() {
    return "destinations: [%s, %s]"
        .formatted(agent.webhook("agent", "urgent, alert"), team.webhook("team", "competitor"));
  }

  private static CustomerHealth health(Rig rig) {
    return CustomerHealth.of(rig.services, rig.services.customers().find(rig.id).orElseThrow());
  }

  private static void poll(TestCustomer customer) {
    TestStack.stack().invoke("PollerFunction", new Round.Request(customer.id), Round.Report.class);
  }

  private List<String> alerts() {
    return Stream.of(team, agent)
        .flatMap(inbox -> inbox.accepted("alert").stream())
        .map(Inbox.Received::json)
        .map(body -> body.at("/alert/kind").asText() + " " + body.at("/alert/subject").asText())
        .toList();
  }
}
