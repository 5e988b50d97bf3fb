package dev.xsr.providers.payloads;

import java.util.Map;

/** What to ask X for, so that its answers hold all that {@link Payloads} reads. */
public final class XFields {
  /** Query parameters for the stream and for search. */
  public static final Map<String, String> QUERY =
      Map.of(
          "tweet.fields",
              "created_at,author_id,lang,public_metrics,entities,note_tweet,referenced_tweets,conversation_id,in_reply_to_user_id,attachments",
          "expansions",
              "author_id,referenced_tweets.id,referenced_tweets.id.author_id,in_reply_to_user_id,attachments.media_keys",
          "user.fields", "public_metrics,verified");

  private XFields() {}
}
