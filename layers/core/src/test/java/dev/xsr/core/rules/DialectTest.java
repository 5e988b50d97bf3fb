package dev.xsr.core.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DialectTest {
  private static final String AT_X =
      "(from|to|retweets_of|conversation_id|in_reply_to_tweet_id|retweets_of_tweet_id|url):.+"
          + "|is:(retweet|reply|quote|verified)|lang:([a-z]{2}|zh-CN|zh-TW)"
          + "|has:(hashtags|cashtags|links|mentions|media|images|video_link)";

  /** The operators on X's two pages of operators, and on Xquik's list. */
  private static final Map<Dialect, String> LISTED =
      Map.of(
          Dialect.X_STREAM,
          "-is:nullcast|-?(" + AT_X + "|(url_contains|min_followers|followers_count):.+)",
          Dialect.X_SEARCH,
          "-is:nullcast|-?("
              + AT_X
              + "|(quotes_of_tweet_id|min_likes|min_reposts|min_replies):\\d+)",
          Dialect.XQUIK,
          "-is:retweet|-?((from|to):[a-z]+|url:[^\"]+|lang:[a-z]{2}"
              + "|(conversation_id|in_reply_to_tweet_id|quoted_tweet_id|min_faves|min_retweets|min_replies):\\d+"
              + "|filter:(verified|replies|quote|nativeretweets|media|images|links|hashtags|mentions))");

  private static final String[] WORDS = {
    "red", "kettle", "don't", "#tea", "@acme", "😡", "茶葉", "Straße", "or"
  };
  private static final String[] OPERATORS =
      ("from:mira from:51 to:acme to:7 retweets_of:acme quotes_of_tweet_id:9 in_reply_to_tweet_id:9"
              + " url:red.example url_contains:ed.ex followers_count:50..150 min_followers:100 min_faves:5"
              + " min_retweets:5 min_replies:5 is:retweet filter:replies is:quote is:verified -is:nullcast"
              + " filter:links has:cashtags has:images has:videos lang:en lang:zh-CN lang:zh café cafe")
          .split(" ");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          invoice AND spreadsheet      | invoice spreadsheet      | invoice spreadsheet      | invoice spreadsheet
          a min_faves:10 filter:links  | a has:links              | a min_likes:10 has:links | a min_faves:10 filter:links
          “late fee”~3                 | "late fee"~3             | late fee                 | late fee
          a -"late fee"~3              | a -"late fee"~3          | a -"late fee"            | a -"late fee"
          a -(b OR c)                  | a -b -c                  | a -b -c                  | a -b -c
          a -(b min_followers:9)       | a                        | a                        | a
          a -(-b OR min_followers:9)   | a b -min_followers:9     | a b                      | a b
          a (b OR url_contains:c)      | a (b OR url_contains:"c") | a                       | a
          a b OR c                     | (a b) OR c               | (a b) OR c               | (a b) OR c
          don't Straße 日本語 coca-cola | "don't" Straße 日本語 "coca-cola" | "don't" Straße 日本語 "coca-cola" | "don't" Straße 日本語 "coca-cola"
          a -café                      | a -café                  | a                        | a
          a lang:zh-cn -is:nullcast    | a lang:zh-CN -is:nullcast | a lang:zh-CN -is:nullcast | a
          from:@Acme lang:en-GB        | from:acme lang:en        | from:acme lang:en        | from:acme lang:en
          a quotes_of_tweet_id:9       | a                        | a quotes_of_tweet_id:9   | a quoted_tweet_id:9
          """)
  void aRuleIsPrintedInEachDialect(String rule, String stream, String search, String xquik) {
    assertThat(Stream.of(Dialect.values()).map(dialect -> dialect.print(rule).text()))
        .containsExactly(stream, search, xquik);
  }

  @Test
  void aLinkIsSentWithoutThePunctuationAroundIt() {
    assertThat(Dialect.X_STREAM.print("\"<https://red.example/a>\"").text())
        .isEqualTo("url:\"https://red.example/a\"");
  }

  @Test
  void aRuleOfWhichNothingCanStandAloneIsRefusedWithTheClause() {
    assertThatThrownBy(() -> Dialect.X_STREAM.print("a OR min_faves:500 lang:en"))
        .hasMessageContaining("X's stream lacks min_faves:500");
  }

  @Property(tries = 3000, seed = "12")
  void whatIsSentIsListedByTheProviderAndMatchesAllThatTheRuleDoes(
      @ForAll Random random, @ForAll Dialect dialect) {
    String rule = pick(random, "red ", "kettle ", "from:mira ") + clause(random, 3);
    Dialect.Printed printed = dialect.print(rule);

    assertThat(printed.text()).doesNotContain("-(", " AND ", "“");
    assertThat(printed.text().contains("~")).isIn(false, dialect == Dialect.X_STREAM);
    assertThat(printed.text().split("[ ()]+"))
        .filteredOn(part -> part.contains(":"))
        .allMatch(operator -> operator.matches(LISTED.get(dialect)));
    Query own = Query.parse(rule);
    Query sent = asRead(dialect, printed.text());
    List<Document> posts = posts(random);
    assertThat(posts.stream().filter(own::matches))
        .as("%s sent as %s", rule, printed)
        .allMatch(sent::matches);
    Statistics.collect(
        posts.stream().noneMatch(own::matches)
            ? "matches none"
            : printed.widened().isEmpty() ? "whole" : "widened");
    Statistics.coverage(
        coverage -> {
          coverage.check("whole").percentage(share -> share > 20);
          coverage.check("widened").percentage(share -> share > 20);
        });
  }

  @Property(tries = 1000, seed = "13")
  void aRuleThatXsStreamTakesWholeMatchesNoMoreThere(@ForAll Random random) {
    String rule = "red " + clause(random, 2);
    Dialect.Printed printed = Dialect.X_STREAM.print(rule);
    Query own = Query.parse(rule);

    assertThat(posts(random).stream().filter(Query.parse(printed.text())::matches))
        .as("%s sent as %s", rule, printed)
        .allMatch(post -> own.matches(post) || !printed.widened().isEmpty());
  }

  @Property(tries = 1000, seed = "14")
  void anExclusionLeavesOutNothingButWhatItsRuleMatches(
      @ForAll Random random, @ForAll Dialect dialect) {
    String rule =
        pick(random, "red OR kettle ", "red ", "café OR @acme ")
            + pick(random, "", clause(random, 2));
    Query noise = Query.parse(rule);
    Query sent = asRead(dialect, "from:mira " + dialect.excluding(rule).orElse(""));

    assertThat(posts(random).stream().filter(Query.parse("from:mira")::matches))
        .allMatch(post -> noise.matches(post) || sent.matches(post));
  }

  /** X's page on rules says that in a search an accented word also matches the plain one. */
  private static Query asRead(Dialect dialect, String query) {
    return Query.parse(
        dialect == Dialect.X_STREAM ? query : query.replace("café", "(café OR cafe)"));
  }

  private static String clause(Random random, int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 8)) {
      case 0 -> pick(random, "red", "kettle", "don't", "#tea", "😡", "茶葉", "\"or\"");
      case 1 -> "“" + sentence(random, 2) + "”" + pick(random, "", "~1", "~4");
      case 2, 3 -> pick(random, OPERATORS);
      default ->
          Stream.generate(() -> clause(random, depth - 1))
              .limit(2 + random.nextInt(2))
              .map(part -> random.nextInt(3) == 0 ? "-(" + part + ")" : part)
              .collect(Collectors.joining(pick(random, " ", " AND ", " OR "), "(", ")"));
    };
  }

  private static List<Document> posts(Random random) {
    Reference other = new Reference("9", "acme", null, "7");
    return Stream.generate(
            () ->
                Post.builder("1", sentence(random, 7) + pick(random, "", " café", " cafe", " $POT"))
                    .author(
                        new Author(
                            pick(random, "51", "52"),
                            pick(random, "mira", "ann"),
                            null,
                            pick(random, 10L, 120L, 900L),
                            random.nextBoolean()))
                    .engagement(
                        new Engagement(
                            random.nextLong(10), random.nextLong(10), random.nextLong(10), 0L))
                    .lang(pick(random, "en", "zh-CN", "zh-TW", "de"))
                    .links(pick(random, List.of(), List.of("https://red.example/a")))
                    .media(pick(random, List.of(), List.of("photo"), List.of("video")))
                    .replyTo(pick(random, null, other))
                    .quoted(pick(random, null, other))
                    .repostOf(pick(random, null, other))
                    .build())
        .limit(30)
        .map(Document::new)
        .toList();
  }

  private static String sentence(Random random, int words) {
    return Stream.generate(() -> pick(random, WORDS)).limit(words).collect(Collectors.joining(" "));
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
