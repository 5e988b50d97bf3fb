package dev.xsr.providers.payloads;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What X's compliance products say: a line of a batch job's results, or an event of a compliance
 * stream, either inside {@code data} (v2) or bare (the firehose).
 */
final class ComplianceNotices {
  private static final String[] POST = {"/tweet/id", "/post/id", "/status/id_str", "/status/id"};

  private ComplianceNotices() {}

  /** The notice that {@code payload} is, if it is one. */
  static Optional<Part> find(JsonNode payload) {
    if (payload.has("id") && payload.path("action").isTextual() && !payload.has("text")) {
      return Optional.of(new Part(payload, () -> result(payload)));
    }
    JsonNode event = payload.path("data").isObject() ? payload.path("data") : payload;
    return Stream.of(
            "delete",
            "drop",
            "undrop",
            "withheld",
            "status_withheld",
            "tweet_edit",
            "scrub_geo",
            "user_delete",
            "user_undelete",
            "user_protect",
            "user_unprotect",
            "user_suspend",
            "user_unsuspend",
            "user_withheld",
            "user_profile_modification")
        // A post can have a field called withheld too.
        .filter(kind -> event.path(kind).isObject() && !event.has("id") && !event.has("text"))
        .findFirst()
        .map(kind -> new Part(payload, () -> event(kind, event.path(kind))));
  }

  private static Item result(JsonNode line) {
    String action = word(line, "action");
    String reason = word(line, "reason");
    if (line.has("edit_tweet_ids")) {
      return edit(line);
    }
    if (!action.equals("delete") || reason.equals("edited")) {
      return new Item.Ignored("compliance." + action);
    }
    // Only a job of users gives this reason. Its other lines cannot be told from those of posts.
    return reason.equals("deactivated") ? author(line, reason, true) : Fields.deletion(line, "/id");
  }

  /** Results may have been through a script or a spreadsheet, and a deletion must not be missed. */
  private static String word(JsonNode line, String name) {
    return line.path(name).asText().strip().toLowerCase(Locale.ROOT);
  }

  private static Item event(String kind, JsonNode notice) {
    return switch (kind) {
      case "delete" ->
          notice.has("favorite")
              ? new Item.Ignored("compliance.unlike")
              : Fields.deletion(notice, POST);
      // Readers' countries are not known, so what is withheld anywhere is shown nowhere.
      case "drop", "withheld", "status_withheld" -> Fields.deletion(notice, POST);
      case "tweet_edit" -> edit(notice);
      case "user_delete", "user_protect", "user_suspend", "user_withheld" ->
          author(notice, kind, true);
      case "user_undelete", "user_unprotect", "user_unsuspend" ->
          author(notice, kind.replace("_un", "_"), false);
      default -> new Item.Ignored("compliance." + kind);
    };
  }

  private static Item edit(JsonNode notice) {
    int last = notice.path("edit_tweet_ids").size() - 1;
    String first = Fields.text(notice, "/initial_tweet_id", "/edit_tweet_ids/0");
    String newest = Fields.text(notice, "/edit_tweet_ids/" + last, "/tweet/id", "/id");
    if (first == null || newest == null || first.equals(newest)) {
      throw new UnreadablePayloadException("the edit notice does not name two versions of a post");
    }
    return new Item.Superseded(first, newest);
  }

  private static Item author(JsonNode notice, String cause, boolean hidden) {
    String id = Fields.text(notice, "/user/id_str", "/user/id", "/id_str", "/id");
    if (id == null) {
      throw new UnreadablePayloadException("the notice about an account names no account");
    }
    return new Item.AuthorHidden(id, cause, hidden);
  }
}
