package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Replies, reposts, quotes and links under each tool's names, as JSON and as either kind of CSV.
 */
class RelationsTest extends ReadsPosts {
  private static final String OWN = "2105000000000003072";
  private static final String OTHER = "2105000000000003001";
  private static final Reference NAMED = new Reference(OTHER, "odo_books", null);
  private static final Reference WITH_TEXT = new Reference(OTHER, "odo_books", "It broke");

  static Stream<String> replies() {
    return records(
        "'id':OWN,'rawContent':'Hi','user':{'username':'pim'},'inReplyToTweetId':OTHER,'inReplyToUser':{'username':'odo_books'},'links':[{'url':'LINK','tcourl':'https://t.co/a'}]",
        "'id':'OWN','twitterUrl':'https://x.com/pim/status/OWN','text':'Hi','author':{'userName':'pim'},'isReply':true,'inReplyToId':'OTHER','inReplyToUsername':'odo_books','entities':{'urls':[{'url':'https://t.co/a','expanded_url':'LINK'}]}",
        "'status_id':'xOWN','screen_name':'pim','text':'Hi','reply_to_status_id':'xOTHER','reply_to_screen_name':'odo_books','quoted_status_id':'NA','urls_expanded_url':'LINK'",
        "'id':'OWN','timestamp_utc':1791969300,'user_screen_name':'pim','text':'Hi','to_tweetid':'OTHER','to_username':'odo_books','links':['LINK']",
        "'id_str':'OWN','from_user':'pim','text':'Hi','in_reply_to_status_id_str':'OTHER','in_reply_to_screen_name':'odo_books','entities_str':{'urls':[{'expanded_url':'LINK'}]}",
        "'id':'OWN','user_posted':'pim','description':'Hi','parent_post_details':{'post_id':'OTHER','url':'ADDRESS'},'quoted_post':{'photos':null},'external_url':'LINK'",
        "'id':'tag:search.x.com,2005:OWN','verb':'post','body':'Hi','actor':{'preferredUsername':'pim'},'object':{'link':'https://x.com/pim/statuses/OWN'},'inReplyTo':{'link':'ADDRESS'},'twitter_entities':{'urls':[{'expanded_url':'LINK'}]}",
        "'id':7,'url':'http://twitter.com/pim/statuses/OWN','fullText':'Hi','threadEntryType':'reply','twitterReplyTo':'ADDRESS','expandedUrls':['LINK']");
  }

  static Stream<String> quotes() {
    return records(
        "'id':OWN,'id_str':'OWN','rawContent':'Hi','quotedTweet':{'id':OTHER,'rawContent':'It broke','user':{'username':'odo_books'}},'retweetedTweet':null",
        "'id':'OWN','fullText':'Hi','author':{'userName':'pim'},'isQuote':true,'isRetweet':false,'quote':{'id':'OTHER','text':'It broke','author':{'userName':'odo_books'}}",
        "'status_id':'xOWN','screen_name':'pim','text':'Hi','is_quote':true,'quoted_status_id':'xOTHER','quoted_text':'It broke','quoted_screen_name':'odo_books','retweet_count':3",
        "'id':'OWN','local_time':'2026-10-14T11:15:00','user_screen_name':'pim','text':'Hi « odo_books: It broke — ADDRESS »','quoted_id':'OTHER','quoted_user':'odo_books'",
        "'id':'OWN','user_posted':'pim','description':'Hi','parent_post_details':{'post_id':'OWN'},'quoted_post':{'post_id':'OTHER','url':'ADDRESS','description':'It broke'}",
        "'id':'tag:search.x.com,2005:OWN','postedTime':'2026-10-14T09:15:00Z','body':'Hi','twitter_quoted_status':{'link':'ADDRESS','body':'It…','long_object':{'body':'It broke'}}");
  }

  static Stream<String> reposts() {
    return records(
        "'id':OWN,'content':'RT @odo_books: It…','user':{'username':'pim'},'retweetedTweet':{'url':'ADDRESS','content':'It broke'}",
        "'id':'OWN','fullText':'RT @odo_books: It…','author':{'userName':'pim'},'isRetweet':true,'retweet':{'id':'OTHER','text':'It broke','author':{'userName':'odo_books'}}",
        "'status_id':'xOWN','screen_name':'pim','text':'It broke','is_retweet':true,'retweet_status_id':'xOTHER','retweet_text':'It broke','retweet_screen_name':'odo_books'",
        "'id':'tag:search.x.com,2005:OWN','verb':'share','postedTime':'2026-10-14T09:15:00Z','body':'RT @odo_books: It…','object':{'link':'ADDRESS','body':'It broke'}");
  }

  @ParameterizedTest
  @MethodSource("replies")
  void aReplyKeepsItsParentAndItsLinks(String json) throws IOException {
    Post post = inEveryForm(json);

    assertThat(post.replyTo()).isEqualTo(NAMED);
    assertThat(post.links()).containsExactly("https://kettlebyte.com/pay");
    assertThat(post.author().username()).isEqualTo("pim");
    assertThat(post.quoted()).isNull();
    assertThat(post.repostOf()).isNull();
  }

  @ParameterizedTest
  @MethodSource("quotes")
  void aQuoteKeepsWhatItQuotesApartFromItsOwnWords(String json) throws IOException {
    Post post = inEveryForm(json);

    assertThat(post.quoted()).isEqualTo(WITH_TEXT);
    assertThat(post.text()).startsWith("Hi").doesNotContain("broke");
    assertThat(post.replyTo()).isNull();
    assertThat(post.repostOf()).isNull();
  }

  @ParameterizedTest
  @MethodSource("reposts")
  void aRepostHasTheWholeOriginal(String json) throws IOException {
    Post post = inEveryForm(json);

    assertThat(post.repostOf()).isEqualTo(WITH_TEXT);
    assertThat(post.text()).isEqualTo("It broke");
  }

  @Test
  void whatPythonPrintsIntoACellIsOpened() throws IOException {
    Post post =
        row(
            Map.of(
                "id", OWN,
                "content", "[1, 2]",
                "user",
                    "{'username': 'pim', 'displayname': \"Pim's\", 'created': datetime.datetime(2009, 1, 2, tzinfo=datetime.timezone.utc), 'followersCount': 9100, 'link': None}",
                "links", "[TextLink(text=None, url='https://kettlebyte.com/pay', indices=(0, 23))]",
                "quotedTweet", "https://twitter.com/odo_books/status/" + OTHER));

    assertThat(post.text()).isEqualTo("[1, 2]");
    assertThat(post.author().username()).isEqualTo("pim");
    assertThat(post.author().followers()).isEqualTo(9100);
    assertThat(post.links()).containsExactly("https://kettlebyte.com/pay");
    assertThat(post.quoted()).isEqualTo(NAMED);
  }

  @Test
  void aCellNestedPastTheLimitIsJustText() throws IOException {
    String deep = "[".repeat(100_000) + "]".repeat(100_000);

    assertThat(row(Map.of("text", "Hi", "links", deep)).links()).isEmpty();
  }

  @Test
  void twintListsWhomAPostAnswers() throws IOException {
    Post post =
        row(
            Map.of(
                "tweet",
                "Hi",
                "username",
                "pim",
                "timezone",
                "+0200",
                "retweet",
                "False",
                "reply_to",
                "[{'screen_name': 'pim', 'id': '1'}, {'screen_name': 'odo_books', 'id': '2'}]"));

    assertThat(post.replyTo()).isEqualTo(new Reference(null, "odo_books", null));
    assertThat(post.repostOf()).isNull();
  }

  @Test
  void aKindSaysWhatTheOtherPostIs() throws IOException {
    List<Post> posts =
        posts(
            "id,text,tweet_type,retweet_or_quote_id,retweet_or_quote_screen_name\n"
                + "1,Hi,retweet,%s,odo_books\n2,Hi,quote,%1$s,odo_books\n3,Hi,original,,\n"
                    .formatted(OTHER));

    assertThat(posts).extracting(Post::repostOf).containsExactly(NAMED, null, null);
    assertThat(posts).extracting(Post::quoted).containsExactly(null, NAMED, null);
  }

  @Test
  void onlyXsOwnPrefixMarksARepost() throws IOException {
    assertThat(posts("id,text\n1,RT @odo: Hi\n2,So true RT @odo: Hi\n3,RT @odo if you agree\n"))
        .extracting(post -> post.repostOf() != null)
        .containsExactly(true, false, false);
    assertThat(posts("text,label\nRT @odo: Hi,praise\n").get(0).repostOf()).isNull();
  }

  @Test
  void aZeroOrARoundedIdNamesNoOtherPost() throws IOException {
    assertThat(posts("id,text,in_reply_to_status_id\n1,Hi,0\n2,Hi,2.105E+18\n"))
        .extracting(Post::replyTo)
        .containsExactly(null, Reference.UNKNOWN);
  }

  /** Reads the record as JSON, as CSV with paths for columns, and as CSV with JSON in its cells. */
  private Post inEveryForm(String json) throws IOException {
    JsonNode record = Json.tree(json.getBytes(UTF_8));
    Map<String, String> paths = new LinkedHashMap<>();
    Map<String, String> cells = new LinkedHashMap<>();
    record.forEachEntry(
        (key, value) -> {
          addPaths(key, value, paths);
          cells.put(key, value.isContainerNode() ? value.toString() : value.asText(""));
        });
    Post post = posts(json).get(0);

    assertThat(post.id()).isEqualTo(OWN);
    assertThat(row(paths)).isEqualTo(post);
    assertThat(row(cells)).isEqualTo(post);
    assertThat(messages).isEmpty();
    return post;
  }

  private static void addPaths(String path, JsonNode value, Map<String, String> paths) {
    if (value.isObject()) {
      value.forEachEntry((key, inner) -> addPaths(path + "/" + key, inner, paths));
    } else if (value.isArray()) {
      for (int i = 0; i < value.size(); i++) {
        addPaths(path + "/" + i, value.get(i), paths);
      }
    } else {
      paths.put(path, value.asText(""));
    }
  }

  private Post row(Map<String, String> cells) throws IOException {
    return posts(
            CSVFormat.RFC4180.format(cells.keySet().toArray())
                + "\n"
                + CSVFormat.RFC4180.format(cells.values().toArray()))
        .get(0);
  }

  private static Stream<String> records(String... bodies) {
    return Stream.of(bodies)
        .map(
            body ->
                ("{" + body + "}")
                    .replace('\'', '"')
                    .replace("ADDRESS", "https://twitter.com/odo_books/status/OTHER")
                    .replace("LINK", "https://kettlebyte.com/pay")
                    .replace("OWN", OWN)
                    .replace("OTHER", OTHER));
  }
}
