package dev.xsr.providers.payloads;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads X's v2 posts, under both the tweet and the post field names, joined to their includes. */
final class V2Payload {
  private static final Pattern POST_TYPES = Pattern.compile("(post|tweet)\\.(\\w+\\.)?create");

  private final Map<String, JsonNode> users;
  private final Map<String, JsonNode> posts;
  private final Map<String, JsonNode> media;
  private final List<String> tags;

  private V2Payload(JsonNode includes, List<String> tags) {
    this.users = index(includes.path("users"), "/id");
    this.posts = index(Fields.part(includes, "/tweets", "/posts"), "/id");
    this.media = index(includes.path("media"), "/media_key");
    this.tags = tags;
  }

  /** A line of the stream, or a page of a search or lookup. */
  static List<Part> lineOrPage(JsonNode payload) {
    V2Payload reader = new V2Payload(payload.path("includes"), tags(payload));
    JsonNode data = payload.path("data");
    return (data.isArray() ? data.valueStream() : Stream.of(data))
        .map(
            post ->
                new Part(
                    Json.mapper().createObjectNode().set("data", post), () -> reader.read(post)))
        .toList();
  }

  /** A post with no envelope, which may hold its author and references inline as twarc's do. */
  static Part bare(JsonNode post) {
    return new Part(post, () -> new V2Payload(MissingNode.getInstance(), tags(post)).read(post));
  }

  /** The {@code data} of an Activity API event, which has its includes inside. */
  static Item activity(JsonNode event) {
    String type = requireNonNullElse(Fields.text(event, "/event_type"), "other");
    if (type.equals("post.delete") || type.equals("tweet.delete")) {
      return Fields.deletion(event, "/payload/id");
    }
    if (!POST_TYPES.matcher(type).matches()) {
      return new Item.Ignored(type);
    }
    List<String> tag = Stream.ofNullable(Fields.text(event, "/tag")).toList();
    return new V2Payload(event.path("includes"), tag).read(event.path("payload"));
  }

  private static List<String> tags(JsonNode payload) {
    return Fields.each(payload.path("matching_rules"), "/tag");
  }

  private static Map<String, JsonNode> index(JsonNode array, String key) {
    Map<String, JsonNode> byKey = new HashMap<>();
    for (JsonNode listed : array) {
      JsonNode element = listed.has("data") ? listed.path("data") : listed;
      String id = Fields.text(element, key);
      if (id != null) {
        byKey.put(id, element);
      }
    }
    return byKey;
  }

  private static JsonNode joined(
      Map<String, JsonNode> index, @Nullable String id, JsonNode inline) {
    return id == null ? inline : index.getOrDefault(id, inline);
  }

  private Item read(JsonNode post) {
    String id = Fields.text(post, "/id");
    if (id == null) {
      throw new UnreadablePayloadException("the post has no id");
    }
    JsonNode original = referenced(post, "retweeted|reposted");
    Reference repostOf = reference(original);
    // A repost's own text is cut short, behind "RT @name:".
    JsonNode content = fullText(original) == null ? post : original;
    String text = fullText(content);
    if (text == null && repostOf == null && !post.path("text").isTextual()) {
      throw new UnreadablePayloadException("the post has no text");
    }
    return new Item.Posted(
        Post.builder(id, requireNonNullElse(text, ""))
            .author(author(post))
            .postedAt(Fields.time(post, "/created_at"))
            .lang(Fields.text(post, "/lang"))
            .engagement(engagement(post.path("public_metrics")))
            .links(links(content))
            .media(media(content))
            .replyTo(replyTo(post))
            .quoted(repostOf == null ? reference(referenced(post, "quoted")) : null)
            .repostOf(repostOf)
            .conversationId(Fields.text(post, "/conversation_id"))
            .editOf(
                Fields.original(id, post, "/edit_history_tweet_ids/0", "/edit_history_post_ids/0"))
            .upstream(tags)
            .build());
  }

  private static @Nullable String fullText(JsonNode post) {
    return Fields.wholeText(post, "/note_tweet/text", "/note_post/text");
  }

  private Author author(JsonNode post) {
    String id = Fields.text(post, "/author_id", "/author/id");
    JsonNode user = joined(users, id, post.path("author"));
    String username = Fields.text(user, "/username", "/userName");
    return new Author(
        id,
        username != null ? username : Fields.text(post, "/username"),
        Fields.text(user, "/name"),
        Fields.count(user, "/public_metrics/followers_count", "/followers"),
        Fields.flag(user, "/verified"));
  }

  private static Engagement engagement(JsonNode metrics) {
    return new Engagement(
        Fields.count(metrics, "/like_count"),
        Fields.count(metrics, "/retweet_count", "/repost_count"),
        Fields.count(metrics, "/reply_count"),
        Fields.count(metrics, "/quote_count"));
  }

  private static List<String> links(JsonNode post) {
    return Stream.of("/note_tweet/entities/urls", "/note_post/entities/urls", "/entities/urls")
        .flatMap(urls -> Fields.each(post.at(urls), "/expanded_url", "/url").stream())
        .distinct()
        .toList();
  }

  private List<String> media(JsonNode post) {
    return Fields.each(post.at("/attachments/media_keys"), "").stream()
        .map(key -> Fields.text(joined(media, key, MissingNode.getInstance()), "/type"))
        .map(type -> requireNonNullElse(type, "media"))
        .distinct()
        .toList();
  }

  /** The post referred to in this way: from the includes if it is there, else its bare mention. */
  private JsonNode referenced(JsonNode post, String types) {
    for (JsonNode mention : Fields.part(post, "/referenced_tweets", "/referenced_posts")) {
      if (mention.path("type").asText().matches(types)) {
        return joined(posts, Fields.text(mention, "/id"), mention);
      }
    }
    return MissingNode.getInstance();
  }

  private @Nullable Reference reference(JsonNode other) {
    return other.isMissingNode()
        ? null
        : new Reference(
            Fields.text(other, "/id"),
            author(other).username(),
            fullText(other),
            author(other).id());
  }

  // The parent's text is left out: nothing needs it, and what is not stored needs no erasing.
  private @Nullable Reference replyTo(JsonNode post) {
    JsonNode parent = referenced(post, "replied_to");
    String userId = Fields.text(post, "/in_reply_to_user_id");
    if (parent.isMissingNode()) {
      return null;
    }
    String username =
        Fields.text(joined(users, userId, post.path("in_reply_to_user")), "/username");
    return new Reference(
        Fields.text(parent, "/id"),
        username != null ? username : author(parent).username(),
        null,
        userId != null ? userId : author(parent).id());
  }
}
