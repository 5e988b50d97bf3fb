package dev.xsr.providers.payloads;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.xsr.core.posts.HtmlEntities;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.core.text.Cut;
import dev.xsr.core.text.Text;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Lenient reads of a payload's fields: what is absent or of the wrong kind is unknown. */
final class Fields {
  private static final DateTimeFormatter V1_DATE =
      DateTimeFormatter.ofPattern("EEE MMM dd HH:mm:ss Z yyyy", Locale.ENGLISH);

  private static final Pattern LEADING_HANDLE = Pattern.compile("\\G@(\\w{1,20})\\s+");

  /** How much of an Article is kept: as much as a long post may have. */
  private static final int MAX_ARTICLE = 25_000;

  private Fields() {}

  /** The first of the JSON pointers that holds text or a whole number, digit for digit. */
  static @Nullable String text(JsonNode node, String... pointers) {
    for (String pointer : pointers) {
      JsonNode value = node.at(pointer);
      if ((value.isTextual() || value.isIntegralNumber()) && !value.asText().isEmpty()) {
        return value.asText();
      }
    }
    return null;
  }

  /** A post's text with X's entities decoded, once only: an author may have typed one. */
  static @Nullable String prose(JsonNode node, String... pointers) {
    String text = text(node, pointers);
    return text == null ? null : HtmlEntities.decode(text);
  }

  /**
   * All that a post says. Its long form may lack the handles that a reply opens with, and an
   * Article's own text is only a link.
   */
  static @Nullable String wholeText(JsonNode post, String... longForms) {
    String brief = prose(post, "/text");
    String whole = prose(post, longForms);
    if (whole != null) {
      Set<String> named = Set.copyOf(Text.of(whole).tags());
      whole =
          Stream.concat(
                      LEADING_HANDLE
                          .matcher(requireNonNullElse(brief, ""))
                          .results()
                          .map(found -> found.group(1)),
                      each(post.at("/entities/mentions"), "/username").stream())
                  .distinct()
                  .filter(handle -> !named.contains("@" + handle.toLowerCase(Locale.ROOT)))
                  .map(handle -> "@" + handle + " ")
                  .collect(Collectors.joining())
              + whole;
    }
    String body =
        text(post, "/article/plain_text", "/article/preview_text", "/article/previewText");
    String all =
        Stream.of(
                whole == null ? brief : whole,
                text(post, "/article/title"),
                body == null ? null : Cut.at(body, MAX_ARTICLE))
            .filter(Objects::nonNull)
            .collect(Collectors.joining("\n\n"));
    return all.isEmpty() ? null : all;
  }

  /** A whole number from 0 up, also as text, or as 8400.0, which is how a data frame saves one. */
  static @Nullable Long count(JsonNode node, String... pointers) {
    for (String pointer : pointers) {
      JsonNode value = node.at(pointer);
      double count =
          value.isNumber() || value.asText().matches("[0-9]{1,15}(\\.0+)?") ? value.asDouble() : -1;
      if (count >= 0 && count < 1e15 && count == Math.rint(count)) {
        return (long) count;
      }
    }
    return null;
  }

  static @Nullable Boolean flag(JsonNode node, String pointer) {
    return node.at(pointer).isBoolean() ? node.at(pointer).booleanValue() : null;
  }

  /** An ISO time, or one in the style of X's v1.1 API. */
  static @Nullable Instant time(JsonNode node, String... pointers) {
    String text = text(node, pointers);
    if (text == null) {
      return null;
    }
    try {
      return OffsetDateTime.parse(
              text,
              Character.isDigit(text.charAt(0)) ? DateTimeFormatter.ISO_OFFSET_DATE_TIME : V1_DATE)
          .toInstant();
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  /** The first of the pointers that holds an object or array, else a missing node. */
  static JsonNode part(JsonNode node, String... pointers) {
    for (String pointer : pointers) {
      if (node.at(pointer).isContainerNode()) {
        return node.at(pointer);
      }
    }
    return MissingNode.getInstance();
  }

  /** The id of the first version of the post {@code id}, if that is another post. */
  static @Nullable String original(String id, JsonNode post, String... pointers) {
    String first = text(post, pointers);
    return Post.isId(first) && !id.equals(first) ? first : null;
  }

  /** A deletion that names no post is unreadable, not ignored: someone must look at it. */
  static Item deletion(JsonNode notice, String... pointers) {
    String id = text(notice, pointers);
    if (id == null) {
      throw new UnreadablePayloadException("the deletion notice names no post");
    }
    return new Item.Deleted(id);
  }

  /** From each element of {@code array}, the first of the pointers that holds text. */
  static List<String> each(JsonNode array, String... pointers) {
    return array
        .valueStream()
        .map(element -> text(element, pointers))
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }
}
