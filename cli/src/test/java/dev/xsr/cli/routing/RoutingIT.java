package dev.xsr.cli.routing;

import static dev.xsr.cli.testing.TestStack.awaitClassified;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;

class RoutingIT {
  private final TestCustomer customer = new TestCustomer();

  @Test
  void theSamePostFiftyTimesAtOnceAndAfterARuleChangeGivesOneEvent() {
    String id = TestCustomer.newPostId();
    byte[] body = TestCustomer.payload(id, "Kettlebyte has a new reports page", 10L);

    assertThat(Concurrently.run(50, i -> customer.send(body).status())).containsOnly(200);
    awaitClassified();
    List<Event> before = customer.events();
    customer.apply("mute: {terms: [reports]}");
    assertThat(customer.send(body).status()).isEqualTo(200);
    awaitClassified();

    assertThat(before).extracting(Event::type).containsExactly(EventType.BRAND_MENTION);
    assertThat(customer.events()).isEqualTo(before);
    assertThat(customer.awaitMatch(customer.mention()).type())
        .as("the change holds at once")
        .isEqualTo(EventType.NOISE);
  }

  static Stream<String> awkwardTexts() {
    return Stream.of(
        "emoji 👩‍👩‍👧 and 日本語",
        "not a character \uFFFF\uFFFE",
        "nul \0 and bell \7",
        "half an emoji \uD83D",
        "<b> &amp; \r\n\t\"quoted\" \\u0041 ",
        "x".repeat(25_000),
        "😀".repeat(25_000),
        "\uFFFF".repeat(25_000));
  }

  @ParameterizedTest(name = "text {index}")
  @MethodSource("awkwardTexts")
  void textArrivesUnchanged(String text) {
    String id = customer.post(text, null);

    JsonNode details = xsr("events", customer.id, "--json").ok().json().get(0).path("details");

    assertThat(details.path("text").textValue()).isEqualTo(text);
    assertThat(details.path("tweetId").textValue()).isEqualTo(id);
    assertThat(details.get("authorFollowers").isNull()).isTrue();
  }

  @Test
  void neighbouringIdsPastTwoToTheFiftyThreeStayApartEvenAsJsonNumbers() {
    for (String id : List.of("9007199254740992", "9007199254740993")) {
      customer.send(
          ("{\"eventType\":\"tweet.new\",\"data\":{\"id\":" + id + ",\"text\":\"hi\"}}")
              .getBytes(UTF_8));
      assertThat(customer.awaitMatch(id).detailsAs(Match.class).url())
          .isEqualTo("https://x.com/i/status/" + id);
    }
  }

  @Test
  void anUrgentMentionEntersTheReplyQueueWithoutADrain() {
    String id = customer.urgentMention();

    eventually()
        .untilAsserted(
            () ->
                assertThat(customer.history(id))
                    .extracting(Event::type)
                    .containsExactlyInAnyOrder(
                        EventType.BRAND_MENTION, EventType.REPLY_QUEUED, EventType.CONSUMED));
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {0, 1, 2})
  void anUrgentMentionIsFinishedByTheAttemptAfterACrash(int writes) {
    Arrival arrival = arrival("Kettlebyte lost my export");
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      assertThat(failures(proxy.services(), SqsEvents.of(1, arrival))).containsExactly("m0");
    }
    assertThat(customer.events()).hasSize(writes);

    assertThat(failures(stack().services(), SqsEvents.of(2, arrival))).isEmpty();

    assertThat(customer.events())
        .extracting(Event::type)
        .containsExactlyInAnyOrder(
            EventType.BRAND_MENTION, EventType.REPLY_QUEUED, EventType.CONSUMED);
  }

  @Test
  void aPutThatFailsAgainstItsOwnFirstAttemptStillCompletesAnUrgentMention() {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.isWrite() && seen.add(call.request().toString())
                        ? FaultProxy.Fault.LOSE_REPLY
                        : FaultProxy.Fault.NONE)) {
      assertThat(failures(proxy.services(), SqsEvents.of(1, arrival("Kettlebyte lost my export"))))
          .isEmpty();
    }
    assertThat(customer.events()).hasSize(3);
  }

  @Test
  void aWarmClassifierMakesOnePutForANoisePost() {
    try (FaultProxy proxy = new FaultProxy()) {
      LocalFunction classifier =
          function(
              "ClassifierFunction", proxy.services(Clock.fixed(Instant.now(), ZoneOffset.UTC)));
      classifier.invoke(SqsEvents.of(1, arrival("warming up")), SQSBatchResponse.class);
      proxy.calls.clear();

      classifier.invoke(SqsEvents.of(1, arrival("nothing to see")), SQSBatchResponse.class);

      assertThat(proxy.calls)
          .singleElement()
          .matches(call -> call.is("PutItem", "attribute_not_exists"));
    }
  }

  @Test
  void onlyTheFailedMessageIsReportedAndItsDelaysGrow() {
    List<Integer> delays = new ArrayList<>();
    for (int attempt : List.of(1, 3, 5)) {
      try (FaultProxy proxy =
          new FaultProxy()
              .faults(
                  call ->
                      call.is("PutItem", "unlucky")
                          ? FaultProxy.Fault.REFUSE
                          : FaultProxy.Fault.NONE)) {
        assertThat(
                failures(
                    proxy.services(),
                    SqsEvents.of(attempt, arrival("first"), arrival("unlucky"), arrival("last"))))
            .containsExactly("m1");
        proxy.calls.stream()
            .filter(call -> call.is("ChangeMessageVisibility", "receipt-1"))
            .forEach(call -> delays.add(call.request().path("VisibilityTimeout").asInt()));
      }
    }
    assertThat(customer.events()).hasSize(6);
    assertThat(delays).hasSize(3).isSorted().doesNotHaveDuplicates();
    assertThat(delays.get(0)).isBetween(1, 10);
  }

  @Test
  void anExhaustedMessageIsDeadLetteredWithItsCauseAndComesBackByRedrive() {
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.is("PutItem", "unlucky")
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      assertThat(failures(proxy.services(), SqsEvents.of(8, arrival("unlucky"), arrival("fine"))))
          .isEmpty();
    }
    assertThat(customer.events()).hasSize(1);
    assertThat(deadLetters())
        .singleElement()
        .satisfies(
            letter ->
                assertThat(letter.path("reason").asText())
                    .contains("failed 8 times", "injected fault"));

    assertThat(xsr("dlq", "redrive", "--queue", "matches", "--customer", customer.id).ok().out())
        .contains("1 redriven");

    eventually().until(() -> customer.events().size() == 2);
    assertThat(deadLetters()).isEmpty();
  }

  @Test
  void aPoisonMessageReachesTheDeadLetterQueueWithoutHoldingUpItsBatch() {
    Services services = stack().services();
    String poison = "{\"customerId\":\"" + customer.id + "\",\"item\":7}";
    List<String> bodies =
        List.of(Json.write(arrival("before")), poison, Json.write(arrival("after")));

    services
        .sqs()
        .sendMessageBatch(
            send ->
                send.queueUrl(services.queue("matches").url())
                    .entries(
                        IntStream.range(0, 3)
                            .mapToObj(
                                i ->
                                    SendMessageBatchRequestEntry.builder()
                                        .id("m" + i)
                                        .messageBody(bodies.get(i))
                                        .build())
                            .toList()));
    awaitClassified();

    assertThat(customer.events()).hasSize(2);
    assertThat(deadLetters())
        .singleElement()
        .satisfies(
            letter -> {
              assertThat(letter.path("body").asText()).isEqualTo(poison);
              assertThat(letter.path("reason").asText()).startsWith("unreadable message");
            });
    assertThat(xsr("dlq", "redrive", "--queue", "matches", "--customer", customer.id).ok().out())
        .as("it fails again, and is not chased round")
        .contains("1 redriven");
    awaitClassified();
    assertThat(deadLetters()).hasSize(1);
  }

  private List<JsonNode> deadLetters() {
    return xsr("dlq", "list", "--json", "--queue", "matches", "--customer", customer.id)
        .ok()
        .json();
  }

  private Arrival arrival(String text) {
    return Arrival.of(
        customer.id,
        "xquik",
        "test",
        Instant.now(),
        new Item.Posted(
            Post.builder(TestCustomer.newPostId(), text)
                .author(Author.of("mira_ok", 84_000L))
                .build()));
  }

  private static List<String> failures(Services services, SQSEvent batch) {
    return function("ClassifierFunction", services)
        .invoke(batch, SQSBatchResponse.class)
        .getBatchItemFailures()
        .stream()
        .map(SQSBatchResponse.BatchItemFailure::getItemIdentifier)
        .toList();
  }
}
