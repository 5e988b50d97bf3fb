package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.polling.Round;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the tests of arriving posts share. */
final class Ingest {
  static final String COMPLAINT = "Kettlebyte lost my export";

  private Ingest() {}

  static Services later(Duration by) {
    return TestStack.servicesAt(Clock.offset(Clock.systemUTC(), by));
  }

  /** Waits for these posts, which must be the customer's only brand mentions. */
  static void assertStored(TestCustomer customer, List<String> postIds) {
    postIds.forEach(customer::awaitMatch);
    assertThat(customer.events(EventType.BRAND_MENTION))
        .extracting(Event::tweetId)
        .containsExactlyInAnyOrderElementsOf(postIds);
  }

  /** Runs the real poller for one customer. */
  static Round.Report round(Services services, TestCustomer customer) {
    try {
      return Json.read(
          TestStack.function("PollerFunction", services)
              .invoke(Json.write(new Round.Request(customer.id))),
          Round.Report.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives the real classifier one batch, and says whether all of it succeeded. */
  static boolean classify(Services services, TestCustomer customer, Item... items) {
    Object[] arrivals =
        Stream.of(items)
            .map(item -> Arrival.of(customer.id, "xquik", "test", Instant.now(), item))
            .toArray();
    return TestStack.function("ClassifierFunction", services)
        .invoke(SqsEvents.of(1, arrivals), SQSBatchResponse.class)
        .getBatchItemFailures()
        .isEmpty();
  }

  static void store(TestCustomer customer, Post... posts) {
    assertThat(
            classify(
                TestStack.stack().services(),
                customer,
                Stream.of(posts).map(Item.Posted::new).toArray(Item[]::new)))
        .isTrue();
  }

  static Match match(TestCustomer customer, String postId) {
    return customer.awaitMatch(postId).detailsAs(Match.class);
  }

  /** A line of X's stream, by an author with many followers. */
  static String streamLine(String postId, String text, String... tags) {
    return Json.write(
        Map.of(
            "data", Map.of("id", postId, "text", text, "author_id", "51"),
            "includes", includes(),
            "matching_rules", Stream.of(tags).map(tag -> Map.of("tag", tag)).toList()));
  }

  static Map<String, Object> includes() {
    return Map.of(
        "users",
        List.of(
            Map.of(
                "id",
                "51",
                "username",
                "mira_ok",
                "public_metrics",
                Map.of("followers_count", 84_000))));
  }
}
