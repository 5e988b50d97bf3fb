package dev.xsr.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.SourceActivity;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SourcesIT {
  private final TestCustomer customer =
      new TestCustomer(
          "sources: [{id: xquik, scheme: xquik, quietHours: 2}, {id: x, scheme: x}, {id: relay, scheme: standard-webhooks, quietHours: 0}]");

  @Test
  void onePostByFourRoutesGivesOneEvent() {
    customer.secret("x", "consumer-secret");
    customer.secret("relay", "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw");
    String id = TestCustomer.newPostId();
    String text = "Kettlebyte has a new reports page";
    String activity =
        Json.write(
            Map.of(
                "for_user_id",
                "5",
                "tweet_create_events",
                List.of(Map.of("id_str", id, "text", text))));

    TestStack.xsrWithInput(activity, "send", customer.id, "--source", "x", "--file", "-").ok();
    TestStack.xsr("send", customer.id, "--source", "relay", "--id", id, "--text", text).ok();
    TestStack.xsr("send", customer.id, "--id", id, "--text", text).ok();
    TestStack.xsrWithInput(Ingest.streamLine(id, text, customer.id), "stream", "-").ok();
    SourceActivity sources =
        new SourceActivity(TestStack.stack().services().state(), Clock.systemUTC());
    TestStack.eventually().until(() -> sources.lastDeliveries(customer.id).size() == 4);
    TestStack.awaitClassified();

    assertThat(customer.events()).extracting(Event::type).containsExactly(EventType.BRAND_MENTION);
    assertThat(Ingest.round(Ingest.later(Duration.ofHours(1)), customer).silent()).isEmpty();
    assertThat(Ingest.round(Ingest.later(Duration.ofHours(3)), customer).silent())
        .containsExactly(customer.id + "/xquik");
    assertThat(Ingest.round(Ingest.later(Duration.ofHours(25)), customer).silent())
        .containsExactly(customer.id + "/stream", customer.id + "/x", customer.id + "/xquik");
  }

  @Test
  void statusShowsASilentSourceAndWhyADeliveryWasRefused() {
    Arrival old =
        Arrival.of(
            customer.id,
            "xquik",
            "test",
            Instant.now().minus(Duration.ofHours(3)),
            new Item.Ignored("webhook.test"));
    TestStack.function("ClassifierFunction", TestStack.stack().services())
        .invoke(SqsEvents.of(1, old), SQSBatchResponse.class);
    Web.post(
        TestStack.stack().url() + "/webhooks/" + customer.id + "/x",
        Map.of(),
        "{}".getBytes(UTF_8));

    assertThat(TestStack.xsr("status").ok().out())
        .containsPattern("(?m)^" + customer.id + " +xquik +\\S+Z +SILENT")
        .containsPattern("(?m)^" + customer.id + " +x +never")
        .containsPattern("(?m)^" + customer.id + " last refused .*no secret is set");
    assertThat(TestStack.xsr("status", "--json").ok().json().get(0).path("sources"))
        .anyMatch(
            source ->
                source.path("customerId").asText().equals(customer.id)
                    && source.path("silent").asBoolean());
  }

  @Test
  void theChallengeIsAnsweredOnlyForASourceOfXAndNeverForJson() throws Exception {
    customer.secret("x", "key");

    assertThat(challenge(customer.id + "/x", "abc").body())
        .isEqualTo("{\"response_token\":\"sha256=nBluMtwBdfhvSxy4konWYZ3mvuaZ5MN45oMJ7Zehpqs=\"}");
    assertThat(challenge(customer.id + "/x", Ingest.streamLine("1", "forged")).statusCode())
        .isEqualTo(400);
    HttpResponse<String> otherScheme = challenge(customer.id + "/xquik", "abc");
    assertThat(otherScheme.statusCode()).isEqualTo(401);
    assertThat(challenge("nobody/x", "abc").body()).isEqualTo(otherScheme.body());
  }

  @Test
  void anEditIsANewEventThatNamesItsOriginalAndSharesItsReplyItem() {
    Post first =
        Post.builder(TestCustomer.newPostId(), Ingest.COMPLAINT)
            .author(Author.of("mira_ok", 84_000L))
            .build();
    Post edit =
        Post.builder(TestCustomer.newPostId(), Ingest.COMPLAINT + " again")
            .author(first.author())
            .editOf(first.id())
            .build();

    Ingest.store(customer, first, edit);

    assertThat(Ingest.match(customer, edit.id()).editOf()).isEqualTo(first.id());
    assertThat(customer.events(EventType.REPLY_QUEUED)).hasSize(1);
  }

  private static HttpResponse<String> challenge(String route, String token) throws Exception {
    URI uri =
        URI.create(
            TestStack.stack().url()
                + "/webhooks/"
                + route
                + "?crc_token="
                + URLEncoder.encode(token, UTF_8));
    return HttpClient.newHttpClient()
        .send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
  }
}
