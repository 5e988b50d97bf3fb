package dev.xsr.cli.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;

/**
 * Writes events straight to the log, at times and in numbers that the real route is too slow for.
 */
public final class Seeds {
  private Seeds() {}

  public static Event match(String customerId, Bucket bucket, Instant at, String text) {
    return match(customerId, bucket, at, text, "mira_ok", "rule-" + bucket.label());
  }

  public static Event match(
      String customerId, Bucket bucket, Instant at, String text, String author, String rule) {
    Post post =
        Post.builder(TestCustomer.newPostId(), text).author(Author.of(author, 100L)).build();
    Classification decision =
        new Classification(
            bucket,
            rule,
            0.5,
            text.endsWith("?") ? Tone.QUESTION : Tone.OTHER,
            text.endsWith("!"),
            List.of("seeded"),
            List.of(),
            text.contains("Potware") ? List.of("Potware") : List.of());
    return Event.of(
        EventId.match(customerId, post.id()),
        EventType.of(bucket),
        Clock.fixed(at, ZoneOffset.UTC),
        Match.of(post, decision, "xquik"));
  }

  public static Event consumed(Event match, Instant at, String batchId) {
    return Event.of(
        match.id().sibling(Consumed.STEP),
        EventType.CONSUMED,
        Clock.fixed(at, ZoneOffset.UTC),
        new Consumed(match.id(), match.tweetId(), batchId));
  }

  /** Appends the events, and waits until the index shows them. */
  public static List<Event> append(List<Event> events) {
    EventLog log = TestStack.stack().services().events();
    Concurrently.run(
        8,
        thread -> {
          for (int i = thread; i < events.size(); i += 8) {
            log.append(events.get(i));
          }
          return thread;
        });
    Event last = events.get(events.size() - 1);
    EventQuery query =
        new EventQuery(
            last.customerId(),
            last.type(),
            last.createdAt(),
            last.createdAt().plusMillis(1),
            false);
    TestStack.eventually().until(() -> log.page(query, null, 1000).items().contains(last));
    return events;
  }

  /**
   * A request to a handler of the test's own, such as one behind a FaultProxy or with another
   * clock.
   */
  static APIGatewayV2HTTPResponse call(
      Services services, String method, String path, Map<String, String> query, Object body) {
    return TestStack.function("ApiFunction", services)
        .invoke(
            APIGatewayV2HTTPEvent.builder()
                .withPathParameters(Map.of("proxy", path.substring(1)))
                .withQueryStringParameters(query)
                .withHeaders(Map.of("Authorization", "Bearer " + TestStack.file().adminToken()))
                .withBody(body == null ? null : Json.write(body))
                .withRequestContext(
                    APIGatewayV2HTTPEvent.RequestContext.builder()
                        .withHttp(
                            APIGatewayV2HTTPEvent.RequestContext.Http.builder()
                                .withMethod(method)
                                .build())
                        .build())
                .build(),
            APIGatewayV2HTTPResponse.class);
  }

  static JsonNode get(
      Services services, String customerId, String route, Map<String, String> query) {
    APIGatewayV2HTTPResponse answer =
        call(services, "GET", "/v1/customers/" + customerId + "/" + route, query, null);
    assertThat(answer.getStatusCode()).as(answer.getBody()).isEqualTo(200);
    return Json.tree(answer.getBody().getBytes(UTF_8));
  }
}
