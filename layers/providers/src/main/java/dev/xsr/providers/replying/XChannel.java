package dev.xsr.providers.replying;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.replies.ReplyChannel;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.Outcome;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderClient;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Replies through X's API. A lost answer is settled by reading the account's own timeline. */
final class XChannel implements ReplyChannel {
  /** How long after sending a reply's absence from the timeline shows that it is not there. */
  private static final Duration TIMELINE_LAG = Duration.ofMinutes(10);

  private static final int MAX_PAGES = 5;

  private final ProviderClient client;
  private final String baseUrl;
  private final String customerId;
  private final XGrants grants;
  private final XGrant grant;
  private final Clock clock;

  XChannel(ProviderClient client, String baseUrl, String customerId, XGrants grants, Clock clock) {
    this.client = client;
    this.baseUrl = baseUrl;
    this.customerId = customerId;
    this.grants = grants;
    this.grant = grants.current(customerId);
    this.clock = clock;
  }

  @Override
  public Result post(Submission reply) {
    if (!grant.username().equalsIgnoreCase(reply.account())) {
      return new Refused(
          "the sign-in to X is @"
              + grant.username()
              + "'s, and replies.account is @"
              + reply.account());
    }
    Outcome outcome =
        client.once(
            Call.post(
                customerId,
                "X POST /2/tweets",
                URI.create(baseUrl + "/2/tweets"),
                Provider.X.credentials(grant.accessToken()),
                Json.write(
                    Map.of(
                        "text",
                        reply.text(),
                        "reply",
                        Map.of("in_reply_to_tweet_id", reply.inReplyTo())))));
    if (outcome instanceof Outcome.Answered answered && answered.status() == 401) {
      grants.refused(grant);
      return new Refused(
          "X refused the sign-in; approve the reply again, and if that fails too, run 'xsr auth x "
              + customerId
              + "'");
    }
    if (outcome instanceof Outcome.Answered answered && answered.ok()) {
      String id = answered.json().at("/data/id").asText();
      return Post.isId(id)
          ? new Published(id)
          : new Unknown("X answered " + answered.status() + " without the reply's id");
    }
    return Failures.of(outcome);
  }

  @Override
  public Result settle(Submission reply) {
    String timeline =
        baseUrl
            + "/2/users/"
            + grant.userId()
            + "/tweets?max_results=100&expansions=referenced_posts&start_time="
            + reply.sentAt().minusSeconds(60).truncatedTo(ChronoUnit.SECONDS);
    String next = "";
    boolean anyPosts = false;
    boolean anyReferences = false;
    for (int pages = 0; pages < MAX_PAGES; pages++) {
      Outcome outcome =
          client.once(
              Call.get(
                      customerId,
                      "X GET /2/users/:id/tweets",
                      URI.create(timeline + next),
                      Provider.X.credentials(grant.accessToken()))
                  .within(Duration.ofSeconds(8)));
      if (!(outcome instanceof Outcome.Answered answered && answered.ok())) {
        return new Unknown("the account's timeline could not be read: " + outcome.reason());
      }
      JsonNode page = answered.json();
      Optional<JsonNode> found =
          page.path("data")
              .valueStream()
              .filter(post -> answers(post, reply.inReplyTo()))
              .findFirst();
      if (found.isPresent()) {
        return new Published(found.get().path("id").asText());
      }
      anyPosts |= !page.path("data").isEmpty();
      anyReferences |=
          page.path("data").valueStream().flatMap(XChannel::references).findAny().isPresent();
      if (!page.at("/meta/next_token").isTextual()) {
        if (anyPosts && !anyReferences) {
          // X may have ignored the request for them, and then any of these could be the reply.
          return new Unknown("the account's timeline does not say what its posts reply to");
        }
        boolean conclusive =
            page.has("meta")
                && grant.username().equalsIgnoreCase(reply.account())
                && clock.instant().isAfter(reply.sentAt().plus(TIMELINE_LAG));
        return conclusive
            ? new Refused("no answer came from X, and the reply is not on the account's timeline")
            : new Unknown("it is not on the account's timeline yet");
      }
      next = "&pagination_token=" + URLEncoder.encode(page.at("/meta/next_token").asText(), UTF_8);
    }
    return new Unknown("the account has posted too much since to find it");
  }

  // By what it replies to and not by its text, which X changes: it adds handles and shortens links.
  private static boolean answers(JsonNode post, String tweetId) {
    return references(post)
        .anyMatch(
            other ->
                other.path("type").asText().equals("replied_to")
                    && other.path("id").asText().equals(tweetId));
  }

  private static Stream<JsonNode> references(JsonNode post) {
    return Stream.of("referenced_tweets", "referenced_posts")
        .flatMap(name -> post.path(name).valueStream());
  }
}
