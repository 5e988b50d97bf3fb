package dev.xsr.cli.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells a file in a format that is not read from one whose lines may be posts. */
final class Structure {
  private static final int LINES = 60;

  /**
   * A format that gives itself away.
   *
   * @param start how a file of it may begin
   * @param line what most of its lines look like
   */
  private record Format(String name, Pattern start, Pattern line) {
    Format(String name, String start, String line) {
      this(name, Pattern.compile(start), Pattern.compile(line));
    }
  }

  private static final String NEVER = "(?!)";
  private static final List<Format> FORMATS =
      List.of(
          new Format("a PDF", "%PDF-", NEVER),
          new Format("rich text", "\\{\\\\rtf", NEVER),
          new Format(
              "XML or HTML",
              "(?i)<(\\?xml|!doctype|html|table|rss|feed)\\b",
              "</?[A-Za-z][\\w:.-]*+[ />].*"),
          new Format(
              "SQL",
              "-- (MySQL|MariaDB) dump|--\\R-- PostgreSQL|BEGIN TRANSACTION;",
              "(INSERT INTO|CREATE TABLE|DROP TABLE) .*|\\(['0-9].*\\)[,;]"),
          new Format(
              "a program's data, but not JSON",
              "(\\[\\s*+)?\\{\\s*+u?'\\w++'\\s*+:|\\[\\s*+\\[|\\[\\s*+\"[^\"]*+\"\\s*+[,\\]]",
              "[\\[\\]{}(),; ]++|\\{?\\s*+(\"[^\"]++\"|'[^']++')\\s*+:.*|\\w++\\(\\w++=.*"),
          new Format("YAML or settings", NEVER, "---|(- )?[a-z_][a-z_A-Z0-9]*+(:( .*)?| ?= ?.*)"));

  private Structure() {}

  /** What {@code sample} plainly is, if it is not a list of posts. */
  static Optional<String> of(String sample, boolean steadyColumns) {
    String start = sample.stripLeading();
    List<String> lines =
        start.lines().map(String::strip).filter(line -> !line.isEmpty()).limit(LINES).toList();
    return FORMATS.stream()
        .filter(format -> format.start.matcher(start).lookingAt() || fitsMost(format.line, lines))
        .map(Format::name)
        .findFirst()
        .or(
            () ->
                !steadyColumns && isRagged(lines)
                    ? Optional.of("a table whose rows differ in width")
                    : Optional.empty());
  }

  private static boolean fitsMost(Pattern pattern, List<String> lines) {
    long fitting = lines.stream().filter(pattern.asMatchPredicate()).count();
    return fitting * 3 > lines.size() * 2L && (fitting > 1 || lines.get(0).matches("(?s).*[>;})]"));
  }

  /** Whether the lines start with an id from X and a delimiter, as no post does. */
  private static boolean isRagged(List<String> lines) {
    return fitsMost(Pattern.compile("\"?[0-9]{10,20}\"?[,;|\\t].*"), lines);
  }
}
