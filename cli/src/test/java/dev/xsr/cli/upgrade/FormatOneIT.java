package dev.xsr.cli.upgrade;

import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.upgrade.FormatOne.assertHolds;
import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.aws.secrets.FileSecretStore;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.PublishRequest;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Tokens;
import dev.xsr.providers.replying.XGrant;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Everything that the first release stored opens in this one, whole. */
class FormatOneIT {
  private static final Clock THEN = Clock.fixed(FormatOne.WRITTEN, ZoneOffset.UTC);

  /** The type that reads each kind of State row today, by a pattern of "partition name". */
  private static final Map<String, String> READERS =
      Map.ofEntries(
          entry("activity#.*", "core.routing.SourceActivity$LastDelivery"),
          entry("alerts#.*", "core.delivery.Alerts$Raised"),
          entry("checkpoints#.* \\w+", "core.drain.Checkpoints$Checkpoint"),
          entry("checkpoints#.*:passed-over", "core.drain.Checkpoints$PassedOver"),
          entry("customers .*", "core.customers.CustomerFile"),
          entry("deliveries#.* failures:.*", "core.delivery.Failures"),
          entry("deliveries#.* sample:.*", "core.delivery.Outcome"),
          entry("deliveries#.* slots:.*", "core.delivery.Slots$Taken"),
          entry("followers#.*", "providers.followers.FollowerLookups$Known"),
          entry("leases#.*", "providers.replying.XGrants$Lease"),
          entry("limits#.*", "providers.client.RateLimits$Closed"),
          entry("polls#.* backfill", "providers.polling.Poller$Unfinished"),
          entry("polls#.* last", "providers.polling.PollReport"),
          entry("polls#.*#xquik", "providers.polling.Pager$Checkpoint"),
          entry("reads#.*", "providers.client.DailyCap$Spent"),
          entry("refusals .*", "providers.intake.Refusals$Recent"),
          entry("rounds .*", "providers.polling.Round$Position"),
          entry("runs .*", "core.drain.Checkpoints$LastRun"),
          entry("statistics#.*", "core.statistics.Rollup"),
          entry("sweeps#.*", "core.erasure.Sweeper$Progress"),
          entry("sync#.*", "providers.sync.Webhooks$Made"),
          entry("tokens#.*", "core.tokens.Tokens$Stored"),
          entry("volume#.*", "core.drain.Spikes$Volume"));

  private final FormatOne asWritten = new FormatOne(FormatOne.CUSTOMER);
  private final String id = "old" + TestCustomer.newPostId();
  private final FormatOne own = new FormatOne(id);
  private final Services shared = TestStack.stack().services();

  @AfterEach
  void retire() {
    shared.state().delete(Key.of("customers", id));
  }

  @Test
  void everyStateRowIsReadWithNothingLostAndTheTokensStillOpen() throws ClassNotFoundException {
    TestStack.copyStateTable(shared, id);
    Services services = new Services(shared.environment().with("XSR_STATE_TABLE", id), THEN);
    for (String file : List.of("state-in-passing.jsonl", "state.jsonl")) {
      for (JsonNode row : asWritten.lines(file)) {
        FormatOne.put(services, "XSR_STATE_TABLE", row);
        assertReads(services.state(), row);
      }
    }

    for (JsonNode issued : asWritten.lines("tokens.jsonl")) {
      assertThat(new Tokens(services.state(), THEN).verify(issued.path("token").asText()))
          .hasValueSatisfying(
              token -> {
                assertThat(token.role().label()).isEqualTo(issued.path("role").asText());
                assertThat(token.reaches(FormatOne.CUSTOMER)).isTrue();
                assertThat(token.reaches("another")).isEqualTo(token.role() == Role.ADMIN);
              });
    }
    assertThat(services.customers().all()).hasSize(2);
  }

  @Test
  void theCustomerFileMeansWhatItMeant() {
    JsonNode stored =
        asWritten.lines("state.jsonl").stream()
            .filter(
                row ->
                    row.at("/pk/S").asText().equals("customers") && row.at("/value/S").isTextual())
            .map(row -> FormatOne.parse(row.at("/value/S").asText()))
            .findFirst()
            .orElseThrow();
    CustomerFile parsed = CustomerFile.parse(stored.path("text").asText());

    assertHolds(parsed, stored);
    assertThat(Json.read(stored.toString(), CustomerFile.class))
        .as("applying it again changes nothing")
        .isEqualTo(parsed);
  }

  @Test
  void everySecretOpens() throws IOException {
    FileSecretStore store = new FileSecretStore(FormatOne.FOLDER.resolve("secrets"));
    for (Path file : secretFiles()) {
      Secret secret = store.read(FormatOne.CUSTOMER, file.getFileName().toString()).orElseThrow();
      String text = Files.readString(file);
      assertHolds(
          secret,
          text.startsWith("{")
              ? FormatOne.parse(text).path("secret")
              : Json.mapper().valueToTree(Map.of("value", text.strip())));
      assertThat(secret.isFor("whoever the settings name")).isTrue();
    }

    assertThat(store.read(FormatOne.CUSTOMER, "xquik").orElseThrow().validAt(FormatOne.WRITTEN))
        .containsExactly("second-signing-secret", "first-signing-secret");
    String grant = store.read(FormatOne.CUSTOMER, XGrant.SECRET).orElseThrow().value();
    assertHolds(Json.read(grant, XGrant.class), FormatOne.parse(grant));
  }

  @Test
  void eventsAndRepliesAreToldAsTheyWere() throws IOException {
    load(row -> true);
    List<JsonNode> events = own.lines("answers/events.jsonl");
    Api api = new Api(id, TestStack.file().adminToken());

    assertHolds(
        TestStack.xsr("events", id, "--json").ok().json(), Json.mapper().valueToTree(events));
    for (JsonNode reply : own.lines("answers/replies.jsonl")) {
      assertHolds(api.get("replies/" + reply.path("tweetId").asText()).ok(), reply);
    }
    for (String route :
        List.of(
            "settings",
            "status",
            "statistics",
            "events",
            "unconsumed?type=brand_mention",
            "replies")) {
      api.get(route).ok();
    }
  }

  @Test
  void everyMessageIsReadWholeAndARepeatOfItSendsNoPostAgain() throws IOException {
    load(row -> true);
    try (FaultProxy proxy = new FaultProxy()) {
      for (JsonNode message : own.lines("messages.jsonl")) {
        proxy.calls.clear();
        handle(proxy.services(THEN), message);
        assertThat(proxy.calls.stream().anyMatch(call -> call.is("SendMessage", "DeadLetters")))
            .as("whether %s is dead-lettered", message)
            .isEqualTo(message.path("queue").asText().equals("MatchesDeadLetters"));
      }
    }
    assertThat(OUTSIDE.findAll(postRequestedFor(urlPathMatching("/" + id + "/.*"))))
        .as("only the sample, and the batch that had been dead-lettered")
        .map(request -> request.getHeader("webhook-id"))
        .isNotEmpty()
        .allMatch(batch -> batch.contains("test-") || batch.contains("outreach-"));
  }

  @Test
  void messagesThatWereStillQueuedAreCarriedOut() throws IOException {
    String post = "2105000000000000120";
    load(
        row ->
            !row.at("/type/S").asText().equals("x_stream_delivered")
                && !row.at("/pk/S").asText().endsWith(post));

    for (JsonNode message : own.lines("messages.jsonl")) {
      String body = message.path("body").asText();
      if (body.contains(post)
          || (body.contains("\"type\":\"urgent\"") && body.contains("[\"agent\"]"))) {
        handle(TestStack.servicesAt(THEN), message);
      }
    }

    assertThat(
            shared
                .events()
                .find(EventId.match(id, post))
                .orElseThrow()
                .detailsAs(Match.class)
                .toPost()
                .quoted()
                .text())
        .isEqualTo("Quoted words");
    OUTSIDE.verify(
        1,
        postRequestedFor(urlPathEqualTo("/" + id + "/agent"))
            .withRequestBody(containing("you lost my export")));
  }

  private static void assertReads(StateStore state, JsonNode row) throws ClassNotFoundException {
    Key key = Key.of(row.at("/pk/S").asText(), row.at("/sk/S").asText());
    if (row.has("members")) {
      int size = row.at("/members/SS").size();
      assertThat(state.claim(key, row.at("/members/SS/0").asText(), size)).isTrue();
      assertThat(state.claim(key, "another", size)).isFalse();
    } else if (!row.has("value")) {
      assertThat(state.counts(key))
          .isNotEmpty()
          .allSatisfy(
              (name, count) ->
                  assertThat(count).isEqualTo(row.path("n:" + name).path("N").asLong()));
    } else {
      String kind =
          READERS.keySet().stream()
              .filter((key.partition() + " " + key.name())::matches)
              .findFirst()
              .orElseThrow();
      assertHolds(
          state.get(key, Class.forName("dev.xsr." + READERS.get(kind))).orElseThrow().value(),
          state.get(key, JsonNode.class).orElseThrow().value());
    }
  }

  private static void handle(Services services, JsonNode message) {
    String queue = message.path("queue").asText();
    String body = message.path("body").asText();
    boolean matches = queue.startsWith("Matches");
    boolean replies = queue.startsWith("Replies");
    Class<?> type = matches ? Arrival.class : replies ? PublishRequest.class : Batch.class;
    assertHolds(Json.read(body, type), FormatOne.parse(body));
    assertThat(
            TestStack.function(
                    matches
                        ? "ClassifierFunction"
                        : replies ? "PublisherFunction" : "DispatcherFunction",
                    services)
                .invoke(SqsEvents.of(1, body), SQSBatchResponse.class)
                .getBatchItemFailures())
        .as(body)
        .isEmpty();
  }

  /** Puts the customer's own rows, the chosen events and the secrets into the shared stack. */
  private void load(Predicate<JsonNode> events) throws IOException {
    OUTSIDE.stubFor(post(urlPathMatching("/" + id + "/.*")).willReturn(ok("ok")));
    own.lines("events.jsonl").stream()
        .filter(events)
        .forEach(row -> FormatOne.put(shared, "XSR_EVENTS_TABLE", row));
    own.lines("state.jsonl").stream()
        .filter(
            row ->
                row.at("/pk/S").asText().endsWith("#" + id) || row.at("/sk/S").asText().equals(id))
        .forEach(row -> FormatOne.put(shared, "XSR_STATE_TABLE", row));
    FileSecretStore store = new FileSecretStore(FormatOne.FOLDER.resolve("secrets"));
    for (Path file : secretFiles()) {
      String name = file.getFileName().toString();
      String value = store.read(FormatOne.CUSTOMER, name).orElseThrow().value();
      shared
          .secrets()
          .set(
              id,
              name,
              value.replace("http://127.0.0.1:18431", TestStack.outsideUrl("/" + id)),
              Duration.ZERO);
    }
  }

  private static List<Path> secretFiles() throws IOException {
    try (Stream<Path> files =
        Files.list(FormatOne.FOLDER.resolve("secrets").resolve(FormatOne.CUSTOMER))) {
      return files.toList();
    }
  }
}
