package dev.xsr.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.core.spelling.Spelling;
import dev.xsr.providers.payloads.Payloads;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the posts in a JSON object: a provider's payload, one of our events, or a flat record. */
final class JsonPosts {
  private static final int SAMPLE_CHARS = 256 * 1024;
  private static final List<String> LISTS =
      List.of("posts", "tweets", "events", "results", "statuses", "items");
  private static final Set<String> ENVELOPE_KEYS =
      Set.of("eventType", "data", "errors", "meta", "for_user_id", "delete", "connection_issue");
  private static final Set<String> V1_KEYS =
      Set.of("extended_tweet", "retweeted_status", "quoted_status", "truncated");
  private static final Set<String> V2_KEYS =
      Set.of(
          "referenced_tweets",
          "referenced_posts",
          "edit_history_tweet_ids",
          "edit_history_post_ids",
          "note_tweet",
          "note_post",
          "article",
          "attachments");
  private static final Set<String> XQUIK_KEYS =
      Set.of("quoted_tweet", "retweeted_tweet", "noteTweet", "isQuoteStatus");

  private final Payloads payloads = new Payloads();
  private final Map<Field, String> chosen;
  private final Report report;
  private final Consumer<Entry> entries;
  private final Consumer<Item.Notice> notices;
  private final FlatPosts flat;
  private List<String> latestKeys = List.of();
  private List<Columns> inHand = List.of();
  private long deleted;

  JsonPosts(
      Text text,
      ReadOptions options,
      Report report,
      Consumer<Entry> entries,
      Consumer<Item.Notice> notices) {
    this.notices = notices;
    this.chosen = options.columns();
    this.report = report;
    this.entries = entries;
    flat = new FlatPosts(options, false, () -> sample(text));
  }

  /** The record in hand, and those that come next. */
  private List<Columns> sample(Text text) {
    List<Columns> sample = new ArrayList<>(inHand);
    new JsonRecords(
            new Text(new StringReader(text.peekAll(SAMPLE_CHARS))),
            new Report(Path.of("-"), unheard -> {}))
        .forEach((record, line) -> sample.add(Columns.ofJson(record, chosen)));
    return sample.stream().limit(Layout.SAMPLE_ROWS).toList();
  }

  void read(JsonNode record, long line) {
    Columns columns = Columns.ofJson(record, chosen);
    Optional<JsonNode> list = columns.has(Field.TEXT) ? Optional.empty() : list(record);
    if (list.isEmpty()) {
      inHand = List.of(columns);
      read(record, columns, line);
      return;
    }
    inHand =
        list.get()
            .valueStream()
            .limit(Layout.SAMPLE_ROWS)
            .map(item -> Columns.ofJson(item, chosen))
            .toList();
    list.get().forEach(item -> read(item, Columns.ofJson(item, chosen), line));
  }

  private void read(JsonNode record, Columns columns, long line) {
    noteKeys(columns, line);
    long deletedBefore = deleted;
    List<Entry> found;
    try {
      found = entries(record, new Values(columns, line, report));
    } catch (IllegalArgumentException | InvalidJsonException | UnreadablePayloadException e) {
      report.bad(line, String.valueOf(e.getMessage()));
      return;
    }
    if (found.isEmpty() && deleted == deletedBefore) {
      report.notAPost();
    }
    found.forEach(entries);
  }

  private List<Entry> entries(JsonNode record, Values values) {
    Columns columns = values.columns();
    long line = values.line();
    String label = values.label();
    if (ExportedEvents.isEvent(record)) {
      Optional<Post> post = ExportedEvents.post(record);
      post.ifPresent(found -> report.summary().payload(ExportedEvents.WRITER, found));
      return post.stream().map(found -> new Entry(line, found, label)).toList();
    }
    JsonNode payload =
        columns.has(Field.TEXT) && !record.has("eventType")
            ? asPayload(record, columns.tool())
            : record;
    if (payload == null) {
      return List.of(flat.entry(values));
    }
    List<Item> items;
    try {
      items = payloads.read(payload);
    } catch (UnreadablePayloadException e) {
      if (columns.has(Field.TEXT) || hasAny(record, ENVELOPE_KEYS)) {
        throw e;
      }
      throw new IllegalArgumentException(columns.noText(), e);
    }
    List<Entry> found = new ArrayList<>();
    for (Item item : items) {
      if (item instanceof Item.Posted posted) {
        report.summary().payload(writer(payload), posted.post());
        found.add(new Entry(line, flat.completed(posted.post(), values), label));
      } else if (item instanceof Item.Notice notice) {
        deleted++;
        notices.accept(notice);
      } else if (item instanceof Item.Unread) {
        report.bad(line, "one of the posts in this payload cannot be read");
      }
    }
    return found;
  }

  /** The list that a record only wraps. X's own pages also hold the authors, so they stay whole. */
  private static Optional<JsonNode> list(JsonNode record) {
    boolean page = record.has("includes") || record.has("eventType");
    return Stream.concat(LISTS.stream(), page ? Stream.empty() : Stream.of("data"))
        .map(record::path)
        .filter(JsonNode::isArray)
        .findFirst();
  }

  /** A provider's post that was saved without its envelope, back in one. Null for a flat record. */
  private @Nullable JsonNode asPayload(JsonNode post, Tool tool) {
    if (chosen.keySet().stream().anyMatch(field -> field != Field.LABEL)
        || (tool.isKnown() && !tool.habits().contains(Tool.Habit.KEEPS_PAYLOADS))
        || !(post.has("id") || post.has("id_str"))
        || !(post.has("text") || post.has("full_text"))) {
      return null;
    }
    if (hasAny(post, V1_KEYS) && post.at("/user/screen_name").isTextual()) {
      return post;
    }
    ObjectNode envelope = Json.mapper().createObjectNode();
    envelope.set("data", post);
    if (hasAny(post, XQUIK_KEYS) && post.has("createdAt")) {
      return envelope.put("eventType", "tweet.new");
    }
    return V2_KEYS.stream().anyMatch(key -> post.path(key).isContainerNode()) ? envelope : null;
  }

  private static String writer(JsonNode payload) {
    if (payload.has("__twarc") || payload.path("data").has("__twarc")) {
      return "twarc";
    }
    return payload.has("eventType") || payload.has("type") ? "Xquik" : "X's API";
  }

  // The records of a file mostly have the same keys.
  private void noteKeys(Columns columns, long line) {
    if (latestKeys.equals(columns.names()) || !columns.has(Field.TEXT)) {
      return;
    }
    latestKeys = columns.names();
    columns.slips().forEach(slip -> report.note(slip, line, slip));
    chosen.forEach(
        (field, key) -> {
          if (!columns.has(field)) {
            report.note(
                "no key for " + field,
                line,
                ("this record has no key "
                        + Spelling.quote(key)
                        + " for --column "
                        + field.label()
                        + "; "
                        + Spelling.suggestion(key, latestKeys))
                    .replaceFirst(";? $", ""));
          }
        });
  }

  private static boolean hasAny(JsonNode record, Set<String> keys) {
    return keys.stream().anyMatch(record::has);
  }
}
