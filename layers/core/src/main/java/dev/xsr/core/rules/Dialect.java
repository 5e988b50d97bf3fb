package dev.xsr.core.rules;

import dev.xsr.core.Internal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The rule syntax of one place that rules are sent to. */
@Internal
public enum Dialect {
  X_STREAM("X's stream", 1024),
  X_SEARCH("X's search", 512),
  XQUIK("Xquik", 512);

  /**
   * Each operator's name on X's stream, in X's search, at Xquik, and at Xquik behind a minus:
   * {@code =} for ours, and a dot for none. Xquik's may match more than ours, and then cannot be
   * negated.
   */
  private static final Map<String, List<String>> NAMES =
      """
      from:                  =  =  =                      =
      to:                    =  =  =                      .
      retweets_of:           =  =  .                      .
      conversation_id:       =  =  =                      =
      in_reply_to_tweet_id:  =  =  =                      =
      retweets_of_tweet_id:  =  =  .                      .
      quotes_of_tweet_id:    .  =  quoted_tweet_id:       quoted_tweet_id:
      url:                   =  =  =                      .
      url_contains:          =  .  .                      .
      min_followers:         =  .  .                      .
      followers_count:       =  .  .                      .
      min_likes:             .  =  min_faves:             min_faves:
      min_reposts:           .  =  min_retweets:          min_retweets:
      min_replies:           .  =  =                      =
      lang:                  =  =  =                      =
      is:retweet             =  =  filter:nativeretweets  =
      is:reply               =  =  filter:replies         filter:replies
      is:quote               =  =  filter:quote           filter:quote
      is:verified            =  =  .                      filter:verified
      is:nullcast            =  =  .                      .
      has:hashtags           =  =  filter:hashtags        filter:hashtags
      has:cashtags           =  =  .                      .
      has:mentions           =  =  filter:mentions        filter:mentions
      has:links              =  =  filter:links           filter:links
      has:media              =  =  filter:media           filter:media
      has:images             =  =  filter:images          filter:images
      has:video_link         =  =  filter:media           .
      """
          .lines()
          .map(line -> List.of(line.split(" +")))
          .collect(Collectors.toMap(row -> row.get(0), row -> row.subList(1, row.size())));

  /**
   * A query that matches every post that its rule does.
   *
   * @param grouped the same, safe to put beside another clause
   * @param widened the rule's clauses that it leaves out or loosens
   */
  public record Printed(String text, String grouped, List<String> widened) {}

  private final String title;
  private final int maxLength;

  Dialect(String title, int maxLength) {
    this.title = title;
    this.maxLength = maxLength;
  }

  /** Its name in a sentence. */
  public String title() {
    return title;
  }

  /** The longest query on a self-serve plan. */
  public int maxLength() {
    return maxLength;
  }

  /**
   * The rule in this dialect.
   *
   * @throws IllegalArgumentException if nothing that can stand alone is left of it
   */
  public Printed print(String rule) {
    return new RulePrinter(this).matching(new QueryParser(rule).clauses());
  }

  /** Clauses to add to a query, which leave out none but posts that {@code rule} matches. */
  public Optional<String> excluding(String rule) {
    return new RulePrinter(this).excluding(new QueryParser(rule).clauses());
  }

  /** What an operator is called here, if it can be used with this sign. */
  Optional<String> nameOf(String operator, boolean negated) {
    int column =
        switch (this) {
          case X_STREAM -> 0;
          case X_SEARCH -> 1;
          case XQUIK -> negated ? 3 : 2;
        };
    return Optional.ofNullable(NAMES.get(operator))
        .map(row -> row.get(column))
        .filter(name -> !name.equals("."))
        .map(name -> name.equals("=") ? operator : name);
  }
}
