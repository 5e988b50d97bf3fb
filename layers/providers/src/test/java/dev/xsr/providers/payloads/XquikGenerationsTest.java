package dev.xsr.providers.payloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class XquikGenerationsTest {
  @Test
  void theFirstGenerationHasMetricsAndTheMonitoredAccountAsAuthor() {
    Post post =
        read(
            """
        {"eventType":"tweet.reply","username":"potware","data":{"tweetId":"103","text":"Fixed",
         "inReplyToTweetId":"101","inReplyToUsername":"mira_ok","metrics":{"likes":12,"retweets":2,"replies":0}}}""");

    assertThat(post.id()).isEqualTo("103");
    assertThat(post.author()).isEqualTo(Author.of("potware", null));
    assertThat(post.engagement()).isEqualTo(new Engagement(12L, 2L, 0L, null));
    assertThat(post.replyTo()).isEqualTo(new Reference("101", "mira_ok", null));
  }

  @Test
  void aFirstGenerationRepostHasNoText() {
    Post post =
        read(
            """
        {"eventType":"tweet.retweet","username":"potware","data":{"tweetId":"104","retweetedTweetId":"9"}}""");

    assertThat(post.text()).isEmpty();
    assertThat(post.repostOf().id()).isEqualTo("9");
  }

  @Test
  void theSecondGenerationHasAnAuthorAndAQuotedPost() {
    Post post =
        read(
            """
        {"eventType":"tweet.quote","username":"watched","data":{"id":"105","text":"Look","isQuote":true,
         "author":{"id":"5","userName":"jo"},"quoted_tweet":{"id":"8","text":"Tea &amp; cake"},
         "createdAt":"2026-10-02T09:16:00.000Z"}}""");

    assertThat(post.author().username()).isEqualTo("jo");
    assertThat(post.author().followers()).isNull();
    assertThat(post.quoted().text()).isEqualTo("Tea & cake");
    assertThat(post.postedAt()).isEqualTo("2026-10-02T09:16:00Z");
  }

  @Test
  void theThirdGenerationNamesItsQuery() {
    assertThat(
            read("""
        {"eventType":"tweet.new","schemaVersion":1,"deliveryId":"7","query":"kettlebyte",
         "data":{"id":"106","text":"Hi","author":{"userName":"jo"}}}""")
                .upstream())
        .containsExactly("kettlebyte");
  }

  @Test
  void theFourthGenerationHasAMonitorFollowersAndLongText() {
    Post post =
        read(
            """
        {"eventType":"post.reply.new","monitorName":"brand","query":"kettlebyte","authorUsername":"watched",
         "data":{"id":"107","text":"Cut…","noteTweet":{"text":"Whole, 1 &lt; 2 &amp;lt;"},"likeCount":3,
         "author":{"username":"mira_ok","followers":8400}}}""");

    assertThat(post.text()).isEqualTo("Whole, 1 < 2 &lt;");
    assertThat(post.author()).isEqualTo(Author.of("mira_ok", 8400L));
    assertThat(post.upstream()).containsExactly("brand", "kettlebyte");
  }

  static Stream<Arguments> unreadable() {
    return Stream.of(
        Arguments.of("{\"eventType\":", "not JSON"),
        Arguments.of("[".repeat(100_000), "nesting depth"),
        Arguments.of("{\"eventType\":\"tweet.new\",\"data\":{\"text\":\"hi\"}}", "no data.id"),
        Arguments.of(
            "{\"eventType\":\"tweet.new\",\"data\":{\"id\":2.1E+18,\"text\":\"hi\"}}",
            "no data.id"),
        Arguments.of(
            "{\"eventType\":\"tweet.new\",\"data\":{\"id\":\"1#2\",\"text\":\"hi\"}}", "post id"),
        Arguments.of("{\"eventType\":\"tweet.new\",\"data\":{\"id\":\"1\"}}", "no data.text"),
        Arguments.of(
            "{\"eventType\":\"tweet.new\",\"data\":{\"id\":\"1\",\"text\":\""
                + "x".repeat(50_001)
                + "\"}}",
            "the limit is 50000"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("unreadable")
  void anUnreadablePayloadNamesItsCause(String body, String cause) {
    assertThatThrownBy(() -> read(body))
        .isInstanceOf(UnreadablePayloadException.class)
        .hasMessageContaining(cause);
  }

  private static Post read(String body) {
    return ((Item.Posted) new Payloads().read(body.getBytes(UTF_8)).get(0)).post();
  }
}
