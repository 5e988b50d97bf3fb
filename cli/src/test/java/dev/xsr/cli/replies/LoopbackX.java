package dev.xsr.cli.replies;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.matchingJsonPath;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.providers.replying.XGrant;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** X as one customer's replying account sees it. Its stubs are kept apart by the access token. */
public final class LoopbackX {
  /** The settings that publish through X. */
  public static final String SETTINGS = "replies: {via: x, account: kettlebyte}";

  /** A post that X allows a reply to. From an author with 84,000 followers it is urgent. */
  public static final String MENTION =
      "@kettlebyte you lost my export and I am still waiting for a fix";

  final String token;

  /** Signs {@code customer} in, with an access token that is good for {@code lifetime}. */
  public LoopbackX(TestCustomer customer, Duration lifetime) {
    token = "access-" + customer.id;
    customer.secret(
        XGrant.SECRET,
        Json.write(
            new XGrant(
                "client",
                "42",
                "kettlebyte",
                lifetime.isNegative() ? "expired" : token,
                "refresh-" + customer.id,
                Instant.now().plus(lifetime))));
    answers(jsonResponse("{\"data\":{\"id\":\"777\",\"text\":\"as sent\"}}", 201));
  }

  public LoopbackX(TestCustomer customer) {
    this(customer, Duration.ofDays(9));
  }

  /** Sends an urgent mention through the real route, and waits until it is in the reply queue. */
  public static String queued(TestCustomer customer, String text) {
    String id = customer.post(text, 84_000L);
    eventually()
        .until(
            () ->
                customer.history(id).stream()
                    .anyMatch(event -> event.type() == EventType.REPLY_QUEUED));
    return id;
  }

  /** How POST /2/tweets answers from now on. At first it makes the reply 777. */
  public void answers(ResponseDefinitionBuilder answer) {
    OUTSIDE.stubFor(
        post("/x/2/tweets")
            .withHeader("Authorization", equalTo("Bearer " + token))
            .willReturn(answer));
  }

  /** Refuses replies to versions that have been edited since, as X's published server code does. */
  void refusesRepliesTo(List<String> superseded) {
    for (String id : superseded) {
      OUTSIDE.stubFor(
          post("/x/2/tweets")
              .withRequestBody(matchingJsonPath("$.reply.in_reply_to_tweet_id", equalTo(id)))
              .willReturn(jsonResponse("{\"detail\":\"The post has been edited\"}", 403)));
    }
  }

  /** The account's timeline holds the reply 888 to {@code tweetId}, or nothing for null. */
  public void timelineHasReplyTo(String tweetId) {
    String data =
        tweetId == null
            ? ""
            : "\"data\":[{\"id\":\"888\",\"referenced_posts\":[{\"type\":\"replied_to\",\"id\":\""
                + tweetId
                + "\"}]}],";
    // As X's specification has it: references come only with the expansion of that name.
    timelineIs(tweetId == null ? "" : "\"data\":[{\"id\":\"888\"}],");
    OUTSIDE.stubFor(
        get(urlPathEqualTo("/x/2/users/42/tweets"))
            .withQueryParam("expansions", equalTo("referenced_posts"))
            .withHeader("Authorization", equalTo("Bearer " + token))
            .willReturn(okJson("{" + data + "\"meta\":{}}")));
  }

  /** The timeline's answer holds {@code data}, whatever is asked for. */
  void timelineIs(String data) {
    OUTSIDE.stubFor(
        get(urlPathEqualTo("/x/2/users/42/tweets"))
            .withHeader("Authorization", equalTo("Bearer " + token))
            .willReturn(okJson("{" + data + "\"meta\":{}}")));
  }

  /** The bodies of all attempts to post. */
  public List<JsonNode> posts() {
    return OUTSIDE
        .findAll(
            postRequestedFor(urlEqualTo("/x/2/tweets"))
                .withHeader("Authorization", equalTo("Bearer " + token)))
        .stream()
        .map(request -> Json.tree(request.getBody()))
        .toList();
  }
}
