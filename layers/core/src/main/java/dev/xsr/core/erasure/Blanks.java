package dev.xsr.core.erasure;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Versions;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What erasure, edits and retention leave of an event's details. It edits the stored JSON rather
 * than a record, so that fields which this release does not know stay as they are.
 */
final class Blanks {
  private static final String REASON = "erased";
  private static final String EDITED = "edited";
  private static final String EXPIRED = "expired";

  /** The fields of a step that hold a post's words, or something made of them. */
  private static final Set<String> MADE_OF_POST = Set.of("text", "reply", "vector");

  /** Those, and what a person wrote about the post. */
  private static final Set<String> QUOTING_FIELDS = Set.of("text", "reply", "vector", "note");

  private Blanks() {}

  /** The match of a post that was deleted before it arrived. */
  static Match tombstone(String tweetId) {
    return new Match(
        tweetId,
        "",
        null,
        null,
        url(tweetId),
        REASON,
        0,
        Tone.OTHER,
        false,
        List.of(REASON),
        List.of(),
        List.of(),
        null,
        null,
        null);
  }

  /** The match of a first version that was edited before it arrived. */
  static ObjectNode placeholder(String tweetId, String newestId) {
    ObjectNode details = Json.mapper().valueToTree(tombstone(tweetId));
    blankMatch(details, tweetId, EDITED);
    return details.put("rule", EDITED).put(Versions.SUPERSEDED_BY, newestId);
  }

  /** Whether a match is blank because its post is gone, and not for its age or an edit. */
  static boolean isErased(Event match) {
    return match.detailsAs(Match.class).wasErased()
        && !Versions.isSuperseded(match)
        && !tree(match).has(EXPIRED);
  }

  /** A step of the erased post itself. */
  static String own(Event event) {
    ObjectNode details = tree(event);
    if (isMatch(event)) {
      blankMatch(details, event.tweetId(), REASON);
      details.remove(List.of(Versions.SUPERSEDED_BY, EXPIRED));
    } else {
      blankFields(details, QUOTING_FIELDS);
    }
    return written(event, details);
  }

  /** A step of a post past its retention. It is still on X, so others may still quote it. */
  static String expired(Event event) {
    if (!isMatch(event) || isErased(event)) {
      return own(event);
    }
    ObjectNode details = tree(event);
    blankMatch(details, event.tweetId(), Versions.isSuperseded(event) ? EDITED : REASON);
    return written(event, details.put(EXPIRED, true));
  }

  /** A step of a version that an edit has replaced. Its reply goes on, so drafts stay. */
  static String superseded(Event event, String newestId) {
    ObjectNode details = tree(event);
    if (!isMatch(event)) {
      if (!event.type().name().startsWith("REPLY_")) {
        blankFields(details, MADE_OF_POST);
      }
    } else if (!isErased(event)) {
      blankMatch(details, event.tweetId(), EDITED);
      if (Versions.OLDEST_FIRST.compare(details.path(Versions.SUPERSEDED_BY).asText(), newestId)
          < 0) {
        details.put(Versions.SUPERSEDED_BY, newestId);
      }
    }
    return written(event, details);
  }

  /** The match of another post, less what it holds of the {@code erased} ones. */
  static String quotes(Event event, Set<String> erased) {
    ObjectNode details = tree(event);
    String own = lower(details.path("text"));
    for (String kind : List.of("quoted", "replyTo")) {
      JsonNode reference = details.path("post").path(kind);
      String id = reference.path("id").asText();
      if (reference instanceof ObjectNode held && erased.contains(id)) {
        String gone = lower(held.path("text")) + " @" + lower(held.path("username"));
        held.retain("id");
        Predicate<String> quotesIt = words -> gone.contains(words) && !own.contains(words);
        drop(details.path("matched"), words -> quotesIt.test(lower(words)));
        drop(
            details.path("reasons"),
            reason -> quotesIt.test(lower(reason).replaceFirst("^.*?: ", "")));
        drop(details.at("/post/links"), link -> link.asText().contains("/status/" + id));
      }
    }
    return written(event, details);
  }

  private static void drop(JsonNode list, Predicate<JsonNode> unwanted) {
    if (list instanceof ArrayNode array) {
      array.removeIf(unwanted);
    }
  }

  private static boolean isMatch(Event event) {
    return EventType.matches().contains(event.type());
  }

  private static void blankMatch(ObjectNode details, String tweetId, String reason) {
    details
        .put("text", "")
        .putNull("authorUsername")
        .putNull("authorFollowers")
        .put("url", url(tweetId));
    details.putArray("reasons").add(reason);
    details.putArray("matched");
    details.remove("post");
  }

  private static void blankFields(JsonNode node, Set<String> names) {
    if (node instanceof ObjectNode object) {
      for (String name : names) {
        if (object.path(name).isTextual()) {
          object.put(name, "");
        } else if (object.path(name).isContainerNode()) {
          object.putNull(name);
        }
      }
    }
    node.forEach(child -> blankFields(child, names));
  }

  private static String url(String tweetId) {
    return Post.builder(tweetId, "").build().url();
  }

  private static String lower(JsonNode text) {
    return text.asText().toLowerCase(Locale.ROOT);
  }

  private static ObjectNode tree(Event event) {
    return event.detailsAs(ObjectNode.class);
  }

  private static String written(Event event, ObjectNode details) {
    return details.equals(tree(event)) ? event.detailsJson() : Json.write(details);
  }
}
