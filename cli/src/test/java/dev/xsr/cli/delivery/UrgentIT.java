package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.posts.Post;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class UrgentIT {
  @AutoClose private final Inbox agent = new Inbox();
  @AutoClose private final Inbox pager = new Inbox();
  @AutoClose private final Rig rig = new Rig(settings(3));

  @Test
  void anUrgentMentionUsesItsOwnQueueAndReachesThoseThatTakeEitherTopic() {
    String id = rig.urgent();
    assertThat(rig.services.queue("urgent").depth().waiting()).isEqualTo(1);
    assertThat(rig.services.queue("deliveries").depth().waiting()).isZero();

    rig.drain(Run.ENGAGEMENT);
    rig.settle();

    assertThat(agent.received)
        .extracting(request -> request.type() + request.tweetIds())
        .containsExactly("urgent[" + id + "]");
    assertThat(pager.received)
        .extracting(Inbox.Received::body)
        .containsExactly(agent.received.get(0).body());
  }

  @Test
  void theCapHoldsUnderConcurrencyTheRestWaitAndTheCustomerIsToldOnce() {
    List<String> all = Concurrently.run(12, i -> rig.urgent());
    rig.settle();
    assertThat(pager.accepted("urgent")).hasSize(3);
    assertThat(rig.events(EventType.CONSUMED)).hasSize(3);

    rig.drain(Run.ENGAGEMENT);
    rig.settle();

    assertThat(agent.tweetIds()).containsExactlyInAnyOrderElementsOf(all);
    assertThat(agent.accepted("engagement")).hasSize(1);
    assertThat(pager.received)
        .extracting(Inbox.Received::type)
        .containsExactlyInAnyOrder("urgent", "urgent", "urgent", "alert");
    assertThat(pager.accepted("alert").get(0).json().at("/alert/kind").asText())
        .isEqualTo("urgent_cap");
  }

  @Test
  void aMentionPastTheCapThatComesAgainNextDayTakesNoPlace() {
    rig.apply(settings(1));
    rig.urgent();
    Post late = Rig.urgentPost();
    rig.handlers.classify(rig.arrival(late));
    rig.drain(Run.ENGAGEMENT);

    rig.pass(Duration.ofDays(1));
    rig.handlers.classify(rig.arrival(late));
    String next = rig.urgent();
    rig.settle();

    assertThat(pager.tweetIds()).hasSize(2).contains(next).doesNotContain(late.id());
    assertThat(agent.tweetIds()).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void anEditMakesNoSecondAlertAndComesWithTheNextRun() {
    Post first = Rig.urgentPost();
    Post edit = Rig.urgentPost().toBuilder().editOf(first.id()).build();

    Concurrently.run(2, i -> rig.handlers.classify(rig.arrival(i == 0 ? first : edit)));
    rig.drain(Run.ENGAGEMENT);
    rig.settle();

    assertThat(pager.received).hasSize(1);
    assertThat(agent.tweetIds()).contains(edit.id()).doesNotContain(first.id());
  }

  @Test
  void aRunThatGetsThereBeforeTheClassifierStillSendsItAsUrgentOnce() {
    Post overtaken = Rig.urgentPost();
    Post raced = Rig.urgentPost();
    rig.store(overtaken, Bucket.BRAND_MENTION, 0.9, true);
    rig.drain(Run.ENGAGEMENT);
    rig.handlers.classify(rig.arrival(overtaken));

    rig.store(raced, Bucket.BRAND_MENTION, 0.9, true);
    Concurrently.run(
        6, i -> i % 2 == 0 ? rig.drain(Run.ENGAGEMENT) : rig.handlers.classify(rig.arrival(raced)));
    rig.settle();

    assertThat(pager.tweetIds()).containsExactlyInAnyOrder(overtaken.id(), raced.id());
    assertThat(agent.tweetIds()).containsExactlyInAnyOrder(overtaken.id(), raced.id());
  }

  @Test
  void aMentionErasedBeforeItWasHandedOffPagesNobody() {
    String id = TestCustomer.newPostId();
    Map<String, Object> erased =
        Map.of(
            "tweetId",
            id,
            "text",
            "",
            "url",
            "https://x.com/i/status/" + id,
            "rule",
            "brand",
            "score",
            0.9,
            "tone",
            Tone.COMPLAINT,
            "urgent",
            true,
            "reasons",
            List.of(),
            "matched",
            List.of(),
            "competitors",
            List.of());
    rig.services
        .events()
        .append(
            Event.of(
                EventId.match(rig.id, id), EventType.BRAND_MENTION, rig.services.clock(), erased));

    rig.drain(Run.ENGAGEMENT);
    rig.settle();

    assertThat(pager.received).isEmpty();
    assertThat(agent.accepted("engagement")).hasSize(1);
  }

  private String settings(int cap) {
    return "urgent: {dailyCap: %d}\ndestinations: [%s, %s]"
        .formatted(cap, agent.webhook("agent", "brand_mention"), pager.webhook("pager", "urgent"));
  }
}
