package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.providers.client.DailyCap;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.polling.PollReport;
import dev.xsr.providers.polling.Poller;
import dev.xsr.providers.polling.Round;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PollingIT {
  private record Posted(String id, Instant at) {}

  private final TestCustomer customer = new TestCustomer("competitors: []\nleads: {}");
  private final List<Posted> posts = new CopyOnWriteArrayList<>();
  private final FakeProvider provider = new FakeProvider(this::search);

  @AfterEach
  void stop() {
    provider.close();
  }

  @Test
  void aBackfillResumedDaysLaterAlsoReadsTheSpanJustAskedFor() {
    provider.serving(customer, Provider.X);
    List<String> wanted = new ArrayList<>(post(8, -30));
    assertThat(TestStack.xsr("backfill", customer.id, "--since", "2h", "--cap", "15").out())
        .containsPattern("6 queued from X for 20.*Z to 20.*Z");
    wanted.addAll(post(2, 48 * 60 - 30));
    Services later = Ingest.later(Duration.ofDays(2));

    Poller.Backfill backfill =
        new Poller(ProviderAccounts.of(later), later.state(), later.queue("matches"), later.clock())
            .backfill(
                TestStack.stack().customer(customer.id),
                Provider.X,
                Duration.ofHours(2),
                100,
                more -> {});

    assertThat(backfill.report())
        .extracting(PollReport::ending, PollReport::queued)
        .containsExactly(PollReport.Ending.CAUGHT_UP, 4);
    assertThat(backfill.spans())
        .extracting(span -> Duration.between(span.since(), span.until()).toHours())
        .containsExactly(2L, 2L);
    assertStored(wanted);
  }

  @Test
  void theCapBoundsAWalkThroughXquiksOldEvents() {
    poll("{via: xquik, dailyCap: 3}", Provider.XQUIK);
    provider.answer = request -> events(request, true);
    post(30, -600);

    assertThat(round(0).polls().get(0).ending()).isEqualTo(PollReport.Ending.CAPPED);
    assertThat(provider.requests)
        .extracting(request -> request.query().get("limit"))
        .containsExactly("3", "2");
  }

  @ParameterizedTest
  @CsvSource({"'{via: xquik}', CAUGHT_UP", "'{via: xquik, daily_cap: 1000}', CAPPED"})
  void xquiksFreeListingHasNoCapUnlessTheFileSetsOne(String settings, PollReport.Ending ending) {
    poll(settings, Provider.XQUIK);
    provider.answer = request -> events(request, false);
    post(2, -30);
    Services services = TestStack.stack().services();
    assertThat(TestStack.stack().customer(customer.id).poll().dailyCap()).isEqualTo(1000);
    assertThat(
            new DailyCap(services.state(), services.clock(), "poll")
                .take(customer.id, 1, 1000, 1000))
        .isPresent();

    assertThat(round(0).polls().get(0).ending()).isEqualTo(ending);
  }

  @Test
  void aRuleThatSearchCannotTakeIsReportedAndTheOthersAreRead() {
    poll(
        "{via: x}\nrules: [{name: long, bucket: competitor, query: "
            + "word ".repeat(118)
            + "}, {name: near, bucket: competitor, query: '“lost export”~3 AND min_followers:9'}]",
        Provider.X);
    List<String> wanted = post(2, -30);

    PollReport poll = round(0).polls().get(0);
    TestStack.Result backfill = TestStack.xsr("backfill", customer.id);

    assertThat(poll.ending()).isEqualTo(PollReport.Ending.CAUGHT_UP);
    assertThat(poll.problem()).contains("'long' has 589 characters");
    assertThat(backfill.out()).contains("4 queued");
    assertThat(backfill.err()).contains("not searched", "'long'");
    assertStored(wanted);
  }

  @Test
  void nothingIsPaidForAPausedCustomer() {
    poll("{via: x}", Provider.X);
    TestStack.stack().services().customers().standings().pause(customer.id, "test");

    round(0);

    assertThat(TestStack.xsr("backfill", customer.id).err()).contains("is paused");
    assertThat(provider.requests).isEmpty();
  }

  @Test
  void nothingIsReadUntilTheCustomerOptsIn() {
    provider.serving(customer, Provider.X);

    assertThat(round(0).polls()).isEmpty();
    assertThat(provider.requests).isEmpty();
  }

  @ParameterizedTest(name = "oldest first: {0}")
  @ValueSource(booleans = {false, true})
  void xquiksEventsLeaveNoGapAfterAnOutageInEitherOrderAndOldPagesAreNotReadAgain(
      boolean oldestFirst) {
    poll("{via: xquik}", Provider.XQUIK);
    provider.answer = request -> events(request, oldestFirst);
    post(12, -600);
    List<String> wanted = new ArrayList<>(post(4, -30));
    assertThat(round(0).failed()).isEmpty();

    wanted.addAll(post(5, 100));
    provider.answer = request -> FakeProvider.Reply.of(402);
    assertThat(round(120).failed().get(customer.id)).contains("out of credit");
    provider.answer = request -> events(request, oldestFirst);
    provider.requests.clear();
    assertThat(round(300).failed()).isEmpty();

    assertThat(provider.requests).as("of 7 pages").hasSizeLessThanOrEqualTo(3);
    assertStored(wanted);
    assertThat(Ingest.match(customer, wanted.get(0)).urgent()).as("a recent post").isTrue();
    assertThat(Ingest.match(customer, wanted.get(8)).urgent()).as("one from the outage").isFalse();
  }

  @Test
  void aPageThatCouldNotBeQueuedIsReadAgain() {
    poll("{via: x}", Provider.X);
    List<String> wanted = post(7, -30);
    AtomicInteger sends = new AtomicInteger();
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.action().startsWith("Send") && sends.incrementAndGet() > 1
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      assertThat(Ingest.round(proxy.services(), customer).failed()).containsKey(customer.id);
    }

    assertThat(round(5).polls().get(0).queued()).isEqualTo(4);

    assertStored(wanted);
    assertThat(Ingest.match(customer, wanted.get(0)).rule()).isEqualTo("brand");
  }

  @Test
  void theCapStopsReadsAndTheNextDayGoesOnFromThere() {
    poll("{via: x, dailyCap: 15}", Provider.X);
    List<String> wanted = post(8, -30);

    assertThat(round(0).polls().get(0))
        .extracting(PollReport::ending, PollReport::queued)
        .containsExactly(PollReport.Ending.CAPPED, 6);
    assertThat(provider.requests)
        .extracting(request -> request.query().get("max_results"))
        .containsExactly("15", "12");
    assertThat(TestStack.xsr("status").ok().out())
        .contains("6 queued for " + customer.id + "; the daily cap of 15");
    assertThat(round(24 * 60).polls().get(0).queued()).isEqualTo(2);

    assertStored(wanted);
  }

  @Test
  void aKeyThatAnErrorUnderStatus200RepeatsIsNotReported() {
    poll("{via: x}", Provider.X);
    provider.answer =
        request ->
            FakeProvider.Reply.ok(
                Map.of("errors", List.of(Map.of("detail", "no good: " + provider.key))));

    assertThat(Json.write(round(0))).contains("no good").doesNotContain(provider.key);
  }

  @Test
  void aCursorThatHasExpiredIsDropped() {
    poll("{via: x}", Provider.X);
    List<String> wanted = post(5, -30);
    provider.answer =
        request ->
            request.query().containsKey("next_token")
                ? FakeProvider.Reply.of(400)
                : search(request);
    assertThat(round(0).failed()).containsKey(customer.id);
    provider.answer = this::search;
    provider.requests.clear();

    round(5);

    assertThat(provider.requests.get(0).query()).doesNotContainKey("next_token");
    assertStored(wanted);
  }

  @Test
  void aBackfillResumesAndWakesNoOne() {
    provider.serving(customer, Provider.X);
    post(2, -600);
    List<String> wanted = post(8, -30);

    TestStack.Result capped =
        TestStack.xsr("backfill", customer.id, "--since", "2h", "--cap", "15");
    assertThat(capped.exit()).isEqualTo(1);
    assertThat(capped.err()).contains("daily cap", "--cap");
    assertThat(TestStack.xsr("backfill", customer.id, "--since", "2h").ok().out())
        .contains("2 queued from X");

    assertStored(wanted);
    assertThat(customer.events())
        .allSatisfy(
            event -> {
              assertThat(event.type()).isEqualTo(EventType.BRAND_MENTION);
              assertThat(event.detailsAs(Match.class).urgent()).isFalse();
            });
    assertThat(TestStack.xsr("backfill", customer.id, "--since", "8d").exit()).isEqualTo(2);
  }

  private void poll(String settings, Provider via) {
    customer.apply("competitors: []\nleads: {}\npoll: " + settings);
    provider.serving(customer, via);
  }

  private Round.Report round(int minutesLater) {
    return Ingest.round(Ingest.later(Duration.ofMinutes(minutesLater)), customer);
  }

  private List<String> post(int count, int minutesFromNow) {
    Instant start = Instant.now().plus(Duration.ofMinutes(minutesFromNow));
    List<Posted> made =
        IntStream.range(0, count)
            .mapToObj(i -> new Posted(TestCustomer.newPostId(), start.plusSeconds(i)))
            .toList();
    posts.addAll(made);
    return made.stream().map(Posted::id).toList();
  }

  private void assertStored(List<String> ids) {
    ids.forEach(customer::awaitMatch);
    assertThat(customer.events(EventType.BRAND_MENTION))
        .extracting(Event::tweetId)
        .containsExactlyInAnyOrderElementsOf(ids);
  }

  /** X's recent search, newest first, three posts to a page. */
  private FakeProvider.Reply search(FakeProvider.Request request) {
    if (!DocumentedX.searches(request.query().get("query"))
        || request.query().containsKey("tweet.fields")) {
      return FakeProvider.Reply.of(400);
    }
    Instant start = Instant.parse(request.query().get("start_time"));
    Instant end = Instant.parse(request.query().get("end_time"));
    List<Posted> left =
        after(request.query().get("next_token"), false)
            .filter(post -> !post.at().isBefore(start) && post.at().isBefore(end))
            .toList();
    return FakeProvider.Reply.ok(
        Map.of(
            "data",
                left.stream()
                    .limit(3)
                    .map(
                        post ->
                            Map.of(
                                "id",
                                post.id(),
                                "text",
                                Ingest.COMPLAINT,
                                "author_id",
                                "51",
                                "created_at",
                                post.at()))
                    .toList(),
            "includes", Ingest.includes(),
            "meta",
                left.size() > 3
                    ? Map.of("next_token", left.get(2).id())
                    : Map.of("result_count", left.size())));
  }

  private FakeProvider.Reply events(FakeProvider.Request request, boolean oldestFirst) {
    List<Posted> left = after(request.query().get("cursor"), oldestFirst).toList();
    return FakeProvider.Reply.ok(
        Map.of(
            "events",
            left.stream()
                .limit(3)
                .map(
                    post ->
                        Map.of(
                            "id",
                            "1",
                            "type",
                            "tweet.new",
                            "occurredAt",
                            post.at(),
                            "data",
                            Map.of(
                                "id",
                                post.id(),
                                "text",
                                Ingest.COMPLAINT,
                                "author",
                                Author.of("mira_ok", 84_000L))))
                .toList(),
            "hasMore",
            left.size() > 3,
            "nextCursor",
            left.size() > 3 ? left.get(2).id() : ""));
  }

  private Stream<Posted> after(String cursor, boolean oldestFirst) {
    Comparator<Posted> order = Comparator.comparing(Posted::at);
    Stream<Posted> sorted = posts.stream().sorted(oldestFirst ? order : order.reversed());
    return cursor == null ? sorted : sorted.dropWhile(post -> !post.id().equals(cursor)).skip(1);
  }
}
