package dev.xsr.core.rules;

import dev.xsr.core.posts.Post;
import dev.xsr.core.text.English;
import dev.xsr.core.text.Letters;
import dev.xsr.core.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The meaning of each {@code name:value} in a rule. */
final class Operators {
  /** A post made only to be advertised. No payload says so, so every post is taken for none. */
  static final String NULLCAST = "is:nullcast";

  private static final Pattern ACCOUNT = Pattern.compile("@?(\\w{1,20})");
  private static final Pattern RANGE = Pattern.compile("(\\d{1,18})(?:\\.\\.(\\d{1,18})?)?");

  /** Each filter that can be evaluated, under X's API name and the names of its search page. */
  private static final Map<String, String> FILTERS =
      spellings(
          "is:retweet filter:retweets filter:nativeretweets",
          "is:reply filter:replies",
          "is:quote filter:quote",
          "is:verified filter:verified",
          NULLCAST,
          "has:hashtags filter:hashtags",
          "has:cashtags",
          "has:mentions filter:mentions",
          "has:links filter:links",
          "has:media has:media_link filter:media",
          "has:images filter:images",
          "has:video_link has:videos filter:videos");

  /** X's operators that ask about something that a delivered post does not carry. */
  private static final Set<String> REFUSED =
      Set.of(
          ("bio bio_name bio_location user_bio context entity place place_country point_radius"
                  + " bounding_box geocode near within sample embedding embedding_threshold source"
                  + " from_affiliate_of to_affiliate_of"
                  + " list url_title url_description following_count tweets_count listed_count"
                  + " since until since_id max_id has:geo")
              .split(" "));

  private Operators() {}

  /** The query for one operator, or an IllegalArgumentException that names it. */
  static Query of(String name, String value) {
    String whole = name + ":" + value.toLowerCase(Locale.ROOT);
    if (REFUSED.contains(name) || REFUSED.contains(whole)) {
      throw new IllegalArgumentException(
          "the operator "
              + (REFUSED.contains(name) ? name + ":" : whole)
              + " cannot be evaluated here; keep it in the provider's rule, and map that rule to a"
              + " bucket under upstream");
    }
    return switch (name) {
      case "from", "to", "retweets_of" -> account(name, value);
      case "retweets_of_user" -> account("retweets_of", value);
      case "conversation_id",
          "in_reply_to_tweet_id",
          "retweets_of_tweet_id",
          "quotes_of_tweet_id" ->
          id(name, value);
      case "quoted_tweet_id" -> id("quotes_of_tweet_id", value);
      case "in_reply_to_status_id" -> id("in_reply_to_tweet_id", value);
      case "is", "has", "filter" -> filter(whole);
      case "lang" -> language(value);
      case "url" -> url(value);
      case "url_contains" -> urlPart(value);
      case "followers_count" -> range(name, Count.FOLLOWERS, value);
      case "min_followers" -> least(name, Count.FOLLOWERS, value);
      case "min_faves", "min_likes" -> least(name, Count.LIKES, value);
      case "min_retweets", "min_reposts" -> least(name, Count.REPOSTS, value);
      case "min_replies" -> least(name, Count.REPLIES, value);
      case "http", "https" ->
          throw new IllegalArgumentException("write a link as url:\"" + whole + "\"");
      default ->
          throw new IllegalArgumentException(
              "unknown operator " + name + ": (to match it as text, put it in quotes)");
    };
  }

  private static Query account(String name, String value) {
    Matcher account = ACCOUNT.matcher(value);
    expect(account.matches(), name, "a handle, as in " + name + ":acme");
    return new Query.Key(name + ":" + Letters.fold(account.group(1)));
  }

  private static Query id(String name, String value) {
    expect(Post.isId(value), name, "a post's id");
    return new Query.Key(name + ":" + Letters.fold(value));
  }

  private static Query filter(String whole) {
    String key = FILTERS.get(whole);
    if (key == null) {
      throw new IllegalArgumentException(
          "unknown operator "
              + whole
              + "; the known ones are "
              + String.join(", ", new TreeSet<>(FILTERS.values())));
    }
    return new Query.Filter(key);
  }

  private static Query language(String value) {
    expect(value.matches("[A-Za-z]{2,3}(-[A-Za-z]{2,4})?"), "lang", "a code, as in lang:en");
    return new Query.Filter("lang:" + languageCode(value));
  }

  /** A language without its region, but for Chinese, whose two scripts X lists apart. */
  static String languageCode(@Nullable String tag) {
    String whole = tag == null ? "" : tag.strip().toLowerCase(Locale.ROOT).replace('_', '-');
    return switch (whole) {
      case "zh-cn", "zh-hans" -> "zh-cn";
      case "zh-tw", "zh-hant" -> "zh-tw";
      default -> English.primary(tag);
    };
  }

  private static Query url(String value) {
    List<String> words = Text.ofLink(value).words();
    expect(!words.isEmpty(), "url", "part of an expanded address, as in url:\"example.com\"");
    return new Query.Url(words);
  }

  private static Query urlPart(String value) {
    expect(!value.isBlank(), "url_contains", "part of an address");
    return new Query.UrlPart(Letters.fold(value));
  }

  private static Query least(String name, Count count, String value) {
    expect(value.matches("\\d{1,18}"), name, "a whole number, as in " + name + ":500");
    return range(name, count, value);
  }

  private static Query range(String name, Count count, String value) {
    Matcher range = RANGE.matcher(value);
    expect(range.matches(), name, "a number or a range, as in " + name + ":500..10000");
    long least = Long.parseLong(range.group(1));
    long most = range.group(2) == null ? Long.MAX_VALUE : Long.parseLong(range.group(2));
    expect(least <= most, name, "the smaller number first");
    return new Query.Range(count, least, most);
  }

  private static void expect(boolean holds, String name, String what) {
    if (!holds) {
      throw new IllegalArgumentException(name + ": needs " + what);
    }
  }

  private static Map<String, String> spellings(String... lines) {
    Map<String, String> keys = new HashMap<>();
    for (String line : lines) {
      List<String> names = List.of(line.split(" "));
      names.forEach(name -> keys.put(name, names.get(0)));
    }
    return Map.copyOf(keys);
  }
}
