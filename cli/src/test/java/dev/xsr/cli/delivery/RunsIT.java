package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.posts.Post;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class RunsIT {
  @AutoClose private final Inbox agent = new Inbox();
  @AutoClose private final Inbox other = new Inbox();
  @AutoClose private final Rig rig = new Rig("");

  @Test
  void aRunIsSplitAtFiftyWithTheHighestScoreFirstAndAnEmptyOneSendsNothing() {
    rig.apply("destinations: [" + agent.webhook("agent", "brand_mention") + "]");
    List<String> byScore = new ArrayList<>();
    for (int i = 0; i < 53; i++) {
      byScore.add(0, rig.store(Bucket.BRAND_MENTION, 0.4 + i / 1000.0));
    }

    assertThat(rig.drain(Run.ENGAGEMENT).batches()).isEqualTo(2);
    assertThat(rig.drain(Run.ENGAGEMENT).batches()).isZero();
    rig.settle();

    assertThat(agent.received)
        .extracting(Inbox.Received::tweetIds)
        .containsExactlyInAnyOrder(byScore.subList(0, 50), byScore.subList(50, 53));
    assertThat(rig.events(EventType.DELIVERED))
        .extracting(Event::tweetId)
        .containsExactlyInAnyOrderElementsOf(byScore);
  }

  @Test
  void eachRunGoesToThoseThatTakeItsBucketAndOnlyMentionsEnterTheReplyQueue() {
    rig.apply(
        "destinations: [%s, %s]"
            .formatted(
                agent.webhook("agent", "brand_mention, lead_signal"),
                other.webhook("analyst", "competitor")));
    String mention = rig.store(Bucket.BRAND_MENTION, 0.5);
    String lead = rig.store(Bucket.LEAD_SIGNAL, 0.5);
    String rival = rig.store(Bucket.COMPETITOR, 0.5);
    rig.store(Bucket.NOISE, 0.1);

    Stream.of(Run.values()).forEach(rig::drain);
    rig.settle();

    assertThat(agent.received)
        .extracting(request -> request.type() + request.tweetIds())
        .containsExactlyInAnyOrder("engagement[" + mention + "]", "outreach[" + lead + "]");
    assertThat(other.received)
        .extracting(request -> request.type() + request.tweetIds())
        .containsExactly("research[" + rival + "]");
    assertThat(rig.events(EventType.REPLY_QUEUED))
        .extracting(Event::tweetId)
        .containsExactly(mention);
  }

  @Test
  void leadsAreLeftToBePulledAndANewDestinationGetsThemOnlyWhenSinceAsks() {
    String oldLead = rig.store(Bucket.LEAD_SIGNAL, 0.5);
    String oldMention = rig.store(Bucket.BRAND_MENTION, 0.5);
    rig.pass(Duration.ofMinutes(1));
    Stream.of(Run.values()).forEach(rig::drain);
    assertThat(rig.events(EventType.CONSUMED))
        .extracting(Event::tweetId)
        .containsExactly(oldMention);

    rig.apply("destinations: [" + agent.webhook("agent", "brand_mention, lead_signal") + "]");
    String newLead = rig.store(Bucket.LEAD_SIGNAL, 0.5);
    for (int hour = 0; hour < 2; hour++) {
      rig.pass(Duration.ofHours(1));
      Stream.of(Run.values()).forEach(rig::drain);
    }
    rig.settle();
    assertThat(agent.tweetIds()).containsExactly(newLead);

    rig.handlers.drain(Run.OUTREACH, 86_400L);
    rig.settle();
    assertThat(agent.tweetIds()).containsExactly(newLead, oldLead);
  }

  @Test
  void aDestinationAddedWhileABatchIsQueuedDoesNotGetIt() {
    rig.apply("destinations: [" + agent.webhook("agent", "brand_mention") + "]");
    rig.store(Bucket.BRAND_MENTION, 0.5);
    rig.drain(Run.ENGAGEMENT);

    rig.apply(
        "destinations: [%s, %s]"
            .formatted(
                agent.webhook("agent", "brand_mention"), other.webhook("late", "brand_mention")));
    rig.settle();

    assertThat(agent.received).hasSize(1);
    assertThat(other.received).isEmpty();
  }

  @Test
  void theEngagementRunFinishesAResearchRunThatRanOutOfTimeForThoseStillOwed() {
    String destinations = "destinations: [" + agent.webhook("agent", "competitor") + "]";
    rig.apply("batches: {size: 2}\n" + destinations);
    String served = rig.neighbour(destinations);
    String first = rig.storeFor(served, Bucket.COMPETITOR);
    List<String> owed = Stream.generate(() -> rig.store(Bucket.COMPETITOR, 0.5)).limit(5).toList();

    // Time to start both visits, and none for a second turn in either, whichever asks first.
    Thread leader = Thread.currentThread();
    assertThat(rig.drainWhile(Run.RESEARCH, () -> Thread.currentThread().equals(leader)).consumed())
        .isEqualTo(3);
    rig.pass(Duration.ofMinutes(15));
    rig.storeFor(served, Bucket.COMPETITOR);
    rig.drain(Run.ENGAGEMENT);
    rig.pass(Duration.ofMinutes(15));
    rig.store(Bucket.COMPETITOR, 0.5);
    rig.drain(Run.ENGAGEMENT);
    rig.settle();

    assertThat(agent.tweetIds())
        .as("the posts that came later wait for the next day's run")
        .hasSize(6)
        .contains(first)
        .containsAll(owed);
  }

  @Test
  void aRunAndTheDispatcherThatMarkOneBatchAtOnceWasteOneWaveOfPuts() {
    rig.apply("destinations: [" + agent.webhook("agent", "competitor") + "]");
    List<String> posts =
        Stream.generate(() -> rig.store(Bucket.COMPETITOR, 0.5)).limit(50).toList();
    try (FaultProxy run = new FaultProxy();
        FaultProxy dispatcher = new FaultProxy()) {
      // The dispatcher marks the whole batch between the run's send and its first marker.
      AtomicBoolean dispatched = new AtomicBoolean();
      run.faults(
          call -> {
            synchronized (dispatched) {
              if (isMarkerPut(call) && !dispatched.getAndSet(true)) {
                rig.dispatch(rig.behind(dispatcher));
              }
            }
            return FaultProxy.Fault.NONE;
          });

      assertThat(rig.behind(run).drain(Run.RESEARCH, null).consumed()).isEqualTo(50);

      assertThat(markerPuts(dispatcher)).isEqualTo(50);
      assertThat(markerPuts(run)).isEqualTo(10);
    }
    assertThat(agent.tweetIds()).containsExactlyInAnyOrderElementsOf(posts);
  }

  private static long markerPuts(FaultProxy proxy) {
    return proxy.calls.stream().filter(RunsIT::isMarkerPut).count();
  }

  private static boolean isMarkerPut(FaultProxy.Call call) {
    return call.is("PutItem", EventType.CONSUMED.label());
  }

  @Test
  void aMissedResearchRunLeavesNoGap() {
    rig.apply("destinations: [" + agent.webhook("agent", "competitor") + "]");
    rig.drain(Run.RESEARCH);
    String rival = rig.store(Bucket.COMPETITOR, 0.5);

    rig.pass(Duration.ofHours(49));
    rig.drain(Run.RESEARCH);
    rig.settle();

    assertThat(agent.tweetIds()).containsExactly(rival);
  }

  @Test
  void aHeldBatchLeavesWhenItsOldestPostIsDueOrItIsFull() {
    rig.apply("batches: {holdMinutes: 60, size: 3}");
    rig.store(Bucket.BRAND_MENTION, 0.5);
    rig.pass(Duration.ofMinutes(45));
    rig.store(Bucket.BRAND_MENTION, 0.5);
    assertThat(rig.drain(Run.ENGAGEMENT).consumed()).isZero();

    rig.pass(Duration.ofMinutes(15));
    assertThat(rig.drain(Run.ENGAGEMENT).consumed()).isEqualTo(2);

    IntStream.range(0, 3).forEach(i -> rig.store(Bucket.BRAND_MENTION, 0.5));
    assertThat(rig.drain(Run.ENGAGEMENT).consumed()).isEqualTo(3);
  }

  @Test
  void aSpikeRaisesOneAlertAndALaterSpikeAnother() {
    rig.apply(
        "batches: {spikeMinimum: 8, spikeFactor: 3}\ndestinations: ["
            + agent.webhook("agent", "alert")
            + "]");
    for (int hour = 0; hour < 8; hour++) {
      mentionsThenRun(1, Duration.ofHours(1));
    }
    assertThat(agent.received).isEmpty();

    mentionsThenRun(10, Duration.ofMinutes(15));
    mentionsThenRun(6, Duration.ofMinutes(15));
    mentionsThenRun(1, Duration.ofMinutes(15));
    assertThat(agent.received)
        .singleElement()
        .satisfies(
            alert -> {
              assertThat(alert.json().at("/alert/kind").asText()).isEqualTo("spike");
              assertThat(alert.json().at("/alert/message").asText())
                  .startsWith("11 brand mentions")
                  .endsWith("has 1.1.");
              assertThat(alert.tweetIds()).isEmpty();
            });

    rig.pass(Duration.ofHours(12));
    mentionsThenRun(10, Duration.ofMinutes(15));
    assertThat(agent.received).hasSize(2);
  }

  @Test
  void aNewCustomersFirstFloodAndAnImportAreNoSpikes() {
    rig.apply(
        "batches: {spikeMinimum: 3, spikeFactor: 1}\ndestinations: ["
            + agent.webhook("agent", "alert")
            + "]");
    mentionsThenRun(4, Duration.ofMinutes(15));
    rig.pass(Duration.ofHours(12));
    for (int i = 0; i < 4; i++) {
      rig.store(
          Post.builder(TestCustomer.newPostId(), "Old").postedAt(Rig.START).build(),
          Bucket.BRAND_MENTION,
          0.5,
          false);
    }
    mentionsThenRun(1, Duration.ofMinutes(15));

    assertThat(agent.received).isEmpty();
  }

  private void mentionsThenRun(int count, Duration untilRun) {
    rig.pass(untilRun.minusMinutes(1));
    IntStream.range(0, count).forEach(i -> rig.store(Bucket.BRAND_MENTION, 0.5));
    rig.pass(Duration.ofMinutes(1));
    Concurrently.run(2, i -> rig.drain(Run.ENGAGEMENT));
    rig.settle();
  }
}
