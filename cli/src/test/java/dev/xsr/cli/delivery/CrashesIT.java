package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.core.exception.SdkException;

/** Three drains at once, receivers that fail every first attempt, and a crash after each write. */
class CrashesIT {
  @AutoClose private final Inbox agent = new Inbox().answers(CrashesIT::failingFirst);
  @AutoClose private final Inbox pager = new Inbox().answers(CrashesIT::failingFirst);
  @AutoClose private final FaultProxy proxy = new FaultProxy();

  @AutoClose
  private final Rig rig =
      new Rig(
          "urgent: {dailyCap: 500}\nbatches: {spikeFactor: 0}\ndestinations: [%s, %s]"
              .formatted(
                  agent.webhook("agent", "brand_mention"), pager.webhook("pager", "urgent")));

  private final List<String> urgent = new ArrayList<>();
  private final List<String> all = new ArrayList<>();

  @Test
  void everyEventArrivesUnderExactlyOneBatchIdWhereverTheCrashFalls() {
    Rig.Handlers doomed = rig.behind(proxy);
    int writes = 0;
    for (boolean crashed = true; crashed; writes++) {
      proxy.calls.clear();
      proxy.dieAfterWrites(writes);
      Arrival arrival = newPosts();
      runUntilItDies(doomed, arrival);
      crashed = proxy.calls.stream().filter(FaultProxy.Call::isWrite).count() > writes;

      assertThat(rig.handlers.classify(arrival)).isTrue();
      Concurrently.run(3, i -> rig.drain(Run.ENGAGEMENT));
      rig.settle();
      rig.pass(Duration.ofMinutes(3));
    }

    assertThat(writes).as("places where it crashed").isGreaterThan(35);
    assertEachArrivedUnderItsMarkersBatch();
  }

  @Test
  void whenEveryWriteMeetsItsOwnFirstAttemptNothingIsAcceptedTwice() {
    Set<String> seen = ConcurrentHashMap.newKeySet();
    proxy.faults(
        call ->
            call.isWrite() && seen.add(call.request().toString())
                ? FaultProxy.Fault.LOSE_REPLY
                : FaultProxy.Fault.NONE);
    Rig.Handlers lossy = rig.behind(proxy);

    // Three failures in a row, so that the alerts of an outage and its end meet the faults too.
    assertThat(lossy.classify(newPosts(), newPosts())).isTrue();
    Concurrently.run(3, i -> lossy.drain(Run.ENGAGEMENT, null));
    rig.settle(lossy);

    assertEachArrivedUnderItsMarkersBatch();
    assertThat(agent.tweetIds()).doesNotHaveDuplicates();
    assertThat(pager.tweetIds()).doesNotHaveDuplicates();
  }

  private Arrival newPosts() {
    Post post = Rig.urgentPost();
    urgent.add(post.id());
    all.addAll(
        List.of(
            post.id(), rig.store(Bucket.BRAND_MENTION, 0.6), rig.store(Bucket.BRAND_MENTION, 0.5)));
    return rig.arrival(post);
  }

  private void runUntilItDies(Rig.Handlers doomed, Arrival arrival) {
    doomed.classify(arrival);
    try {
      doomed.drain(Run.ENGAGEMENT, null);
    } catch (SdkException e) {
      assertThat(e).hasMessageContaining("injected fault");
      return;
    }
    rig.dispatch(doomed);
    rig.pass(Duration.ofMinutes(1));
    rig.dispatch(doomed);
  }

  private void assertEachArrivedUnderItsMarkersBatch() {
    Map<String, Set<String>> marked =
        rig.events(EventType.CONSUMED).stream()
            .collect(
                Collectors.toMap(
                    Event::tweetId, marker -> Set.of(marker.detailsAs(Consumed.class).batchId())));
    assertThat(marked).containsOnlyKeys(all);
    assertThat(batchIds(agent.accepted)).isEqualTo(marked);
    assertThat(batchIds(agent.received)).isEqualTo(marked);
    assertThat(batchIds(pager.accepted))
        .containsOnlyKeys(urgent)
        .allSatisfy((post, ids) -> assertThat(ids).isEqualTo(marked.get(post)));
    assertThat(
            agent.received.stream()
                .collect(
                    Collectors.groupingBy(
                        Inbox.Received::id,
                        Collectors.mapping(Inbox.Received::body, Collectors.toSet()))))
        .allSatisfy((id, bodies) -> assertThat(bodies).hasSize(1));
    assertThat(rig.events(EventType.DELIVERED)).hasSize(all.size() + urgent.size());
    assertThat(rig.events(EventType.REPLY_QUEUED)).hasSameSizeAs(all);
  }

  private static Map<String, Set<String>> batchIds(List<Inbox.Received> requests) {
    Map<String, Set<String>> ids = new HashMap<>();
    requests.forEach(
        request ->
            request
                .tweetIds()
                .forEach(
                    post ->
                        ids.computeIfAbsent(post, unused -> new HashSet<>())
                            .add(request.json().path("batchId").asText())));
    return ids;
  }

  private static Inbox.Reply failingFirst(Inbox.Received request) {
    return Inbox.Reply.of(request.attempt() == 1 ? 503 : 200);
  }
}
