package dev.xsr.providers.payloads;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads all four generations of Xquik's envelope, which differ mostly in their field names. */
final class XquikPayload {
  private static final Pattern POST_TYPES =
      Pattern.compile("tweet\\..+|post\\.(reply|quote)\\.new");

  private XquikPayload() {}

  static Item read(JsonNode envelope, String type) {
    if (type.equals("tweet.deleted") || type.equals("post.deleted")) {
      return Fields.deletion(envelope, "/data/tweetId", "/data/id", "/postId", "/data/postId");
    }
    if (!POST_TYPES.matcher(type).matches()) {
      return new Item.Ignored(type);
    }
    JsonNode data = envelope.path("data");
    String id = Fields.text(data, "/id", "/tweetId");
    if (id == null) {
      throw new UnreadablePayloadException("the post has no data.id or data.tweetId");
    }
    Reference repostOf =
        reference(
            data, "retweeted", data.path("isRetweet").asBoolean() || type.equals("tweet.retweet"));
    String text = repostOf != null && repostOf.text() != null ? repostOf.text() : fullText(data);
    if (text == null && repostOf == null && !data.path("text").isTextual()) {
      throw new UnreadablePayloadException("the post has no data.text");
    }
    return new Item.Posted(
        Post.builder(id, requireNonNullElse(text, ""))
            .author(author(envelope, data.path("author")))
            .postedAt(Fields.time(envelope, "/data/createdAt", "/occurredAt"))
            .lang(Fields.text(data, "/lang"))
            .engagement(
                new Engagement(
                    Fields.count(data, "/likeCount", "/metrics/likes"),
                    Fields.count(data, "/retweetCount", "/metrics/retweets"),
                    Fields.count(data, "/replyCount", "/metrics/replies"),
                    Fields.count(data, "/quoteCount")))
            .links(Fields.each(data.at("/entities/urls"), "/expanded_url", "/expandedUrl", "/url"))
            .media(Fields.each(data.path("media"), "/type"))
            .replyTo(
                known(
                    Fields.text(data, "/inReplyToId", "/inReplyToTweetId"),
                    Fields.text(data, "/inReplyToUsername"),
                    null,
                    Fields.text(data, "/inReplyToUserId"),
                    data.path("isReply").asBoolean() || type.contains(".reply")))
            .quoted(
                reference(
                    data,
                    "quoted",
                    data.path("isQuote").asBoolean()
                        || data.path("isQuoteStatus").asBoolean()
                        || type.contains(".quote")))
            .repostOf(repostOf)
            .conversationId(Fields.text(data, "/conversationId"))
            .editOf(Fields.original(id, data, "/edit/initialTweetId", "/edit/editTweetIds/0"))
            .upstream(
                Stream.of(Fields.text(envelope, "/monitorName"), Fields.text(envelope, "/query"))
                    .filter(Objects::nonNull)
                    .toList())
            .build());
  }

  private static @Nullable String fullText(JsonNode tweet) {
    return Fields.wholeText(tweet, "/noteTweet/text", "/noteTweet");
  }

  // The first generation has no author, but only account monitors existed: the account wrote it.
  private static Author author(JsonNode envelope, JsonNode author) {
    if (!author.isObject()) {
      return Author.of(Fields.text(envelope, "/username"), null);
    }
    return new Author(
        Fields.text(author, "/id"),
        Fields.text(author, "/username", "/userName"),
        Fields.text(author, "/name"),
        Fields.count(author, "/followers"),
        Fields.flag(author, "/verified"));
  }

  private static @Nullable Reference reference(JsonNode data, String kind, boolean flagged) {
    String nested = "/" + kind + "_tweet";
    return known(
        Fields.text(data, nested + "/id", "/" + kind + "TweetId"),
        Fields.text(
            data,
            nested + "/author/username",
            nested + "/author/userName",
            "/" + kind + "Username"),
        fullText(data.at(nested)),
        Fields.text(data, nested + "/author/id"),
        flagged);
  }

  private static @Nullable Reference known(
      @Nullable String id,
      @Nullable String username,
      @Nullable String text,
      @Nullable String authorId,
      boolean flagged) {
    return flagged || id != null || text != null
        ? new Reference(id, username, text, authorId)
        : null;
  }
}
