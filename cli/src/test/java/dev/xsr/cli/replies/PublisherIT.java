package dev.xsr.cli.replies;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.client.WireMock.status;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.servicesAt;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.http.Fault;
import dev.xsr.aws.Services;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyConflictException;
import dev.xsr.core.replies.ReplyDesk;
import dev.xsr.core.replies.ReplyState;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PublisherIT {
  private final Desk at = new Desk(LoopbackX.SETTINGS);
  private final LoopbackX x = new LoopbackX(at.customer);

  @Test
  void eightApprovalsAtOncePublishTheWinnersExactTextOnce() {
    String id = at.queued();
    ReplyDesk.Act act = at.act(id, "ana");

    List<String> won =
        Concurrently.run(
                8,
                i -> {
                  try {
                    return at.desk.approve(act, "Text " + i).text();
                  } catch (ReplyConflictException e) {
                    return null;
                  }
                })
            .stream()
            .filter(Objects::nonNull)
            .toList();

    assertThat(at.awaitState(id, ReplyState.PUBLISHED).url())
        .isEqualTo("https://x.com/kettlebyte/status/777");
    assertThat(x.posts()).extracting(post -> post.path("text").asText()).hasSize(1).isEqualTo(won);
    assertThat(x.posts().get(0).at("/reply/in_reply_to_tweet_id").asText()).isEqualTo(id);
  }

  @Test
  void eightCopiesOfTheMessageAtOncePublishOnceAndNonePublishesADraft() {
    String drafted = at.queued();
    at.desk.draft(at.act(drafted, "agent"), "Not approved");
    String id = at.approvedButNotQueued();
    Services services = stack().services();

    at.publish(services, drafted);
    Concurrently.run(8, i -> at.publish(services, id));

    assertThat(x.posts()).extracting(post -> post.path("text").asText()).containsExactly("On it");
  }

  @Test
  void anApprovalWhoseMessageWasNeverSentIsPickedUpByTheNextRun() {
    String id = at.approvedButNotQueued();

    xsr("drain").ok();

    at.awaitState(id, ReplyState.PUBLISHED);
  }

  @Test
  void aServerThatTakesThePostAndDropsTheConnectionGetsNoSecondOne() {
    x.answers(aResponse().withFault(Fault.EMPTY_RESPONSE));
    String id = at.approved();
    at.awaitState(id, ReplyState.UNKNOWN);

    at.publishIn(Duration.ofHours(1), id);
    assertThatThrownBy(() -> at.desk.approve(at.seeing(id, "ana"), "Again"))
        .isInstanceOf(ReplyConflictException.class);
    x.timelineHasReplyTo(id);
    at.publishIn(Duration.ofHours(1), id);

    assertThat(at.reply(id).url()).endsWith("/status/888");
    assertThat(x.posts()).hasSize(1);
  }

  @Test
  void absenceFromTheTimelineSettlesItOnlyAfterTenMinutesAndAPersonAtOnce() {
    x.answers(serverError());
    x.timelineHasReplyTo(null);
    String byTimeline = at.approvedButNotQueued();
    String byPerson = at.approvedButNotQueued();
    at.publishIn(Duration.ZERO, byTimeline);
    at.publishIn(Duration.ZERO, byPerson);

    at.publishIn(Duration.ofMinutes(5), byTimeline);
    assertThat(at.reply(byTimeline).state()).isEqualTo(ReplyState.UNKNOWN);
    at.publishIn(Duration.ofMinutes(11), byTimeline);
    at.desk.markNotPublished(at.act(byPerson, "ana"));

    assertThat(Stream.of(byTimeline, byPerson).map(at::reply))
        .extracting(Reply::state)
        .containsOnly(ReplyState.FAILED);
    assertThat(x.posts()).hasSize(2);
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {0, 1, 2})
  void aCrashAtAnyWriteEndsInOnePost(int writes) {
    String id = at.approvedButNotQueued();
    x.timelineHasReplyTo(id);
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      assertThat(at.publish(proxy.services(), id)).isFalse();
    }

    at.publishIn(Duration.ofMinutes(2), id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.PUBLISHED);
    assertThat(x.posts()).hasSize(1);
  }

  @Test
  void aRefusalFailsThatReplyAloneWithItsReasonAndALink() {
    x.answers(jsonResponse("{\"detail\":\"You have not been mentioned\"}", 403));
    Reply failed = at.awaitState(at.approved(), ReplyState.FAILED);
    x.answers(jsonResponse("{\"data\":{\"id\":\"778\"}}", 201));

    at.awaitState(at.approved(), ReplyState.PUBLISHED);

    assertThat(failed.reason()).contains("not been mentioned").doesNotContain(x.token);
    assertThat(failed.link()).contains("intent/tweet");
  }

  @Test
  void aPostThatDoesNotMentionTheAccountIsLeftToAPerson() {
    String id = LoopbackX.queued(at.customer, "Kettlebyte lost my export, @kettlebytefans");

    assertThat(at.desk.approve(at.act(id, "ana"), "On it").link()).isNotNull();
    at.publishIn(Duration.ZERO, id);

    assertThat(x.posts()).isEmpty();
  }

  @Test
  void aRateLimitHoldsAcrossInvocations() {
    x.answers(
        status(429)
            .withHeader("x-rate-limit-remaining", "0")
            .withHeader(
                "x-rate-limit-reset", "" + Instant.now().plusSeconds(600).getEpochSecond()));
    String id = at.approvedButNotQueued();
    assertThat(at.publishIn(Duration.ZERO, id)).isFalse();
    x.answers(jsonResponse("{\"data\":{\"id\":\"778\"}}", 201));

    assertThat(at.publishIn(Duration.ofMinutes(5), id)).isFalse();
    assertThat(x.posts()).hasSize(1);
    assertThat(at.publishIn(Duration.ofMinutes(11), id)).isTrue();

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.PUBLISHED);
  }

  @Test
  void pastTheDailyCapAReplyWaitsForTheNextDay() {
    at.customer.apply("replies: {via: x, dailyCap: 1}");
    List<String> ids =
        List.of(at.approvedButNotQueued(), at.approvedButNotQueued(), at.approvedButNotQueued());
    Services services = servicesAt(Clock.fixed(Instant.now(), ZoneOffset.UTC));

    Concurrently.run(3, i -> at.publish(services, ids.get(i)));
    assertThat(x.posts()).hasSize(1);
    assertThat(ids.stream().map(at::reply))
        .filteredOn(reply -> reply.state() == ReplyState.APPROVED)
        .hasSize(2)
        .allMatch(reply -> reply.reason().contains("daily cap"));
    Services nextDay = servicesAt(Clock.offset(services.clock(), Duration.ofDays(1)));
    ids.forEach(id -> at.publish(nextDay, id));

    assertThat(x.posts()).hasSize(2);
  }

  @Test
  void aLongOutageEndsTheQuickRetriesAndRemovingViaHandsTheReplyToAPerson() {
    x.answers(status(429).withHeader("Retry-After", "60"));
    String worn = at.approvedButNotQueued();
    assertThat(IntStream.range(0, 9).mapToObj(i -> at.publishIn(Duration.ofMinutes(2L * i), worn)))
        .containsExactly(false, false, false, false, false, false, false, false, true);
    String waiting = at.approvedButNotQueued();
    at.customer.apply("");

    xsr("drain").ok();

    eventually().until(() -> at.reply(waiting).link() != null);
    assertThat(at.reply(worn).link()).as("it rests for an hour").isNull();
  }

  @Test
  void anOptOutHoldsEvenAfterApproval() {
    String id = at.approvedButNotQueued();
    at.customer.apply("replies: {via: x, optOut: ['@Mira_OK']}");

    at.publishIn(Duration.ZERO, id);

    assertThat(at.reply(id))
        .extracting(Reply::state, Reply::reason, Reply::link)
        .containsExactly(ReplyState.FAILED, "the author has opted out of replies", null);
    assertThat(x.posts()).isEmpty();
  }

  @Test
  void aTimelineWithoutReferencesNeverShowsAReplyToBeAbsent() {
    x.answers(serverError());
    x.timelineIs("\"data\":[{\"id\":\"888\",\"text\":\"@mira_ok On it\"}],");
    String id = at.approvedButNotQueued();

    at.publishIn(Duration.ZERO, id);
    at.publishIn(Duration.ofHours(1), id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.UNKNOWN);
  }

  @ParameterizedTest(name = "optOut {0}, lookup {1}: {2}")
  @CsvSource({
    "51, false, FAILED",
    "mira_ok, true, FAILED",
    "mira_ok, false, APPROVED",
    "someone_else, true, PUBLISHED",
    "52, false, PUBLISHED"
  })
  void anAuthorKnownOnlyByIdIsHeldAgainstTheOptOutsOrLeftToAPerson(
      String optOut, boolean lookup, ReplyState expected) {
    if (lookup) {
      at.customer.secret("x-bearer-token", x.token);
      OUTSIDE.stubFor(
          get(urlPathEqualTo("/x/2/users/51"))
              .withHeader("Authorization", equalTo("Bearer " + x.token))
              .willReturn(okJson("{\"data\":{\"id\":\"51\",\"username\":\"mira_ok\"}}")));
    }
    String id = TestCustomer.newPostId();
    // As X's example of post.reply.create, whose includes are empty.
    at.customer.send(
        """
        {"data":{"event_type":"post.reply.create","includes":{},
          "payload":{"id":"%s","text":"@kettlebyte any fix?","author_id":"51"}}}"""
            .formatted(id)
            .getBytes(UTF_8));
    Api.as(at.customer, "agent")
        .post(
            "consumed",
            Map.of("batchId", "b", "eventIds", List.of(at.customer.awaitMatch(id).id())))
        .ok();
    at.approveWithoutQueueing(id);

    at.customer.apply("replies: {via: x, optOut: [%s]}".formatted(optOut));
    at.publishIn(Duration.ZERO, id);

    assertThat(at.reply(id).state()).isEqualTo(expected);
    assertThat(x.posts()).hasSize(expected == ReplyState.PUBLISHED ? 1 : 0);
    if (expected == ReplyState.APPROVED) {
      assertThat(at.reply(id).link()).isNotNull();
      assertThat(at.reply(id).reason()).contains("replies.optOut cannot be checked");
    }
  }

  @Test
  void aDeletedPostFailsItsReply() {
    String id = at.approvedButNotQueued();
    xsr("erase", at.customer.id, "--post", id).ok();

    at.publishIn(Duration.ZERO, id);

    assertThat(at.reply(id).reason()).isEqualTo("the post was deleted");
    assertThat(x.posts()).isEmpty();
  }
}
