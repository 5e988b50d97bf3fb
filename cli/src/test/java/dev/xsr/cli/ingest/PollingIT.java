package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Services;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.json.Json;
import dev.xsr.providers.client.DailyCap;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.polling.PollReport;
import dev.xsr.providers.polling.Round;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PollingIT extends AtPagedProvider {
  @Test
  void theCapBoundsAWalkThroughXquiksOldEvents() {
    poll("{via: xquik, dailyCap: 3}", Provider.XQUIK);
    provider.answer = request -> posts.events(request, true);
    posts.add(30, -600);

    assertThat(round(0).polls().get(0).ending()).isEqualTo(PollReport.Ending.CAPPED);
    assertThat(provider.requests)
        .extracting(request -> request.query().get("limit"))
        .containsExactly("3", "2");
  }

  @ParameterizedTest
  @CsvSource({"'{via: xquik}', CAUGHT_UP", "'{via: xquik, daily_cap: 1000}', CAPPED"})
  void xquiksFreeListingHasNoCapUnlessTheFileSetsOne(String settings, PollReport.Ending ending) {
    poll(settings, Provider.XQUIK);
    provider.answer = request -> posts.events(request, false);
    posts.add(2, -30);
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
    List<String> wanted = posts.add(2, -30);

    PollReport poll = round(0).polls().get(0);
    TestStack.Result backfill = TestStack.xsr("backfill", customer.id);

    assertThat(poll.ending()).isEqualTo(PollReport.Ending.CAUGHT_UP);
    assertThat(poll.problem()).contains("'long' has 589 characters");
    assertThat(backfill.out()).contains("4 queued");
    assertThat(backfill.err()).contains("not searched", "'long'");
    Ingest.assertStored(customer, wanted);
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
    provider.answer = request -> posts.events(request, oldestFirst);
    posts.add(12, -600);
    List<String> wanted = new ArrayList<>(posts.add(4, -30));
    assertThat(round(0).failed()).isEmpty();

    wanted.addAll(posts.add(5, 100));
    provider.answer = request -> FakeProvider.Reply.of(402);
    assertThat(round(120).failed().get(customer.id)).contains("out of credit");
    provider.answer = request -> posts.events(request, oldestFirst);
    provider.requests.clear();
    assertThat(round(300).failed()).isEmpty();

    assertThat(provider.requests).as("of 7 pages").hasSizeLessThanOrEqualTo(3);
    Ingest.assertStored(customer, wanted);
    assertThat(Ingest.match(customer, wanted.get(0)).urgent()).as("a recent post").isTrue();
    assertThat(Ingest.match(customer, wanted.get(8)).urgent()).as("one from the outage").isFalse();
  }

  @Test
  void aPageThatCouldNotBeQueuedIsReadAgain() {
    poll("{via: x}", Provider.X);
    List<String> wanted = posts.add(7, -30);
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

    Ingest.assertStored(customer, wanted);
    assertThat(Ingest.match(customer, wanted.get(0)).rule()).isEqualTo("brand");
  }

  @Test
  void theCapStopsReadsAndTheNextDayGoesOnFromThere() {
    poll("{via: x, dailyCap: 15}", Provider.X);
    List<String> wanted = posts.add(8, -30);

    assertThat(round(0).polls().get(0))
        .extracting(PollReport::ending, PollReport::queued)
        .containsExactly(PollReport.Ending.CAPPED, 6);
    assertThat(provider.requests)
        .extracting(request -> request.query().get("max_results"))
        .containsExactly("15", "12");
    assertThat(TestStack.xsr("status").ok().out())
        .contains("6 queued for " + customer.id + "; the daily cap of 15");
    assertThat(round(24 * 60).polls().get(0).queued()).isEqualTo(2);

    Ingest.assertStored(customer, wanted);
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
    List<String> wanted = posts.add(5, -30);
    provider.answer =
        request ->
            request.query().containsKey("next_token")
                ? FakeProvider.Reply.of(400)
                : posts.search(request);
    assertThat(round(0).failed()).containsKey(customer.id);
    provider.answer = posts::search;
    provider.requests.clear();

    round(5);

    assertThat(provider.requests.get(0).query()).doesNotContainKey("next_token");
    Ingest.assertStored(customer, wanted);
  }

  private void poll(String settings, Provider via) {
    customer.apply("competitors: []\nleads: {}\npoll: " + settings);
    provider.serving(customer, via);
  }

  private Round.Report round(int minutesLater) {
    return Ingest.round(Ingest.later(Duration.ofMinutes(minutesLater)), customer);
  }
}
