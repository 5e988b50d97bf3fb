package dev.xsr.cli.files;

import dev.xsr.cli.files.Field.Aspect;
import dev.xsr.core.posts.Engagement;
import dev.xsr.core.posts.Post;
import dev.xsr.core.spelling.Spelling;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gathers how a file was read, to say it in one line. */
final class Summary {
  private static final int MOST_NAMED = 4;

  private final Set<String> writers = new LinkedHashSet<>();
  private final Map<Aspect, Set<String>> columns = new EnumMap<>(Aspect.class);
  private final Map<Aspect, Set<String>> otherwise = new EnumMap<>(Aspect.class);
  private final Map<Aspect, String> emptyColumns = new EnumMap<>(Aspect.class);
  private final Set<Aspect> inPayloads = EnumSet.noneOf(Aspect.class);
  private String format = "";

  void format(String name) {
    format = name;
  }

  void writtenBy(String tool) {
    writers.add(tool);
  }

  void took(Field field, String column) {
    add(columns, field.aspect(), column);
  }

  /** A column that would have been taken, had it held anything. */
  void offered(Field field, String column) {
    emptyColumns.putIfAbsent(field.aspect(), column);
  }

  /** A field that came from somewhere other than its own column. */
  void derived(Field field, String source) {
    add(otherwise, field.aspect(), source);
  }

  /** A post whose fields are where {@code writer}'s own format has them. */
  void payload(String writer, Post post) {
    writtenBy(writer);
    inPayloads.addAll(Set.of(Aspect.TEXT, Aspect.ID));
    inPayload(Aspect.AUTHOR, post.author().username() != null);
    inPayload(Aspect.FOLLOWERS, post.author().followers() != null);
    inPayload(Aspect.DATE, post.postedAt() != null);
    inPayload(Aspect.COUNTS, !post.engagement().equals(Engagement.UNKNOWN));
    inPayload(Aspect.LINKS, !post.links().isEmpty());
    inPayload(Aspect.REPLY, post.replyTo() != null);
    inPayload(Aspect.REPOST, post.repostOf() != null);
    inPayload(Aspect.QUOTE, post.quoted() != null);
  }

  /** Empty if no post was read. */
  Optional<String> line() {
    if (columns.isEmpty() && inPayloads.isEmpty()) {
      return Optional.empty();
    }
    List<String> found = new ArrayList<>();
    List<String> missing = new ArrayList<>();
    if (!inPayloads.isEmpty()) {
      found.add(
          String.join(", ", inPayloads.stream().map(Summary::label).toList())
              + " from the format's own fields");
    }
    for (Aspect aspect : Aspect.values()) {
      List<String> sources = sources(aspect);
      if (!sources.isEmpty()) {
        found.add(label(aspect) + " from " + String.join(" and ", sources));
      } else if (aspect.isMissed() && !inPayloads.contains(aspect)) {
        missing.add(label(aspect));
      }
    }
    return Optional.of(
        "read as "
            + format
            + (writers.isEmpty() ? "" : " from " + String.join(" and ", writers))
            + ": "
            + String.join(", ", found)
            + (missing.isEmpty() ? "" : "; not found: " + String.join(", ", missing)));
  }

  private List<String> sources(Aspect aspect) {
    List<String> sources = new ArrayList<>();
    columns.getOrDefault(aspect, Set.of()).forEach(column -> sources.add(name(column)));
    sources.addAll(otherwise.getOrDefault(aspect, Set.of()));
    String empty = emptyColumns.get(aspect);
    if (sources.isEmpty() && empty != null && aspect.isMissed()) {
      sources.add(name(empty) + " (empty)");
    }
    return sources;
  }

  private void inPayload(Aspect aspect, boolean known) {
    if (known) {
      inPayloads.add(aspect);
    }
  }

  private static void add(Map<Aspect, Set<String>> sources, Aspect aspect, String source) {
    Set<String> known = sources.computeIfAbsent(aspect, unused -> new LinkedHashSet<>());
    if (known.size() < MOST_NAMED) {
      known.add(source);
    }
  }

  private static String name(String column) {
    return column.matches("[0-9]+") ? "column " + column : Spelling.quote(column);
  }

  private static String label(Aspect aspect) {
    return aspect.name().toLowerCase(Locale.ROOT);
  }
}
