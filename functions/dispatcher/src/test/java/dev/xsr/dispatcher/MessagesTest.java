package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Batches;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import java.time.Clock;
import java.util.List;
import java.util.stream.LongStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** What Slack, SMS and EventBridge are given stays within their limits, whatever the posts hold. */
class MessagesTest {
  @Provide
  Arbitrary<String> texts() {
    Arbitrary<String> piece =
        Arbitraries.of("<!channel>", "&", "<", "😀", "a", " ", "\n", "*b*", "...", "@here");
    return Combinators.combine(piece.list().ofMaxSize(6), Arbitraries.of(1, 40, 800))
        .as((pieces, times) -> String.join("", pieces).repeat(times));
  }

  @Property(tries = 60, seed = "1")
  void slackMessagesKeepToTheLimitsAndHoldNoMarkupOfAPost(
      @ForAll("texts") String text, @ForAll @IntRange(min = 1, max = Batches.MAX_SIZE) int count) {
    JsonNode message = Json.mapper().valueToTree(SlackMessage.of(parcel(text, count)));

    assertThat(message.path("blocks").size()).isLessThanOrEqualTo(50);
    assertThat(message.toString().replace("\\n", " ")).hasSizeLessThan(13_000).doesNotContain("<!");
    for (JsonNode object : message.findParents("type")) {
      String shown = object.path("text").asText();
      if (object.path("type").asText().equals("plain_text")) {
        assertThat(shown)
            .hasSizeBetween(1, 3000)
            .doesNotContainPattern("[<>]|&(?!amp;|lt;|gt;)|\\p{Cs}");
      } else if (object.path("type").asText().equals("mrkdwn")) {
        assertThat(shown).hasSizeBetween(1, 3000).doesNotContain("@", "*");
      }
    }
  }

  @Property(tries = 60, seed = "1")
  void anSmsIsShortAndEndsWithTheWholeLink(@ForAll("texts") String text) {
    assertThat(SmsCourier.text(parcel(text, 1)))
        .hasSizeLessThanOrEqualTo(300)
        .endsWith(" https://x.com/i/status/2105000000000000000")
        .doesNotContainPattern("\\p{Cs}");
  }

  @Test
  void everyPostOfADefaultBatchIsLinkedInSlack() {
    Parcel parcel = parcel("hello", 50);

    assertThat(Json.write(SlackMessage.of(parcel)))
        .contains("50 brand mentions for acme")
        .contains(parcel.matches().stream().map(Match::url).toList());
  }

  @Test
  void aBatchTooLargeForEventBridgeKeepsEveryIdAndItsFirstTexts() {
    byte[] detail =
        EventBridgeCourier.detail(parcel("😀".repeat(5000), Batches.MAX_SIZE)).getBytes(UTF_8);

    JsonNode events = Json.tree(detail).path("events");
    assertThat(detail.length).isLessThan(255_000);
    assertThat(events.findValues("tweetId")).hasSize(Batches.MAX_SIZE);
    assertThat(events.at("/0/details/text").asText()).hasSize(10_000);
    assertThat(events.at("/199/details/truncated").asBoolean()).isTrue();
  }

  private static Parcel parcel(String text, int count) {
    Classification decision =
        new Classification(
            Bucket.BRAND_MENTION, "brand", 0.5, Tone.OTHER, false, List.of(), List.of(), List.of());
    List<Event> events =
        LongStream.range(0, count)
            .mapToObj(
                i ->
                    Post.builder(Long.toString(2105000000000000000L + i), text)
                        .author(Author.of("<!here>", 5L))
                        .build())
            .map(
                post ->
                    Event.of(
                        EventId.match("acme", post.id()),
                        EventType.BRAND_MENTION,
                        Clock.systemUTC(),
                        Match.of(post, decision, null)))
            .toList();
    return new Parcel("engagement", "engagement-1", "acme", events, null);
  }
}
