package dev.xsr.cli.permissions;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.getRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.awaitClassified;
import static dev.xsr.cli.testing.TestStack.awaitRoomInTheDay;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.file;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.Contexts;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.queues.Queued;
import dev.xsr.core.replies.PublishRequest;
import dev.xsr.core.state.Key;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Tokens;
import dev.xsr.poller.PollerHandler;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Paths that need a permission which no other test uses through a function's real handler. */
class RarePathsIT {
  private final Services services = stack().services();

  @ParameterizedTest
  @ValueSource(strings = {"urgent", "deliveries", "replies"})
  void theApiListsAndRedrivesEveryQueuesDeadLetters(String queue) {
    TestCustomer customer = new TestCustomer();
    String token =
        new Tokens(services.state(), services.clock())
            .create(customer.id, Role.OPERATOR, null)
            .secret();
    Queued harmless =
        queue.equals("replies")
            ? PublishRequest.of(customer.id, "1")
            : new Batch(
                1,
                customer.id,
                "test",
                "empty",
                queue.equals("urgent") ? "urgent" : "engagement",
                Instant.now(),
                List.of(),
                List.of("agent"),
                null);
    services.queue(queue).deadLetter(harmless, "a reason");
    services.queue(queue).deadLetter(PublishRequest.of("neighbour", "1"), "stays");

    Web.Answer answer =
        Web.post(
            file().url() + "/v1/customers/" + customer.id + "/dead-letters/redrive",
            Map.of("Authorization", "Bearer " + token),
            "{\"all\":true}".getBytes(UTF_8));

    assertThat(Json.tree(answer.body().getBytes(UTF_8)).path("redriven").asInt()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"DispatcherFunction, deliveries", "PublisherFunction, replies"})
  void aPoisonMessageIsDeadLetteredWithItsReason(String function, String queue) {
    String customer = "poison" + TestCustomer.newPostId();

    function(function, services)
        .invoke(
            SqsEvents.of(1, "{\"customerId\":\"" + customer + "\",\"v\":[]}"),
            SQSBatchResponse.class);

    assertThat(xsr("dlq", "list", "--queue", queue, "--customer", customer).ok().out())
        .contains("unreadable message");
  }

  @Test
  void theMentionPastTheCapRaisesAnAlertWhetherTheClassifierOrADrainMeetsIt() {
    awaitRoomInTheDay();
    String settings =
        "urgent: {dailyCap: 1}\ndestinations: [{id: agent, kind: webhook, url: '"
            + outsideUrl("/rare")
            + "'}]";
    OUTSIDE.stubFor(post("/rare").willReturn(ok()));
    List<TestCustomer> customers = List.of(new TestCustomer(settings), new TestCustomer(settings));
    customers.forEach(customer -> customer.secret("agent", "whsec_" + "A".repeat(32)));
    for (int i = 0; i < 2; i++) {
      customers.get(0).urgentMention();
      Post post = Post.builder(TestCustomer.newPostId(), "Left by a classifier that died").build();
      Classification urgent =
          new Classification(
              Bucket.BRAND_MENTION,
              "brand",
              0.9,
              Tone.COMPLAINT,
              true,
              List.of(),
              List.of(),
              List.of());
      services
          .events()
          .append(
              Event.of(
                  EventId.match(customers.get(1).id, post.id()),
                  EventType.BRAND_MENTION,
                  services.clock(),
                  Match.of(post, urgent, null)));
    }
    awaitClassified();

    xsr("drain").ok();

    customers.forEach(
        customer ->
            eventually()
                .until(
                    () ->
                        OUTSIDE
                                .findAll(
                                    postRequestedFor(urlEqualTo("/rare"))
                                        .withHeader(
                                            "webhook-id", containing(customer.id + "_urgent-cap")))
                                .size()
                            == 1));
  }

  @Test
  void aRateLimitThatTheClassifierOrThePollerMeetsIsKept() throws IOException {
    TestCustomer customer = new TestCustomer("poll: {via: xquik}");
    String key = "limited-" + customer.id;
    customer.secret("xquik-api-key", key);
    OUTSIDE.stubFor(
        get(urlPathMatching("/xquik/.*"))
            .withHeader("x-api-key", equalTo(key))
            .willReturn(status(429).withHeader("Retry-After", "600")));

    for (int i = 0; i < 2; i++) {
      customer.post("Kettlebyte is fine", null);
      function("PollerFunction", stack().services())
          .invoke(Json.write(Map.of("customerId", customer.id)));
    }

    assertThat(
            OUTSIDE.findAll(
                getRequestedFor(urlPathMatching("/xquik/.*"))
                    .withHeader("x-api-key", equalTo(key))))
        .as("one lookup and one poll")
        .hasSize(2);
  }

  @Test
  void aRoundThatRunsOutOfTimeNotesWhereItStopped() throws IOException {
    Stream.generate(TestCustomer::new).limit(2).forEach(TestCustomer::mention);
    AtomicInteger asked = new AtomicInteger();
    ByteArrayOutputStream report = new ByteArrayOutputStream();

    new PollerHandler(stack().services())
        .handleRequest(
            new ByteArrayInputStream("{}".getBytes(UTF_8)),
            report,
            Contexts.of("PollerFunction", () -> asked.incrementAndGet() == 1 ? 200_000 : 0));

    assertThat(Json.tree(report.toByteArray()).path("complete").asBoolean()).isFalse();
    assertThat(
            services
                .state()
                .get(Key.of("rounds", "poller"), JsonNode.class)
                .orElseThrow()
                .value()
                .path("after")
                .asText())
        .isNotEmpty();
  }
}
