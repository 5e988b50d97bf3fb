package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Corrector;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.posts.Post;
import dev.xsr.core.pull.Pull;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What corrections, history, a pause and a post's tone do to the next run. */
class WhatIsOwedIT {
  @AutoClose private final Inbox agent = new Inbox();
  @AutoClose private final Rig rig = new Rig("");
  private final Pull pull = new Pull(rig.services.events(), rig.services.clock());

  @BeforeEach
  void addTheAgent() {
    settings("");
  }

  @Test
  void aPostCorrectedInLeavesOnceHoweverOldAndOneCorrectedOutNever() {
    settings("batches: {holdMinutes: 120}");
    String mention = store(Bucket.NOISE, Tone.OTHER);
    String lead = store(Bucket.NOISE, Tone.OTHER);
    runAfter(Duration.ofDays(3));
    String wrong = store(Bucket.BRAND_MENTION, Tone.OTHER);
    correct(mention, Bucket.BRAND_MENTION);
    correct(lead, Bucket.LEAD_SIGNAL);
    correct(wrong, Bucket.NOISE);

    assertThat(pullable())
        .containsExactlyInAnyOrder("BRAND_MENTION " + mention, "LEAD_SIGNAL " + lead);
    runAfter(Duration.ofMinutes(15));
    assertThat(agent.received)
        .extracting(got -> got.type() + got.tweetIds() + got.json().at("/events/0/type").asText())
        .containsExactlyInAnyOrder(
            "engagement[" + mention + "]x_stream_brand_mention",
            "outreach[" + lead + "]x_stream_lead_signal");

    runAfter(Duration.ofHours(3));
    assertThat(agent.received).hasSize(2);
    assertThat(pullable()).isEmpty();
    assertThat(rig.events(EventType.REPLY_QUEUED))
        .extracting(Event::tweetId)
        .containsExactly(mention);
  }

  @Test
  void anUndoneCorrectionIsHandedOffAndAConsumedLeadThatBecomesAMentionOnlyQueued() {
    String lead = store(Bucket.LEAD_SIGNAL, Tone.OTHER);
    String mention = store(Bucket.BRAND_MENTION, Tone.OTHER);
    correct(mention, Bucket.NOISE);
    runAfter(Duration.ofMinutes(15));
    runAfter(Duration.ofMinutes(15));

    correct(mention, Bucket.BRAND_MENTION);
    correct(lead, Bucket.BRAND_MENTION);
    runAfter(Duration.ofMinutes(15));

    assertThat(agent.tweetIds()).containsExactly(lead, mention);
    assertThat(rig.events(EventType.REPLY_QUEUED))
        .extracting(Event::tweetId)
        .containsExactlyInAnyOrder(lead, mention);
  }

  @Test
  void anAgentThatTakesACorrectedMentionPutsItInTheReplyQueue() {
    String post = store(Bucket.NOISE, Tone.OTHER);
    correct(post, Bucket.BRAND_MENTION);

    pull.consume(rig.id, "mine", List.of(EventId.match(rig.id, post)));

    assertThat(rig.events(EventType.REPLY_QUEUED)).extracting(Event::tweetId).containsExactly(post);
  }

  @Test
  void historyGoesToNobodyEvenIfItIsCorrected() {
    append(Bucket.BRAND_MENTION, match(Bucket.BRAND_MENTION, Tone.COMPLAINT).backdated(rig.now()));
    correct(
        append(Bucket.NOISE, match(Bucket.NOISE, Tone.OTHER).backdated(rig.now())),
        Bucket.BRAND_MENTION);

    assertThat(pullable()).isEmpty();
    runAfter(Duration.ofMinutes(15));

    assertThat(agent.received).isEmpty();
    assertThat(rig.events(EventType.REPLY_QUEUED)).isEmpty();
  }

  @Test
  void aWeeksPauseSendsNothingAndLosesNothing() {
    runAfter(Duration.ofMinutes(15));
    String queued = rig.urgent();
    rig.services.customers().standings().pause(rig.id, "a test");
    String mention = store(Bucket.BRAND_MENTION, Tone.OTHER);
    String lead = store(Bucket.LEAD_SIGNAL, Tone.OTHER);
    runAfter(Duration.ofMinutes(15));
    runAfter(Duration.ofDays(8));
    assertThat(agent.received).isEmpty();
    assertThat(rig.services.queue("urgent").depth())
        .extracting("waiting", "inFlight", "dead")
        .containsOnly(0L);

    rig.services.customers().standings().resume(rig.id);
    runAfter(Duration.ofMinutes(1));
    runAfter(Duration.ofMinutes(15));

    assertThat(agent.tweetIds()).containsExactlyInAnyOrder(queued, mention, lead);
  }

  @Test
  void aRemovedCustomersBatchDoesNotReachOneWhoTakesItsId() {
    rig.urgent();
    rig.services.customers().standings().removed(rig.id);

    rig.settle();

    assertThat(agent.received).isEmpty();
  }

  @Test
  void praiseRidesAlongWithAComplaintOrLeavesWhenItHasWaited() {
    settings("batches: {chatterMinutes: 240}");
    String praise = store(Bucket.BRAND_MENTION, Tone.PRAISE);
    runAfter(Duration.ofHours(2));
    assertThat(agent.received).isEmpty();

    String question = store(Bucket.BRAND_MENTION, Tone.QUESTION);
    runAfter(Duration.ofMinutes(1));
    assertThat(agent.received.get(0).tweetIds()).containsExactlyInAnyOrder(praise, question);

    String chatter = store(Bucket.BRAND_MENTION, Tone.OTHER);
    runAfter(Duration.ofMinutes(225));
    assertThat(agent.received).hasSize(1);
    runAfter(Duration.ofMinutes(15));
    assertThat(agent.received.get(1).tweetIds()).containsExactly(chatter);
  }

  @Test
  void aListingLongerThanAPageCountsEachWaitingPostOnce() {
    List<String> posts =
        Overlap.map(Collections.nCopies(620, Tone.OTHER), tone -> store(Bucket.LEAD_SIGNAL, tone));
    pull.consume(
        rig.id,
        "mine",
        List.of(EventId.match(rig.id, posts.get(7)), EventId.match(rig.id, posts.get(600))));

    Pull.Waiting waiting = pull.waiting(rig.id, List.of(Bucket.LEAD_SIGNAL), Rig.START, 50);

    assertThat(waiting.events())
        .extracting(Event::tweetId)
        .hasSize(50)
        .doesNotHaveDuplicates()
        .doesNotContain(posts.get(7));
    assertThat(waiting.remaining()).isEqualTo(620 - 2 - 50);
  }

  private void settings(String yaml) {
    rig.apply(
        yaml + "\ndestinations: [" + agent.webhook("agent", "brand_mention, lead_signal") + "]");
  }

  private void runAfter(Duration time) {
    rig.pass(time);
    Stream.of(Run.ENGAGEMENT, Run.OUTREACH).forEach(rig::drain);
    rig.settle();
  }

  private List<String> pullable() {
    return pull
        .waiting(
            rig.id,
            List.of(Bucket.BRAND_MENTION, Bucket.LEAD_SIGNAL),
            rig.now().minus(Duration.ofDays(1)),
            10)
        .events()
        .stream()
        .map(event -> event.type() + " " + event.tweetId())
        .toList();
  }

  private void correct(String post, Bucket bucket) {
    assertThat(
            new Corrector(rig.services.events(), rig.services.clock())
                .correct(
                    rig.services.customers().find(rig.id).orElseThrow(),
                    post,
                    bucket,
                    null,
                    "a test"))
        .isPresent();
  }

  private String store(Bucket bucket, Tone tone) {
    return append(bucket, match(bucket, tone));
  }

  private static Match match(Bucket bucket, Tone tone) {
    return Match.of(
        Post.builder(TestCustomer.newPostId(), "A post").build(),
        new Classification(bucket, "test", 0.5, tone, false, List.of(), List.of(), List.of()),
        null);
  }

  private String append(Bucket bucket, Match match) {
    EventId id = EventId.match(rig.id, match.tweetId());
    rig.services.events().append(Event.of(id, EventType.of(bucket), rig.services.clock(), match));
    return id.tweetId();
  }
}
