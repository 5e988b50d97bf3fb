package dev.xsr.cli.insight;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

/** A customer's past: posts with the labels that a test gives them, stored some days ago. */
public record Talk(TestCustomer customer) {
  public static Instant daysAgo(int days) {
    return Instant.now().minus(days, ChronoUnit.DAYS).truncatedTo(ChronoUnit.HOURS);
  }

  public Event mention(int daysAgo, Tone tone, String text) {
    return post(daysAgo, Bucket.BRAND_MENTION, tone, text, Author.of("mira_ok", 100L));
  }

  public Event post(int daysAgo, Bucket bucket, Tone tone, String text, Author author) {
    Post post = Post.builder(TestCustomer.newPostId(), text).author(author).build();
    List<String> rivals = text.contains("Potware") ? List.of("Potware") : List.of();
    Classification decision =
        new Classification(bucket, "rule", 0.5, tone, false, List.of("seeded"), List.of(), rivals);
    return stored(
        Event.of(
            EventId.match(customer.id, post.id()),
            EventType.of(bucket),
            Clock.fixed(daysAgo(daysAgo), ZoneOffset.UTC),
            Match.of(post, decision, "xquik")));
  }

  /** The last step of a reply, some minutes after its mention. */
  public void answer(Event mention, int minutes) {
    stored(
        Event.of(
            mention.id().sibling("reply#9"),
            EventType.REPLY_PUBLISHED,
            Clock.fixed(mention.createdAt().plus(minutes, ChronoUnit.MINUTES), ZoneOffset.UTC),
            Map.of("tweetId", mention.tweetId(), "actor", "dana", "writer", "test")));
  }

  public Arrival arrival(Item item) {
    return Arrival.of(customer.id, "xquik", "test", Instant.now(), item);
  }

  /** Gives an arrival to the real classifier. */
  public void classify(Arrival arrival) {
    assertThat(
            TestStack.function("ClassifierFunction", TestStack.stack().services())
                .invoke(SqsEvents.of(1, arrival), SQSBatchResponse.class)
                .getBatchItemFailures())
        .isEmpty();
  }

  private static Event stored(Event event) {
    return Seeds.append(List.of(event)).get(0);
  }
}
