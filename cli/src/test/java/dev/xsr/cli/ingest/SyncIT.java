package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.providers.client.Provider;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SyncIT {
  private final TestCustomer customer = new TestCustomer();
  private final DocumentedX x = new DocumentedX();
  private final DocumentedXquik xquik = new DocumentedXquik();
  private final FakeProvider provider = new FakeProvider(this::answer);

  @AfterEach
  void stop() {
    provider.close();
  }

  @Test
  void streamRulesArePlannedThenMadeThenLeftAloneAndOthersAreNeverTouched() {
    provider.serving(customer, Provider.X);
    ObjectNode foreign =
        FakeProvider.add(x.rules, Map.of("value", "\"invoicing tool\" -is:retweet", "tag", "mine"));

    assertThat(sync().ok().out())
        .containsPattern("add +brand +\\(@kettlebyte OR \"Kettlebyte\"\\) -is:retweet");
    assertThat(provider.writes()).isEmpty();
    assertThat(provider.requestsTo("POST /2/tweets/search/stream/rules")).as("dry runs").hasSize(1);
    sync("--yes").ok();
    assertThat(tags()).containsExactly("mine", tag("brand"), tag("leads"), tag("competitors"));
    assertNoOp();

    customer.apply("competitors: []\nleads: {}");
    sync("--yes").ok();
    assertThat(tags()).containsExactly("mine", tag("brand"));
    assertThat(x.rules).contains(foreign);
  }

  @Test
  void twoCustomersWithTheSameTermsEachGetTheirRules() {
    TestCustomer twin = new TestCustomer();
    provider.serving(customer, Provider.X).serving(twin, Provider.X);

    sync(twin.id, "--yes").ok();

    assertThat(x.rules).hasSize(6);
    assertThat(sync(twin.id, "--yes").ok().err()).contains("Nothing to change");
  }

  @Test
  void aRuleRefusedUnderStatus200FailsAndKeepsTheOldRule() {
    provider.serving(customer, Provider.X);
    sync("--yes").ok();
    customer.apply("brand: {terms: [forbidden]}");

    TestStack.Result result = sync("--yes");

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("add brand", "Invalid Rule").doesNotContain(provider.key);
    assertThat(tags()).contains(tag("brand"));
  }

  @Test
  void xquikGetsMonitorsAndAWebhookWhoseTestDeliveryIsAccepted() {
    provider.serving(customer, Provider.XQUIK);
    ObjectNode foreign =
        FakeProvider.add(xquik.monitors, Map.of("query", "cats", "isActive", true));

    TestStack.Result result = sync("--yes").ok();

    assertThat(result.out() + result.err())
        .doesNotContain(DocumentedXquik.ISSUED)
        .contains("Made 5 of 5");
    assertThat(provider.writes())
        .startsWith(
            "POST /webhooks",
            "POST /webhooks/" + xquik.webhooks.get(0).path("id").asText() + "/test");
    assertNoOp();

    customer.apply("leads: {}");
    sync("--yes").ok();
    assertThat(xquik.monitors)
        .filteredOn(rule -> !rule.path("isActive").asBoolean())
        .extracting(rule -> rule.path("name").asText())
        .containsExactly(tag("leads"));
    assertThat(foreign.path("isActive").asBoolean()).isTrue();
    customer.apply("");
    sync("--yes").ok();
    assertThat(xquik.monitors).hasSize(4).allMatch(rule -> rule.path("isActive").asBoolean());
  }

  @Test
  void anotherCustomersMonitorIsNotTakenForOnesOwn() {
    provider.serving(customer, Provider.XQUIK);
    FakeProvider.add(
        xquik.monitors,
        Map.of("query", "\"invoicing tool\" -is:retweet", "name", "xsr:neighbour:leads"));

    assertThat(sync().out()).contains("is another customer's");
  }

  @Test
  void aWebhookWhoseSecretWasLostIsReplaced() {
    provider.serving(customer, Provider.XQUIK).answer =
        request -> {
          FakeProvider.Reply reply = answer(request);
          return request.route().equals("POST /webhooks") ? FakeProvider.Reply.of(502) : reply;
        };
    assertThat(sync("--yes").exit()).isEqualTo(1);
    assertThat(provider.writes()).containsExactly("POST /webhooks");
    ObjectNode lost = xquik.webhooks.get(0);
    provider.answer = this::answer;

    sync("--yes").ok();

    assertThat(xquik.webhooks).hasSize(1).doesNotContain(lost);
    assertNoOp();
  }

  @Test
  void aWebhookMadeByHandIsKeptWithItsSecret() {
    provider.serving(customer, Provider.XQUIK);
    FakeProvider.add(
        xquik.webhooks,
        Map.of("url", TestStack.stack().url() + "/webhooks/" + customer.id + "/xquik"));

    sync("--yes").ok();

    assertThat(provider.writes()).containsOnly("POST /monitors/keywords");
  }

  @Test
  void eachProviderIsSentARuleInItsOwnDialect() {
    customer.apply(
        "rules: [{name: big, bucket: lead_signal, query: '“late fee”~3 AND min_faves:10 filter:links'}]");
    provider.serving(customer, Provider.X).serving(customer, Provider.XQUIK);

    assertThat(sync("--yes").ok().out()).contains("min_faves:10 is left to the classifier");

    assertThat(x.rules.get(3).path("value").asText()).isEqualTo("\"late fee\"~3 has:links");
    assertThat(xquik.monitors.get(3).path("query").asText())
        .isEqualTo("late fee min_faves:10 filter:links");
    assertNoOp();
  }

  @ParameterizedTest
  @EnumSource(Provider.class)
  void aRuleThatDoesNotFitOrIsRefusedStopsNoOther(Provider via) {
    provider.serving(customer, via);
    sync("--yes").ok();
    customer.apply(
        """
        leads: {}
        rules:
          - {name: long, bucket: lead_signal, query: %s}
          - {name: bad, bucket: lead_signal, query: forbidden}
          - {name: %s, bucket: lead_signal, query: spreadsheets}
        """
            .formatted("word ".repeat(250), "a very long name ".repeat(6)));

    TestStack.Result result = sync("--yes");

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("long: ", "1249 characters", "add bad: ");
    assertThat(via == Provider.X ? x.values() : xquik.activeQueries())
        .hasSize(3)
        .contains("spreadsheets")
        .noneMatch(query -> query.contains("invoicing"));
    assertThat(sync().out()).containsPattern("keep +a very long");
  }

  @Test
  void thePlanHasXsVerdictOnEachRuleAndItsDailyCost() {
    customer.apply("rules: [{name: bad, bucket: lead_signal, query: forbidden}]");
    provider.serving(customer, Provider.X);

    TestStack.Result plan = sync();

    assertThat(plan.exit()).isEqualTo(1);
    assertThat(plan.err()).contains("add bad", "Invalid Rule", "$15.00 a day");
    assertThat(plan.out()).contains("about 1,000 posts and $5.00 a day");
    assertThat(x.rules).isEmpty();
    assertThat(row("brand").path("postsPerDay").asLong()).isEqualTo(1000);
    provider.requests.clear();
    assertThat(row("brand", "--no-forecast").has("postsPerDay")).isFalse();
    assertThat(provider.requestsTo("GET /2/tweets/counts/recent")).isEmpty();
  }

  @Test
  void aForecastThatFailsIsSaidAndStopsNothing() {
    provider.serving(customer, Provider.X).answer =
        request ->
            request.route().contains("counts") ? FakeProvider.Reply.of(403) : answer(request);

    assertThat(sync("--yes").ok().out()).contains("no forecast: ", "answered 403");

    assertThat(x.rules).hasSize(3);
    assertThat(provider.requestsTo("GET /2/tweets/counts/recent")).hasSize(1);
  }

  @Test
  void aMonitorThatXquikPausedAndAFailingWebhookAreShownAndResumed() {
    provider.serving(customer, Provider.XQUIK);
    sync("--yes").ok();
    xquik.monitors.get(0).put("isActive", false).put("pausedReason", "insufficient_credits");
    xquik.webhooks.get(0).put("deliveryStatus", "needs_attention").put("consecutiveFailures", 200);

    assertThat(TestStack.xsr("status").ok().out())
        .containsPattern(customer.id + ".*monitor 'brand'.*insufficient_credits.*\\s.*xsr sync")
        .containsPattern(customer.id + ".*webhook.*needs_attention.*200");
    assertThat(troublesInApi()).contains("insufficient_credits", "needs_attention");

    assertThat(sync("--yes").ok().out()).containsPattern("resume +brand").contains("xsr backfill");

    assertThat(xquik.activeQueries()).hasSize(3);
    assertThat(xquik.webhooks).singleElement().asString().doesNotContain("needs_attention");
    assertThat(troublesInApi()).doesNotContain("monitor", "webhook");
    assertNoOp();
  }

  @Test
  void thePollerNoticesAPausedMonitor() {
    provider.serving(customer, Provider.XQUIK);
    sync("--yes").ok();
    xquik.monitors.get(0).put("isActive", false).put("pausedReason", "insufficient_credits");

    Ingest.round(Ingest.later(Duration.ofMinutes(20)), customer);

    assertThat(troublesInApi()).contains("insufficient_credits");
  }

  @Test
  void anXquikKeyAloneGetsMonitorsUnlessItIsThereForReplies() {
    customer.apply("sources: []\nreplies: {via: xquik}");
    provider.serving(customer, Provider.XQUIK);
    assertThat(sync("--yes").ok().out()).contains("no post could arrive", "stream: {via: xquik}");
    assertThat(xquik.monitors).isEmpty();

    customer.apply("sources: []");

    assertThat(sync("--yes").ok().out()).contains("xsr stream --via xquik", "$0.11 a day");
    assertThat(provider.writes()).hasSize(3).containsOnly("POST /monitors/keywords");
  }

  @Test
  void aPausedCustomerKeepsNothingThatIsBilledAndGetsItBackAfterwards() {
    provider.serving(customer, Provider.X).serving(customer, Provider.XQUIK);
    sync("--yes").ok();
    TestStack.stack().services().customers().standings().pause(customer.id, "test");

    assertThat(sync("--yes").ok().out()).contains("the customer is paused");
    assertThat(x.rules).isEmpty();
    assertThat(xquik.activeQueries()).isEmpty();

    TestStack.stack().services().customers().standings().resume(customer.id);
    sync("--yes").ok();
    assertThat(x.rules).hasSize(3);
    assertThat(xquik.activeQueries()).hasSize(3);
  }

  @Test
  void withNoKeyItSaysHowToStoreOne() {
    TestStack.Result result = sync();

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("xsr secret set " + customer.id + " xquik-api-key");
  }

  private void assertNoOp() {
    provider.requests.clear();
    assertThat(sync("--yes", "--json").ok().json())
        .isNotEmpty()
        .allMatch(row -> row.path("action").asText().equals("keep"));
    assertThat(provider.writes()).isEmpty();
  }

  private TestStack.Result sync(String... more) {
    return TestStack.xsr(
        Stream.concat(Stream.of("sync", customer.id), Stream.of(more)).toArray(String[]::new));
  }

  private String tag(String name) {
    return "xsr:" + customer.id + ":" + name;
  }

  private List<String> tags() {
    return x.rules.stream().map(rule -> rule.path("tag").asText()).toList();
  }

  private FakeProvider.Reply answer(FakeProvider.Request request) {
    return request.route().contains(" /2/") ? x.answer(request) : xquik.answer(request);
  }

  private JsonNode row(String name, String... options) {
    return sync(Stream.concat(Stream.of("--json"), Stream.of(options)).toArray(String[]::new))
        .json()
        .stream()
        .filter(row -> row.path("name").asText().equals(name))
        .findFirst()
        .orElseThrow();
  }

  /** The reasons that the API gives for the customer's troubles. */
  private String troublesInApi() {
    return Api.admin(customer).get("status").json().path("problems").toString();
  }
}
