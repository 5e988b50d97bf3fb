package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.json.Json;
import dev.xsr.core.state.Key;
import dev.xsr.core.statistics.Range;
import dev.xsr.core.statistics.Statistics;
import dev.xsr.core.statistics.Summary;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StatisticsIT {
  private static final Instant NOON = Instant.parse("2026-03-10T12:30:00Z");

  private final TestCustomer customer = new TestCustomer();

  @Test
  void figuresAreTheSameFromTheLogAndFromRollups() {
    Event early = match(Bucket.BRAND_MENTION, "2026-03-09T12:59:59.999Z", "just outside the day");
    Event a = match(Bucket.BRAND_MENTION, "2026-03-09T13:00:00Z", "better than Potware!");
    Event b = match(Bucket.BRAND_MENTION, "2026-03-10T00:00:00Z", "midnight");
    Seeds.append(
        List.of(
            early,
            a,
            b,
            match(Bucket.COMPETITOR, "2026-03-10T12:29:00Z", "Potware, too new for a rollup"),
            match(Bucket.NOISE, "2026-03-10T01:00:00Z", "Potware giveaway"),
            Seeds.consumed(a, Instant.parse("2026-03-10T01:59:59Z"), "one"),
            Seeds.consumed(b, Instant.parse("2026-03-10T02:00:01Z"), "one")));

    JsonNode day = at(NOON, "24h");

    assertThat(day.path("totals").toString())
        .isEqualTo("{\"brand_mention\":2,\"lead_signal\":0,\"competitor\":1,\"noise\":1}");
    assertThat(day.path("series")).hasSize(24);
    assertThat(day.at("/series/0/start").asText()).isEqualTo("2026-03-09T13:00:00.000Z");
    assertThat(
            List.of(
                day.at("/series/0/counts/brand_mention"),
                day.at("/series/11/counts/brand_mention"),
                day.at("/series/23/counts/competitor"),
                day.path("urgent"),
                day.path("agentRuns")))
        .allMatch(count -> count.asInt() == 1);
    assertThat(Api.each(day.path("shareOfVoice"), "/share")).containsExactly("0.5", "0.5");
    assertThat(day.at("/noisiestRules/0").toString())
        .isEqualTo("{\"rule\":\"rule-noise\",\"matches\":1,\"noise\":1}");
    assertThat(day.at("/savings/dollarsSaved").asDouble()).isEqualTo(0.3);
    assertThat(at(NOON, "24h")).isEqualTo(day);
    assertThat(at(NOON.plus(2, ChronoUnit.DAYS), "7d").at("/savings/matches").asInt()).isEqualTo(5);
  }

  @Test
  void anEventThatReachesTheIndexLateIsStillCounted() {
    Seeds.append(
        List.of(
            match(Bucket.NOISE, "2026-03-10T12:00:00Z", "old"),
            match(Bucket.NOISE, "2026-03-10T12:29:59Z", "new")));
    assertThat(at(NOON, "24h").at("/totals/noise").asInt()).isEqualTo(2);

    Seeds.append(List.of(match(Bucket.NOISE, "2026-03-10T12:28:00Z", "late")));

    assertThat(at(NOON.plusSeconds(600), "24h").at("/totals/noise").asInt()).isEqualTo(3);
  }

  @Test
  void requestsThatRunOutOfTimeOrRaceAddUpToTheExactCount() {
    Seeds.append(
        IntStream.range(0, 200)
            .mapToObj(
                i ->
                    Seeds.match(
                        customer.id, Bucket.NOISE, NOON.minusSeconds(600 + i / 2 * 1000L), "post"))
            .toList());
    Services services = TestStack.servicesAt(Clock.fixed(NOON, ZoneOffset.UTC));
    Statistics statistics = new Statistics(services.events(), services.state(), services.clock());
    Customer settings = TestStack.stack().customer(customer.id);
    Supplier<Summary> hurried =
        () -> {
          AtomicInteger left = new AtomicInteger(45);
          return statistics.of(settings, Range.WEEK, () -> left.decrementAndGet() > 0);
        };

    assertThat(Concurrently.run(3, unused -> hurried.get())).noneMatch(Summary::complete);

    assertThat(TestStack.eventually().until(hurried::get, Summary::complete).matches())
        .isEqualTo(200);
  }

  @Test
  void thousandsOfLongRuleNamesStillFitADaysRow() {
    Instant midnight = Instant.parse("2026-03-09T00:00:00Z");
    Seeds.append(
        IntStream.range(0, 24 * 70)
            .mapToObj(
                i ->
                    Seeds.match(
                        customer.id,
                        Bucket.NOISE,
                        midnight.plusSeconds(i % 24 * 3600L),
                        "post",
                        "a",
                        i + "語".repeat(170)))
            .toList());

    JsonNode week = at(NOON, "7d");

    assertThat(week.at("/totals/noise").asInt()).isEqualTo(24 * 70);
    assertThat(week.at("/noisiestRules/0/rule").asText()).isEqualTo("(others)");
  }

  @Test
  void aBurstIsReadOnceHoweverOftenItIsAskedFor() {
    Seeds.append(
        IntStream.range(0, 600)
            .mapToObj(i -> Seeds.match(customer.id, Bucket.NOISE, NOON.minusSeconds(60), "post"))
            .toList());
    long first = bytesRead(NOON);

    Seeds.append(
        List.of(
            match(Bucket.NOISE, "2026-03-10T12:28:00Z", "late"),
            match(Bucket.NOISE, "2026-03-10T12:30:09Z", "new")));

    assertThat(bytesRead(NOON.plusSeconds(10))).isLessThan(first / 20);
    assertThat(at(NOON.plusSeconds(10), "7d").at("/totals/noise").asInt()).isEqualTo(601);
    assertThat(at(NOON.plusSeconds(301), "7d").at("/totals/noise").asInt()).isEqualTo(602);
  }

  @Test
  void anEventInTheMillisecondWhereCountingStoppedIsCountedOnce() {
    Seeds.append(List.of(match(Bucket.NOISE, "2026-03-10T12:25:00Z", "five minutes old")));
    at(NOON.plusNanos(500_000), "24h");

    assertThat(at(NOON.plusSeconds(1), "24h").at("/totals/noise").asInt()).isEqualTo(1);
  }

  @Test
  void aRollupOfFormatOneOpensAndIsCountedAgain() {
    Seeds.append(List.of(match(Bucket.BRAND_MENTION, "2026-03-09T13:00:00Z", "then")));
    String row =
        """
        {"day":"2026-03-09","through":"2026-03-10T00:00:00.000Z","batches":["one"],
         "hours":{"13":{"BUCKET:brand_mention":1,"RULE:rule-brand_mention":1}}}""";
    TestStack.stack()
        .services()
        .state()
        .put(Key.of("statistics#" + customer.id, "2026-03-09"), Json.read(row, JsonNode.class));

    JsonNode week = at(NOON, "7d");

    assertThat(week.at("/totals/brand_mention").asInt()).isEqualTo(1);
    assertThat(at(NOON, "7d")).isEqualTo(week);
  }

  @Test
  void onlyWhatADestinationOrAPullingAgentWouldHaveHadIsSaved() {
    Instant at = NOON.minusSeconds(3600);
    List<Event> matches =
        Stream.of(
                Bucket.BRAND_MENTION,
                Bucket.BRAND_MENTION,
                Bucket.BRAND_MENTION,
                Bucket.COMPETITOR,
                Bucket.LEAD_SIGNAL,
                Bucket.NOISE)
            .map(bucket -> Seeds.match(customer.id, bucket, at, "post"))
            .toList();
    Seeds.append(matches);
    Seeds.append(
        List.of(
            Seeds.consumed(matches.get(0), at, "engagement-" + UUID.randomUUID()),
            Seeds.consumed(matches.get(3), at, "research-" + UUID.randomUUID())));
    assertThat(saved()).containsExactly(0, 0, 0);

    customer.apply("destinations: [{id: pager, kind: slack, when: [alert]}]");
    assertThat(saved()).containsExactly(0, 0, 0);

    customer.apply("destinations: [{id: team, kind: slack}]");
    assertThat(saved()).containsExactly(4, 1, 3);

    customer.apply("");
    Seeds.append(List.of(Seeds.consumed(matches.get(4), NOON.minusSeconds(1), "my-agent")));
    assertThat(saved()).containsExactly(6, 1, 5);
  }

  @Test
  void thePriceOfARunAndTheRangeAreTheCallers() {
    customer.apply("destinations: [{id: team, kind: slack, when: [lead_signal]}]");
    Seeds.append(List.of(match(Bucket.LEAD_SIGNAL, "2026-03-01T10:00:00Z", "post")));
    Api api = Api.as(customer, "read");

    JsonNode days = api.get("statistics?since=2026-02-27&until=2026-03-02&pricePerRun=0.2").ok();

    assertThat(days.at("/savings/dollarsSaved").asDouble()).isEqualTo(0.2);
    assertThat(Api.each(days.path("series"), "/counts/lead_signal")).containsExactly("0", "0", "1");
    api.get("statistics?pricePerRun=NaN").isProblem(400, "pricePerRun");
    api.get("statistics?range=1y").isProblem(400, "24h");
    api.get("statistics?range=7d&since=2026-03-01").isProblem(400, "either range");
    api.get("statistics?since=2026-03-02&until=2026-03-01").isProblem(400, "before until");
    api.get("statistics?since=2020-01-01").isProblem(400, "366 days");
  }

  /** Matches, runs, and runs saved. */
  private List<Integer> saved() {
    JsonNode savings = at(NOON, "24h").path("savings");
    return Stream.of("matches", "agentRuns", "runsSaved")
        .map(name -> savings.path(name).asInt())
        .toList();
  }

  private long bytesRead(Instant now) {
    try (FaultProxy proxy = new FaultProxy()) {
      Services services = proxy.services(Clock.fixed(now, ZoneOffset.UTC));
      Seeds.get(services, customer.id, "statistics", Map.of("range", "7d"));
      return proxy.bytesRead();
    }
  }

  private JsonNode at(Instant now, String range) {
    return Seeds.get(
        TestStack.servicesAt(Clock.fixed(now, ZoneOffset.UTC)),
        customer.id,
        "statistics",
        Map.of("range", range));
  }

  private Event match(Bucket bucket, String at, String text) {
    return Seeds.match(customer.id, bucket, Instant.parse(at), text);
  }
}
