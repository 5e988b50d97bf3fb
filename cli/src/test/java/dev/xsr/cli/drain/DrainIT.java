package dev.xsr.cli.drain;

import static dev.xsr.cli.testing.TestStack.DATA;
import static dev.xsr.cli.testing.TestStack.servicesAt;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.Contexts;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.state.Key;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DrainIT {
  private final TestCustomer customer = new TestCustomer();

  @Test
  void threeDrainsAtOnceGiveEachMentionOneMarkerAfterItsReplyItem() {
    List<String> mentions = store(customer, 120, Duration.ZERO);
    String lead = customer.post("Looking for an invoicing tool", 50L);

    Concurrently.run(3, i -> xsr("drain").ok());

    assertThat(consumed(customer))
        .containsExactlyInAnyOrderElementsOf(mentions)
        .doesNotContain(lead);
    assertThat(customer.events(EventType.REPLY_QUEUED)).hasSize(120);
    assertThat(customer.events(EventType.CONSUMED).get(0).detailsAs(Consumed.class))
        .satisfies(
            marker ->
                assertThat(marker.eventId())
                    .isEqualTo(EventId.match(customer.id, marker.tweetId())));
  }

  @Test
  void aPostTwentyFiveHoursOldIsLeftUntilSinceAsksForIt() {
    List<String> old = store(customer, 1, Duration.ofHours(25));
    List<String> recent = store(customer, 1, Duration.ofHours(23));

    xsr("drain").ok();
    assertThat(consumed(customer)).isEqualTo(recent);

    xsr("drain", "--since", "48h").ok();
    assertThat(consumed(customer)).containsAll(old);
  }

  @Test
  void aShortSinceDoesNotMoveTheCheckpointOverWhatItSkipped() {
    List<String> skipped = store(customer, 1, Duration.ofHours(3));

    xsr("drain", "--since", "1h").ok();
    assertThat(consumed(customer)).isEmpty();
    xsr("drain").ok();

    assertThat(consumed(customer)).isEqualTo(skipped);
  }

  @Test
  void whatTheIndexShowedTooLateForTheCheckpointIsFoundByTheSweep() {
    xsr("drain").ok();
    List<String> late = store(customer, 1, Duration.ofMinutes(30));

    xsr("drain").ok();
    assertThat(consumed(customer)).as("a run reads only what is new").isEmpty();
    Key checkpoint = Key.of("checkpoints#" + customer.id, "engagement");
    stack()
        .services()
        .state()
        .update(
            checkpoint,
            Checkpoints.Checkpoint.class,
            now ->
                new Checkpoints.Checkpoint(
                    now.orElseThrow().drainedTo(), Instant.now().minus(Duration.ofHours(1))));
    xsr("drain").ok();

    assertThat(consumed(customer)).isEqualTo(late);
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {0, 1, 2, 3})
  void aCrashLeavesNoMarkerWithoutItsHandOffAndTheNextRunFinishes(int writes) {
    List<String> mentions = store(customer, 2, Duration.ZERO);
    AtomicInteger seen = new AtomicInteger();
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.is("PutItem", "\"" + customer.id + "#") && seen.incrementAndGet() > writes
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      assertThat(drain(proxy.services(), 300_000).failed()).containsOnlyKeys(customer.id);
    }
    assertThat(customer.events(EventType.REPLY_QUEUED))
        .extracting(Event::tweetId)
        .containsAll(consumed(customer));

    xsr("drain").ok();

    assertThat(consumed(customer)).containsExactlyInAnyOrderElementsOf(mentions);
  }

  @Test
  void beforeItsDeadlineItStopsWithTheMostImportantDoneAndGoesOnNextTime() {
    xsr("drain").ok();
    List<String> mentions = store(customer, 70, Duration.ZERO);
    TestCustomer neighbour = new TestCustomer();
    store(neighbour, 1, Duration.ZERO);

    DrainReport cut =
        drain(stack().services(), () -> consumed(customer).isEmpty() ? 300_000 : 1_000);

    assertThat(cut.complete()).isFalse();
    assertThat(consumed(customer)).containsExactlyInAnyOrderElementsOf(mentions.subList(20, 70));
    assertThat(drain(stack().services(), 300_000).complete()).isTrue();
    assertThat(consumed(customer)).hasSize(70);
    assertThat(consumed(neighbour)).hasSize(1);
  }

  @Test
  void aFailingCustomerHoldsUpNobodyAndItsAgeingMentionIsReported() throws IOException {
    store(customer, 1, Duration.ofHours(13));
    TestCustomer neighbour = new TestCustomer();
    store(neighbour, 1, Duration.ZERO);

    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.is("PutItem", "\"" + customer.id + "#")
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      drain(proxy.services(), 300_000);
    }

    assertThat(consumed(neighbour)).hasSize(1);
    JsonNode alarm = Template.read().resources("AWS::CloudWatch::Alarm").get("AgeingMentionAlarm");
    String metric = alarm.path("MetricName").asText();
    List<String> lines =
        Files.readAllLines(DATA.resolve("logs/metrics.log")).stream()
            .filter(line -> line.contains(metric))
            .toList();
    assertThat(Json.tree(lines.get(lines.size() - 1).getBytes(UTF_8)).path(metric).asDouble())
        .isGreaterThan(alarm.path("Threshold").asDouble());
  }

  /** Stores mentions of rising score, as the classifier would have {@code ago}. */
  private static List<String> store(TestCustomer owner, int count, Duration ago) {
    return store(owner.id, count, ago);
  }

  static List<String> store(String customerId, int count, Duration ago) {
    Services services = servicesAt(Clock.offset(Clock.systemUTC(), ago.negated()));
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Post post = Post.builder(TestCustomer.newPostId(), "Kettlebyte").build();
              Classification decision =
                  new Classification(
                      Bucket.BRAND_MENTION,
                      "brand",
                      0.4 + i / 1000.0,
                      Tone.OTHER,
                      false,
                      List.of(),
                      List.of(),
                      List.of());
              return services
                  .events()
                  .append(
                      Event.of(
                          EventId.match(customerId, post.id()),
                          EventType.BRAND_MENTION,
                          services.clock(),
                          Match.of(post, decision, null)))
                  .stored()
                  .tweetId();
            })
        .toList();
  }

  private static List<String> consumed(TestCustomer owner) {
    return owner.events(EventType.CONSUMED).stream().map(Event::tweetId).toList();
  }

  private static DrainReport drain(Services services, int remainingMillis) {
    return drain(services, () -> remainingMillis);
  }

  private static DrainReport drain(Services services, IntSupplier remainingMillis) {
    return Contexts.drain(services, Run.ENGAGEMENT, remainingMillis);
  }
}
