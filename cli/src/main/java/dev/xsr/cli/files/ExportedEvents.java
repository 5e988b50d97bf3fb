package dev.xsr.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.events.EventType;
import dev.xsr.core.export.SpreadsheetText;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.spelling.Spelling;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Reads back what {@code xsr export}, {@code xsr events} and {@code xsr classify} wrote. The text
 * there is already as its author wrote it, so nothing is decoded.
 */
final class ExportedEvents {
  static final String WRITER = "xsr";

  private static final Set<String> MATCHES =
      EventType.matches().stream().map(EventType::label).collect(Collectors.toSet());

  private ExportedEvents() {}

  static boolean isEvent(JsonNode record) {
    return record.path("type").asText().startsWith("x_stream_")
        && record.path("details").isObject();
  }

  static boolean isHeader(List<String> names) {
    return names.stream()
        .map(Spelling::fold)
        .toList()
        .containsAll(List.of("customerid", "type", "tweetid", "text"));
  }

  /** The post of a match. Empty for other events, and for a post that has been erased. */
  static Optional<Post> post(JsonNode event) {
    JsonNode details = event.path("details");
    if (!MATCHES.contains(event.path("type").asText())
        || isErased(details.path("text").asText(), details)) {
      return Optional.empty();
    }
    JsonNode followers = details.path("authorFollowers");
    Author author =
        Author.of(
            details.path("authorUsername").textValue(),
            followers.canConvertToExactIntegral() ? Long.valueOf(followers.longValue()) : null);
    return Optional.of(
        join(details.path("tweetId").asText(), details.path("text").asText(), author, details));
  }

  /**
   * As {@link #post(JsonNode)} for a row, whose own cells count over its JSON: they may be edited.
   */
  static Optional<Entry> entry(
      List<String> names, Row row, Map<Field, String> chosen, Report report) {
    List<String> plain = row.cells().stream().map(SpreadsheetText::unguard).toList();
    // Its own `id` is the event's.
    Map<Field, String> fields = new EnumMap<>(Map.of(Field.ID, "tweetId", Field.URL, ""));
    fields.putAll(chosen);
    Values values = new Values(Columns.ofRow(names, plain, fields), row.line(), report);
    String text = values.take(Field.TEXT, values.columns().of(Field.TEXT).get(0));
    JsonNode details = Json.tree(cell(names, plain, "otherdetails").getBytes(UTF_8));
    if (!MATCHES.contains(cell(names, plain, "type")) || isErased(text, details)) {
      return Optional.empty();
    }
    String username = cell(names, plain, "authorusername");
    Author author = Author.of(username.isEmpty() ? null : username, values.count(Field.FOLLOWERS));
    Post post = join(requireNonNull(Identity.of(values).id()), text, author, details);
    report.summary().payload(WRITER, post);
    return Optional.of(new Entry(row.line(), post, values.label()));
  }

  private static boolean isErased(String text, JsonNode details) {
    return text.isEmpty() && !details.path("post").isObject();
  }

  private static Post join(String id, String text, Author author, JsonNode details) {
    if (!(details.path("post") instanceof ObjectNode stored)) {
      return Post.builder(id, text).author(author).build();
    }
    Post rest = Json.read(stored.deepCopy().put("id", id).toString(), Post.class);
    Author known = rest.author();
    return rest.toBuilder()
        .text(text)
        .author(
            new Author(
                known.id(), author.username(), known.name(), author.followers(), known.verified()))
        .build();
  }

  private static String cell(List<String> names, List<String> cells, String foldedName) {
    int place = names.stream().map(Spelling::fold).toList().indexOf(foldedName);
    return place >= 0 && place < cells.size() ? cells.get(place) : "";
  }
}
