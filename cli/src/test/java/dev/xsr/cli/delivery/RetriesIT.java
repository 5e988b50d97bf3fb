package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import dev.xsr.cli.delivery.Inbox.Reply;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.delivery.Outcome;
import dev.xsr.core.events.EventType;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RetriesIT {
  @AutoClose private final Inbox agent = new Inbox();
  @AutoClose private final Inbox healthy = new Inbox();

  @AutoClose
  private final Rig rig = new Rig("destinations: [" + agent.webhook("agent", "urgent") + "]");

  @Test
  void delaysGrowForAboutADayAndThenTheLastErrorIsInTheDeadLetterQueue() {
    agent.answers(request -> new Reply(503, "down, try " + request.attempt(), Map.of()));
    rig.urgent();
    List<Integer> delays;
    try (FaultProxy proxy = new FaultProxy()) {
      Rig.Handlers watched = rig.behind(proxy);
      while (rig.dispatch(watched)) {
        List<Integer> soFar = delays(proxy);
        rig.pass(Duration.ofSeconds(soFar.get(soFar.size() - 1)));
      }
      delays = delays(proxy);
    }

    assertThat(delays).hasSize(19);
    assertThat(delays.get(0)).isBetween(3, 5);
    assertThat(delays.subList(0, 12)).isSorted();
    assertThat(Set.copyOf(delays.subList(12, 19)))
        .as("jitter at the longest delay")
        .hasSizeGreaterThan(1);
    assertThat(Duration.between(Rig.START, rig.now()))
        .isBetween(Duration.ofHours(20), Duration.ofHours(34));
    assertThat(agent.received)
        .hasSize(20)
        .extracting(request -> request.id() + request.body())
        .containsOnly(agent.received.get(0).id() + agent.received.get(0).body());
    assertThat(rig.failures())
        .extracting(Outcome::attempt)
        .isEqualTo(IntStream.rangeClosed(1, 20).boxed().toList());
    assertThat(rig.deadLetters("urgent"))
        .singleElement()
        .satisfies(
            letter -> {
              assertThat(letter.reason()).endsWith("to agent, attempt 20: HTTP 503: down, try 20");
              assertThat(letter.body()).doesNotContain("lost my export");
            });
  }

  @Test
  void aRetryAfterLongerThanSqsCanHideAMessageIsStillHonoured() {
    agent.answers(
        request ->
            request.attempt() == 1
                ? new Reply(429, "", Map.of("Retry-After", "72000"))
                : Reply.of(200));
    rig.urgent();
    try (FaultProxy proxy = new FaultProxy()) {
      rig.dispatch(rig.behind(proxy));
      assertThat(delays(proxy))
          .singleElement()
          .matches(seconds -> seconds > 36_000 && seconds < 43_200);
    }

    rig.pass(Duration.ofHours(12));
    assertThat(rig.dispatch()).isTrue();
    assertThat(agent.received).hasSize(1);

    rig.pass(Duration.ofHours(8));
    assertThat(rig.dispatch()).isFalse();
    assertThat(agent.accepted).hasSize(1);
  }

  @Test
  void aDeliveryIsDeadLetteredBeforeItsQueueCouldDropIt() {
    agent.answers(request -> new Reply(429, "", Map.of("Retry-After", "999999999999")));
    rig.urgent();

    while (rig.dispatch()) {
      rig.pass(Duration.ofDays(1));
    }

    assertThat(agent.received).hasSize(5);
    assertThat(rig.services.queue("urgent").depth().dead()).isEqualTo(1);
  }

  @Test
  void aFailingDestinationFollowsItsOwnSettingsAndOneThatSucceededIsNotSentToAgain() {
    agent.answers(request -> Reply.of(500));
    String failing =
        agent
            .webhook("agent", "urgent")
            .replace("}", ", retries: {attempts: 3, firstDelaySeconds: 2}}");
    rig.apply(
        "retries: {attempts: 7}\ndestinations: [%s, %s]"
            .formatted(failing, healthy.webhook("healthy", "urgent")));
    rig.urgent();

    rig.dispatch();
    assertThat(healthy.received).hasSize(1);
    rig.settle();
    assertThat(agent.received).hasSize(3);

    rig.services.queue("urgent").deadLetters().redrive(letter -> true);
    rig.settle();
    assertThat(agent.received).as("a redrive starts afresh").hasSize(6);
    assertThat(healthy.received)
        .extracting(Inbox.Received::type)
        .containsExactly("urgent", "alert");
  }

  @Test
  void copiesOfOneMessageAtOnceMakeOneRequest() {
    String id = rig.store(Bucket.BRAND_MENTION, 0.5);
    Batch batch =
        new Batch(
            1,
            rig.id,
            "test",
            "urgent-" + id,
            "urgent",
            rig.now(),
            List.of(id),
            List.of("agent"),
            null);

    Concurrently.run(
        8, i -> rig.handlers.dispatcher().invoke(SqsEvents.of(1, batch), SQSBatchResponse.class));

    assertThat(
            rig.handlers
                .dispatcher()
                .invoke(SqsEvents.of(2, batch), SQSBatchResponse.class)
                .getBatchItemFailures())
        .isEmpty();
    assertThat(agent.received).hasSize(1);
  }

  @Test
  void aRemovedDestinationsBatchIsRecordedAsFailedAndDropped() {
    rig.urgent();
    rig.apply("");

    assertThat(rig.dispatch()).as("cached settings may be behind").isTrue();
    rig.settle();

    assertThat(agent.received).isEmpty();
    assertThat(rig.failures())
        .extracting(Outcome::error)
        .containsExactly("the customer file has no destination agent");
  }

  @Test
  void theRecordedReplyIsBoundedAndRepeatsNoSecretAndNoPost() {
    agent.answers(
        request ->
            new Reply(
                200,
                "key "
                    + Inbox.SECRET
                    + " saw "
                    + request.json().at("/events/0/details/text")
                    + " by mira_ok "
                    + "x".repeat(100_000),
                Map.of()));
    rig.urgent();
    rig.settle();

    Outcome outcome = rig.events(EventType.DELIVERED).get(0).detailsAs(Outcome.class);
    assertThat(outcome.reply())
        .hasSize(500)
        .startsWith("key [hidden] saw \"[hidden]\" by [hidden] xxx");
    assertThat(outcome.status()).isEqualTo(200);
    assertThat(outcome.destination()).isEqualTo("agent");
  }

  private static List<Integer> delays(FaultProxy proxy) {
    return proxy.calls.stream()
        .filter(call -> call.action().equals("ChangeMessageVisibility"))
        .map(call -> call.request().path("VisibilityTimeout").asInt())
        .toList();
  }
}
