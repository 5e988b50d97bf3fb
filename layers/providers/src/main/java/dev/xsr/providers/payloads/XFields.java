package dev.xsr.providers.payloads;

import dev.xsr.core.Internal;
import java.util.Map;

/** What to ask X for, so that its answers hold all that {@link Payloads} reads. */
public final class XFields {
  private static final String SHARED =
      "created_at,lang,public_metrics,entities,conversation_id,attachments,article";
  private static final String USER = "public_metrics,verified";

  /** Query parameters for the stream, whose specification keeps the "tweet" names. */
  public static final Map<String, String> QUERY =
      Map.of(
          "tweet.fields",
          SHARED + ",author_id,note_tweet,referenced_tweets,in_reply_to_user_id",
          "expansions",
          "author_id,referenced_tweets.id,referenced_tweets.id.author_id,in_reply_to_user_id,attachments.media_keys",
          "user.fields",
          USER);

  /** Query parameters for search, where the author and references come by expansion alone. */
  @Internal
  public static final Map<String, String> SEARCH =
      Map.of(
          "post.fields",
          SHARED + ",note_post",
          "expansions",
          "author_id,referenced_posts,in_reply_to_user_id,attachments.media_keys,edit_history_post_ids",
          "user.fields",
          USER);

  private XFields() {}
}
