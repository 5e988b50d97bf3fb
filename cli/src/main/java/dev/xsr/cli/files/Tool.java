package dev.xsr.cli.files;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A program that exports posts, as {@code tools.txt} describes it.
 *
 * @param name empty for a file of no known tool
 * @param signatures sets of keys, any one of which gives its files away
 * @param keys the keys that hold each field, likeliest first
 */
record Tool(
    String name, List<List<String>> signatures, Map<Field, List<String>> keys, Set<Habit> habits) {
  /** What a tool does to posts that names alone cannot say. */
  enum Habit {
    /** Its tables have a backslash and an n for a line break. */
    ESCAPES_LINE_BREAKS,
    /** Its JSON is the provider's own. */
    KEEPS_PAYLOADS,
    /** It writes a quoted post into the text, between « and ». */
    INLINES_QUOTES
  }

  boolean isKnown() {
    return !name.isEmpty();
  }

  boolean wrote(Set<String> found) {
    return signatures.stream().anyMatch(found::containsAll);
  }

  List<String> keysOf(Field field) {
    return keys.getOrDefault(field, List.of());
  }
}
