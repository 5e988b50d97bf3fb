package dev.xsr.cli.replies;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.servicesAt;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.github.tomakehurst.wiremock.http.Fault;
import dev.xsr.aws.Services;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.replies.ReplyState;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.payloads.Payloads;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Posts are edited as X's guide to edits describes: a new id each time, and the earlier ones. */
class EditsIT {
  private static final String PHONE = "555-0142";
  private static final List<String> TEXTS =
      List.of(
          LoopbackX.MENTION + ", call " + PHONE,
          LoopbackX.MENTION + ", ring " + PHONE,
          LoopbackX.MENTION + ", please DM me");

  private final Desk at = new Desk(LoopbackX.SETTINGS);
  private final LoopbackX x = new LoopbackX(at.customer);
  private final Services services = stack().services();
  private final List<String> ids = Stream.generate(TestCustomer::newPostId).limit(3).toList();

  @ParameterizedTest(name = "in the order {0}")
  @ValueSource(strings = {"012", "021", "102", "210", "2010"})
  void theQueueShowsTheNewestVersionAndTheReplyAnswersIt(String order) {
    order.chars().forEach(digit -> arrive(version(digit - '0')));

    assertOnlyTheNewestIsLeft();
    x.refusesRepliesTo(ids.subList(0, 2));
    at.desk.approve(at.act(ids.get(2), "ana"), "On it");

    at.awaitState(ids.get(0), ReplyState.PUBLISHED);
    assertThat(Api.each(Json.mapper().valueToTree(x.posts()), "/reply/in_reply_to_tweet_id"))
        .containsExactly(ids.get(2));
  }

  @Test
  void versionsThatArriveAtOnceLeaveTheNewest() {
    assertThat(Concurrently.run(6, i -> classify(services, version(i % 3)))).containsOnly(true);

    assertOnlyTheNewestIsLeft();
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {1, 2, 4, 6})
  void theAttemptAfterACrashFinishes(int writes) {
    arrive(version(0));
    arrive(version(1));
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      assertThat(classify(proxy.services(), version(2))).isFalse();
    }
    arrive(version(2));

    assertOnlyTheNewestIsLeft();
  }

  @Test
  void anEditIntoNoiseStillReplacesTheMentionAndLeavesTheReplyToAPerson() {
    arrive(version(0));
    at.desk.draft(at.act(ids.get(0), "agent"), "On it");
    arrive(version(1, "Never mind", 84_000));

    assertThat(at.reply(ids.get(0)).mention().text()).isEqualTo("Never mind");
    assertThat(at.reply(ids.get(0)).text()).isEqualTo("On it");
    assertThat(at.desk.approve(at.act(ids.get(0), "ana"), "On it").link())
        .contains("in_reply_to=" + ids.get(1));
    assertThat(Json.write(at.customer.events())).doesNotContain(PHONE);
  }

  @Test
  void aFirstVersionThatComesLateIsNeverStoredAndAsNoiseCostsOnePut() {
    arrive(version(1, "Never mind", 5));

    try (FaultProxy proxy = new FaultProxy()) {
      var classifier = function("ClassifierFunction", proxy.services());
      for (int i = 0; i < 2; i++) {
        proxy.calls.clear();
        classifier.invoke(
            SqsEvents.of(1, arrival(version(0, "Call " + PHONE, 5))), SQSBatchResponse.class);
      }
      assertThat(proxy.calls)
          .extracting(FaultProxy.Call::action)
          .filteredOn(action -> !action.equals("GetItem")) // A stand-in may not return the row.
          .containsExactly("PutItem");
    }
    assertThat(Json.write(at.customer.events())).doesNotContain(PHONE);
  }

  @Test
  void agentsGetOnlyTheNewestVersion() {
    String path = "/agent/" + at.customer.id;
    OUTSIDE.stubFor(post(path).willReturn(ok()));
    at.customer.apply(
        "destinations: [{id: agent, kind: webhook, url: '%s'}]".formatted(outsideUrl(path)));
    at.customer.secret("agent", "whsec_" + "MTIz".repeat(8));
    arrive(version(0, "Kettlebyte has a new page, call " + PHONE, 5));
    arrive(version(1, "Kettlebyte has a new page", 5));

    assertThat(
            Api.each(
                Api.as(at.customer, "agent").get("unconsumed").ok().path("events"),
                "/details/tweetId"))
        .containsExactly(ids.get(1));
    xsr("drain").ok();

    eventually().until(() -> !at.customer.events(EventType.DELIVERED).isEmpty());
    assertThat(OUTSIDE.findAll(postRequestedFor(urlEqualTo(path))))
        .flatExtracting(
            request -> Api.each(Json.tree(request.getBody()).path("events"), "/details/text"))
        .containsExactly("Kettlebyte has a new page");
  }

  @Test
  void aLostAnswerIsLookedForUnderTheVersionThatWasAnswered() {
    x.answers(aResponse().withFault(Fault.EMPTY_RESPONSE));
    String id = at.approvedButNotQueued();
    at.publishIn(Duration.ZERO, id);
    arrive(Post.builder(TestCustomer.newPostId(), LoopbackX.MENTION).editOf(id).build());

    x.timelineHasReplyTo(id);
    at.publishIn(Duration.ofHours(1), id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.PUBLISHED);
  }

  @Test
  void theSweepTakesRemovedWordsFromQuotesAndReposts() throws IOException {
    Reference first = new Reference(ids.get(0), "mira_ok", TEXTS.get(0));
    arrive(version(0));
    arrive(Post.builder(TestCustomer.newPostId(), "Look at this").quoted(first).build());
    arrive(Post.builder(TestCustomer.newPostId(), TEXTS.get(0)).repostOf(first).build());
    arrive(version(2));

    function("PollerFunction", servicesAt(Clock.offset(Clock.systemUTC(), Duration.ofMinutes(6))))
        .invoke(Json.write(Map.of("customerId", at.customer.id)));

    assertThat(Json.write(at.customer.events()))
        .doesNotContain(PHONE)
        .contains("Look at this", TEXTS.get(2));
  }

  @Test
  void theSweepFollowsEditsThatAnEarlierReleaseStoredSideBySide() throws IOException {
    Classifier classifier = Classifier.of(at.settings());
    for (Post post : List.of(version(0), version(1), version(2))) {
      services
          .events()
          .append(
              Event.of(
                  EventId.match(at.customer.id, post.id()),
                  EventType.BRAND_MENTION,
                  services.clock(),
                  Match.of(post, classifier.classify(post), "xquik")));
    }

    function("PollerFunction", services).invoke(Json.write(Map.of("customerId", at.customer.id)));

    assertThat(Json.write(at.customer.events())).doesNotContain(PHONE).contains(TEXTS.get(2));
  }

  @Test
  void deletingAnyVersionErasesThemAll() {
    Stream.of(0, 1, 2).forEach(i -> arrive(version(i)));

    xsr("erase", at.customer.id, "--post", ids.get(1)).ok();

    assertThat(Json.write(at.customer.events())).doesNotContain("export", "mira_ok");
    assertThat(at.customer.events(EventType.ERASED)).hasSize(3);
  }

  private void assertOnlyTheNewestIsLeft() {
    assertThat(Json.write(at.customer.events())).doesNotContain(PHONE);
    assertThat(
            Api.each(
                Api.as(at.customer, "operator").get("replies").ok().path("replies"),
                "/mention/text"))
        .containsExactly(TEXTS.get(2));
  }

  private Post version(int number) {
    return version(number, TEXTS.get(number), 84_000);
  }

  private Post version(int number, String text, int followers) {
    String line =
        """
        {"data":{"id":"%s","text":"%s","author_id":"51","edit_history_tweet_ids":%s},
         "includes":{"users":[{"id":"51","username":"mira_ok",
           "public_metrics":{"followers_count":%d}}]}}"""
            .formatted(ids.get(number), text, Json.write(ids.subList(0, number + 1)), followers);
    return ((Item.Posted) new Payloads().read(line.getBytes(UTF_8)).get(0)).post();
  }

  private void arrive(Post post) {
    assertThat(classify(services, post)).isTrue();
  }

  private boolean classify(Services by, Post post) {
    return function("ClassifierFunction", by)
        .invoke(SqsEvents.of(1, arrival(post)), SQSBatchResponse.class)
        .getBatchItemFailures()
        .isEmpty();
  }

  private Arrival arrival(Post post) {
    return Arrival.of(at.customer.id, "xquik", "test", Instant.now(), new Item.Posted(post));
  }
}
