package dev.xsr.cli.ingest;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.put;
import static com.github.tomakehurst.wiremock.client.WireMock.putRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.xsr;
import static dev.xsr.cli.testing.TestStack.xsrWithInput;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.providers.polling.Round;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** X's answers and events are in the forms of its batch compliance quickstart and OpenAPI file. */
class DeletedPostsIT {
  private static final String AT = "\"event_at\":\"2026-10-02T09:00:00.000Z\"";

  private final TestCustomer customer = new TestCustomer();
  private final String bearer = "Bearer token-" + customer.id;
  private final String storage = "/storage/" + customer.id;
  private final Post gone = by("5550001", "Kettlebyte lost my zebra");
  private final Post kept = by("5550002", "Kettlebyte is fine");

  @Test
  void theDailyCheckErasesWhatXSaysIsGoneAndWhatQuotesIt() {
    String neverStored = TestCustomer.newPostId();
    Post quote =
        by("5550002", "Look").toBuilder()
            .quoted(new Reference(neverStored, "someone", "another zebra"))
            .build();
    Ingest.store(customer, gone, kept, quote);
    checkIsOn(outsideUrl(storage));
    jobIs("in_progress");

    assertThat(visit(Duration.ofMinutes(1)).failed()).isEmpty();
    assertThat(log()).contains("zebra");
    jobIs("complete", gone.id(), neverStored);
    assertThat(visit(Duration.ofMinutes(6)).failed()).isEmpty();

    assertThat(log()).doesNotContain("zebra", "5550001").contains(kept.text(), "Look");
    LoggedRequest upload = uploads().get(0);
    assertThat(upload.getBodyAsString().lines())
        .containsExactlyInAnyOrder(gone.id(), kept.id(), quote.id(), neverStored);
    assertThat(upload.getHeader("Content-Type")).isEqualTo("text/plain");
    assertThat(upload.containsHeader("Authorization")).isFalse();
    assertThat(status()).isEmpty();

    visit(Duration.ofHours(23));
    assertThat(uploads()).hasSize(1);
    visit(Duration.ofHours(25));
    assertThat(uploads().get(1).getBodyAsString().lines())
        .containsExactlyInAnyOrder(kept.id(), quote.id());
  }

  @Test
  void aFailingCheckIsReportedUntilItWorksAndALostJobIsMadeAgain() {
    Ingest.store(customer, gone);
    customer.apply("compliance: {check: true}");
    assertThat(visit(Duration.ofMinutes(1)).failed().get(customer.id)).contains("x-bearer-token");

    checkIsOn(outsideUrl(storage));
    jobIs("expired");
    assertThat(visit(Duration.ofMinutes(2)).failed()).as("it rests").isNotEmpty();
    assertThat(uploads()).isEmpty();
    assertThat(visit(Duration.ofHours(1)).failed().get(customer.id)).contains("expired");
    assertThat(status()).contains("expired");

    jobIs("complete", gone.id());
    assertThat(visit(Duration.ofHours(2)).failed()).isEmpty();
    assertThat(uploads()).hasSize(2);
    assertThat(log()).doesNotContain("zebra");
  }

  @Test
  void aResultThatCannotBeReadIsReportedAndHoldsUpNoOther() {
    Ingest.store(customer, gone);
    checkIsOn(outsideUrl(storage));
    jobIs("complete", "no id", gone.id());

    assertThat(visit(Duration.ofMinutes(1)).failed().get(customer.id)).contains("cannot be read");

    assertThat(log()).doesNotContain("zebra");
    assertThat(status()).contains("cannot be read");
    Ingest.store(customer, kept);
    jobIs("complete");
    assertThat(visit(Duration.ofHours(25)).failed()).isEmpty();
    assertThat(uploads().get(1).getBodyAsString()).contains(kept.id());
  }

  @Test
  void aJobWithoutAnAddressGetsNoIds() {
    Ingest.store(customer, gone);
    checkIsOn("");

    assertThat(visit(Duration.ofMinutes(1)).failed().get(customer.id)).contains("upload_url");
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {0, 2, 4})
  void theVisitAfterACrashFinishesTheCheck(int writes) {
    Ingest.store(customer, gone);
    checkIsOn(outsideUrl(storage));
    jobIs("complete", gone.id());

    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      Clock later = Clock.offset(Clock.systemUTC(), Duration.ofMinutes(1));
      assertThat(Ingest.round(proxy.services(later), customer).failed()).isNotEmpty();
    }
    assertThat(visit(Duration.ofMinutes(6)).failed()).isEmpty();

    assertThat(log()).doesNotContain("zebra");
    assertThat(customer.events(EventType.ERASED)).hasSize(1);
  }

  @Test
  void withNeitherSettingNothingIsAskedOrBlankedAndTheStatusSaysSo() {
    Ingest.store(customer, gone);
    checkIsOn(outsideUrl(storage));
    customer.apply("");

    visit(Duration.ofDays(4000));

    assertThat(uploads()).isEmpty();
    assertThat(log()).contains("zebra");
    assertThat(status()).contains("compliance.check", "retention.days");
    assertThat(xsr("status").ok().out()).contains("neither compliance.check nor retention.days");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'id':'POST','action':' Delete','created_at':'2026-10-01T12:00:00.000Z','reason':'protected'}",
        "{'data':{'drop':{'tweet':{'id':'POST','author_id':'5550001'}," + AT + "}}}",
        "{'data':{'withheld':{'tweet':{'id':'POST'},'withheld_in_countries':['XY']," + AT + "}}}",
        "{'data':{'user_suspend':{'user':{'id':'5550001'}," + AT + "}}}",
        "{'data':{'tweet_edit':{'tweet':{'id':'POST9'},'initial_tweet_id':'POST',"
            + "'edit_tweet_ids':['POST','POST9']}}}",
        "{'user_delete':{'id':5550001,'timestamp_ms':'1432228153548'}}"
      })
  void anImportActsOnComplianceResultsAndEvents(String notice) {
    Ingest.store(customer, gone, kept);
    String takenBack =
        """
        {'data':{'user_protect':{'user':{'id':'5550002'}}}}
        {'data':{'user_unprotect':{'user':{'id':'5550002'}}}}
        {'data':{'undrop':{'tweet':{'id':'KEPT'}}}}
        {'id':'KEPT','action':'rehydrate','reason':'scrub_geo'}
        """;

    xsrWithInput(
            (takenBack + notice)
                .replace('\'', '"')
                .replace("POST", gone.id())
                .replace("KEPT", kept.id()),
            "import",
            customer.id,
            "-")
        .ok();

    eventually().until(() -> !log().contains("zebra"));
    assertThat(log()).contains(kept.text());
  }

  @Test
  void anAccountsNoticeReachesItsPostsInTheSameFile() {
    String file =
        Ingest.streamLine(gone.id(), gone.text())
            + "\n{\"data\":{\"user_delete\":{\"user\":{\"id\":\"51\"}}}}";

    assertThat(xsrWithInput(file, "import", customer.id, "-").ok().err()).contains("Erased 1 post");

    assertThat(Ingest.match(customer, gone.id()).wasErased()).isTrue();
  }

  private void checkIsOn(String uploadUrl) {
    customer.apply("compliance: {check: true}");
    customer.secret("x-bearer-token", "token-" + customer.id);
    OUTSIDE.stubFor(
        post("/x/2/compliance/jobs")
            .withHeader("Authorization", equalTo(bearer))
            .willReturn(
                jsonResponse(
                    Json.write(
                        Map.of(
                            "data",
                            Map.of("id", "77", "status", "created", "upload_url", uploadUrl))),
                    200)));
    OUTSIDE.stubFor(put(storage).willReturn(ok()));
  }

  private void jobIs(String status, String... hits) {
    OUTSIDE.stubFor(
        get(urlPathEqualTo("/x/2/compliance/jobs/77"))
            .withHeader("Authorization", equalTo(bearer))
            .willReturn(
                okJson(
                    Json.write(
                        Map.of(
                            "data",
                            Map.of("status", status, "download_url", outsideUrl(storage)))))));
    OUTSIDE.stubFor(
        get(storage)
            .willReturn(
                ok(
                    String.join(
                        "\n",
                        Stream.of(hits)
                            .map(id -> Map.of("id", id, "action", "delete", "reason", "deleted"))
                            .map(Json::write)
                            .toList()))));
  }

  private List<LoggedRequest> uploads() {
    return OUTSIDE.findAll(putRequestedFor(urlPathEqualTo(storage)));
  }

  private Round.Report visit(Duration later) {
    return Ingest.round(Ingest.later(later), customer);
  }

  /** What the status says of this customer's deleted posts. */
  private String status() {
    return String.join(
        "\n",
        Api.each(Api.as(customer, "read").get("status").ok().path("problems"), "/message").stream()
            .filter(message -> message.matches("(?i).*(deleted|compliance).*"))
            .toList());
  }

  private String log() {
    return Json.write(customer.events());
  }

  private static Post by(String authorId, String text) {
    return Post.builder(TestCustomer.newPostId(), text)
        .author(new Author(authorId, "user" + authorId, null, 5L, null))
        .build();
  }
}
