package dev.xsr.cli.files;

import dev.xsr.core.spelling.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a column or a JSON key can hold, and the names that people give it, likeliest first. */
@SuppressWarnings("ImmutableEnumChecker") // Its lists are unmodifiable.
enum Field {
  ID("tweet_id post_id status_id tweet_id_str id_str id"),
  TEXT(
      "full_text text tweet_text post_text tweet_content raw_content content tweet post body"
          + " message status_text tweets snippet comment"),
  AUTHOR(
      "author_username author_handle author_screen_name username screen_name user_screen_name"
          + " user_username user_handle handle twitter_handle x_handle author user account from_user"
          + " profile_url author_url user_url profile"),
  AUTHOR_ID("author_id user_id_str user_id"),
  AUTHOR_NAME("author_name display_name name"),
  FOLLOWERS(
      "author_followers followers followers_count follower_count user_followers"
          + " user_followers_count author_followers_count author_follower_count"
          + " author_public_metrics_followers_count twitter_followers x_followers num_followers"),
  VERIFIED("verified author_verified user_verified is_verified"),
  DATE(
      "posted_at created_at tweet_created_at tweet_created tweet_date post_date datetime"
          + " timestamp date published_at published posted created time"),
  LANG("lang language"),
  LIKES(
      "likes like_count likes_count favorite_count favorites favourites"
          + " public_metrics_like_count metrics_likes"),
  REPOSTS(
      "reposts retweets retweet_count retweets_count repost_count"
          + " public_metrics_retweet_count metrics_retweets"),
  REPLIES("replies reply_count replies_count public_metrics_reply_count metrics_replies"),
  QUOTES("quotes quote_count public_metrics_quote_count"),
  URL("url tweet_url post_url status_url permalink tweet_permalink link tweet_link post_link"),
  LINKS("links urls expanded_urls"),
  REPLY_TO("in_reply_to_status_id in_reply_to_tweet_id in_reply_to_id"),
  IS_REPLY("is_reply"),
  IS_REPOST("is_retweet is_repost"),
  QUOTED_TEXT("quoted_text quoted_tweet_text"),
  RULE("rule rule_tag matching_rule monitor_name"),
  LABEL("label expected gold class category bucket tone sentiment target");

  private final List<String> names;
  private final List<String> folded;

  Field(String names) {
    this.names = List.of(names.split(" ", -1));
    folded = this.names.stream().map(Spelling::fold).toList();
  }

  /** Its name in {@code --column}. */
  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  List<String> names() {
    return names;
  }

  /** Its names, as {@link Spelling#fold} gives them. */
  List<String> folded() {
    return folded;
  }

  /** The field called {@code label}, or IllegalArgumentException. */
  static Field named(String label) {
    List<String> labels = Stream.of(values()).map(Field::label).toList();
    return values()[labels.indexOf(Spelling.choose("--column field", label, labels))];
  }
}
