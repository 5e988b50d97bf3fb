package dev.xsr.core.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest {
  private static final Post POST =
      Post.builder("9", "@Acme my Coca-Cola order is very late 😡👍🏽 #Fail $ACME café 東京タワー")
          .author(new Author("55", "Mira_OK", null, 800L, true))
          .lang("en")
          .engagement(new Engagement(12L, 0L, null, null))
          .links(List.of("https://shop.example.com/help/late-orders?id=7"))
          .media(List.of("photo"))
          .replyTo(new Reference("8", "acme", null))
          .quoted(new Reference("7", "news", "Strike at the depot"))
          .conversationId("3")
          .build();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ORDER late",
        "order AND late",
        "nope OR late",
        "nope never OR order late",
        "(nope OR order) -early",
        "order -(nope OR never)",
        "\"very late\"",
        "“very late”",
        "\"is \\\"very\\\" late\"",
        "coca-cola",
        "\"order late\"~2",
        "\"late very\"~2",
        "\"my order late\"~4",
        "😡",
        "👍",
        "#fail",
        "fail",
        "@acme",
        "\"@acme my\"",
        "$acme",
        "CAFÉ",
        "タワー",
        "depot",
        "orders",
        "from:mira_ok",
        "from:@Mira_OK",
        "from:55",
        "to:acme",
        "url:example.com",
        "url:\"https://shop.example.com/help\"",
        "url_contains:\"te-ord\"",
        "conversation_id:3",
        "in_reply_to_tweet_id:8",
        "late is:reply is:quote is:verified -is:retweet",
        "late has:links has:media has:images has:hashtags has:cashtags has:mentions -has:videos",
        "late filter:links",
        "late -is:nullcast",
        "late (lang:fr OR lang:EN)",
        "followers_count:800",
        "followers_count:1..800",
        "late min_followers:500 min_faves:12"
      })
  void matches(String rule) {
    assertThat(Query.parse(rule).matches(new Document(POST))).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ord",
        "order nope",
        "nope (never OR order) late",
        "order -late",
        "\"late very\"",
        "\"order late\"~1",
        "\"late very\"~1",
        "\"late late\"~6",
        "\"タワー strike\"~6",
        "#late",
        "#fai",
        "@fail",
        "$fail",
        "\"@fail $acme\"",
        "cafe",
        "from:acme",
        "to:mira_ok",
        "retweets_of:acme",
        "url:cola",
        "url:ample",
        "late lang:fr",
        "late is:retweet",
        "followers_count:801",
        "followers_count:0..799",
        "min_replies:0"
      })
  void doesNotMatch(String rule) {
    assertThat(Query.parse(rule).matches(new Document(POST))).isFalse();
  }

  @Test
  void unknownFollowersAreInNoRange() {
    Document post = new Document(Post.builder("1", "late").build());
    assertThat(Query.parse("late followers_count:0..10").matches(post)).isFalse();
    assertThat(Query.parse("late -followers_count:0..10").matches(post)).isTrue();
  }

  @Test
  void withoutALanguageFromTheProviderEnglishIsToldByItsWords() {
    Query rule = Query.parse("acme lang:en");
    assertThat(rule.matches(new Document(Post.builder("1", "Acme is late").build()))).isTrue();
    assertThat(rule.matches(new Document(Post.builder("1", "Acme no funciona para nada").build())))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          ` `                       | 1  | empty
          a (b OR c                 | 3  | never closed
          a b)                      | 4  | closes nothing
          😡 "b c                   | 3  | never closed
          a OR                      | 5  | ends where
          a OR OR b                 | 6  | before OR
          a ()                      | 4  | before )
          a - b                     | 3  | directly before
          a or b                    | 3  | capitals
          a NOT b                   | 3  | instead of NOT
          invoic*                   | 7  | wildcards
          a &                       | 3  | no word
          "a b"~7                   | 6  | 0 to 6
          -a                        | 1  | stand alone
          a OR is:retweet           | 6  | stand alone
          (a OR -b) has:links       | 1  | stand alone
          a from:                   | 3  | from: needs a handle
          a followers_count:9..1    | 3  | smaller number first
          a followers_count:1k      | 3  | a number or a range
          a https://example.com     | 3  | url:"https://example.com"
          a form:acme               | 3  | unknown operator form:
          a is:nice                 | 3  | unknown operator is:nice
          a bio:"big boss"          | 3  | operator bio: cannot be evaluated
          a is:nullcast             | 3  | is:nullcast can only be negated
          a has:geo                 | 3  | operator has:geo cannot
          a point_radius:[1 2 3km]  | 3  | operator point_radius: cannot
          a sample:10               | 3  | operator sample: cannot
          """)
  void anErrorGivesItsColumnAndCause(String rule, int column, String cause) {
    assertThatThrownBy(() -> Query.parse(rule))
        .isInstanceOf(RuleSyntaxException.class)
        .hasMessageStartingWith("column " + column + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void lengthAndNestingHaveLimits() {
    assertThat(Query.parse("(".repeat(32) + "a" + ")".repeat(32))).isEqualTo(new Query.Key("a"));
    assertThatThrownBy(() -> Query.parse("(".repeat(4000))).hasMessageContaining("32 deep");
    assertThatThrownBy(() -> Query.parse("a ".repeat(2049)))
        .hasMessageContaining("4096 characters");
  }
}
