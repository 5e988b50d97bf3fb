package dev.xsr.providers.payloads;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads X's v1.1 posts, alone or in an Account Activity delivery. */
final class V1Payload {
  private V1Payload() {}

  static List<Part> accountActivity(JsonNode delivery) {
    List<Part> parts = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field : delivery.properties()) {
      String name = field.getKey();
      if (name.equals("tweet_create_events")) {
        field.getValue().forEach(post -> parts.add(post(post)));
      } else if (name.equals("tweet_delete_events")) {
        field
            .getValue()
            .forEach(
                notice ->
                    parts.add(
                        new Part(
                            Json.mapper().createObjectNode().set("delete", notice),
                            () -> Fields.deletion(notice, "/status/id_str", "/status/id"))));
      } else if (name.endsWith("_events") || name.endsWith("_event")) {
        parts.add(new Part(delivery, () -> new Item.Ignored(name)));
      }
    }
    return parts;
  }

  static Part post(JsonNode post) {
    return new Part(post, () -> read(post));
  }

  private static Item read(JsonNode post) {
    String id = id(post);
    if (id == null) {
      throw new UnreadablePayloadException("the post has no id_str");
    }
    JsonNode original = post.path("retweeted_status");
    JsonNode content = fullText(original) == null ? post : original;
    String text = fullText(content);
    if (text == null && !original.isObject() && !post.path("text").isTextual()) {
      throw new UnreadablePayloadException("the post has no text");
    }
    String parent = Fields.text(post, "/in_reply_to_status_id_str", "/in_reply_to_status_id");
    return new Item.Posted(
        Post.builder(id, requireNonNullElse(text, ""))
            .author(author(post.path("user")))
            .postedAt(Fields.time(post, "/created_at"))
            .lang(Fields.text(post, "/lang"))
            .engagement(
                new Engagement(
                    Fields.count(post, "/favorite_count"),
                    Fields.count(post, "/retweet_count"),
                    Fields.count(post, "/reply_count"),
                    Fields.count(post, "/quote_count")))
            .links(
                Fields.each(
                    Fields.part(content, "/extended_tweet/entities/urls", "/entities/urls"),
                    "/expanded_url",
                    "/url"))
            .media(
                Fields.each(
                    Fields.part(
                        content,
                        "/extended_tweet/extended_entities/media",
                        "/extended_entities/media",
                        "/entities/media"),
                    "/type"))
            .replyTo(
                parent == null
                    ? null
                    : new Reference(
                        parent,
                        Fields.text(post, "/in_reply_to_screen_name"),
                        null,
                        Fields.text(post, "/in_reply_to_user_id_str", "/in_reply_to_user_id")))
            .quoted(original.isObject() ? null : quoted(post))
            .repostOf(original.isObject() ? reference(original) : null)
            .editOf(
                Fields.original(
                    id, post, "/edit_history/initial_tweet_id", "/edit_history/edit_tweet_ids/0"))
            .upstream(Fields.each(post.path("matching_rules"), "/tag"))
            .build());
  }

  private static @Nullable String id(JsonNode node) {
    return Fields.text(node, "/id_str", "/id");
  }

  private static @Nullable String fullText(JsonNode post) {
    return Fields.prose(post, "/extended_tweet/full_text", "/full_text", "/text");
  }

  private static Author author(JsonNode user) {
    return new Author(
        id(user),
        Fields.text(user, "/screen_name"),
        Fields.text(user, "/name"),
        Fields.count(user, "/followers_count"),
        Fields.flag(user, "/verified"));
  }

  private static @Nullable Reference quoted(JsonNode post) {
    if (post.path("quoted_status").isObject()) {
      return reference(post.path("quoted_status"));
    }
    String id = Fields.text(post, "/quoted_status_id_str", "/quoted_status_id");
    return id != null || post.path("is_quote_status").asBoolean()
        ? new Reference(id, null, null)
        : null;
  }

  private static Reference reference(JsonNode other) {
    return new Reference(
        id(other),
        Fields.text(other, "/user/screen_name"),
        fullText(other),
        id(other.path("user")));
  }
}
