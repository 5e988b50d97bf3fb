package dev.xsr.cli.files;

import dev.xsr.cli.files.Columns.Cell;
import dev.xsr.core.spelling.Numbers;
import dev.xsr.core.spelling.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One record's plain values. It keeps the file's {@link Summary} of which columns gave them. */
record Values(Columns columns, long line, Report report) {
  private static final Set<String> UNKNOWN =
      Set.of(
          "",
          "-",
          "–",
          "—",
          "?",
          "na",
          "n/a",
          "#n/a",
          "<na>",
          "nan",
          "nat",
          "null",
          "\\n",
          "none",
          "unknown",
          "undefined",
          "[]",
          "{}");

  /** The cells of {@code field} that hold something, trimmed. None counts as taken yet. */
  List<Cell> filled(Field field) {
    List<Cell> filled = new ArrayList<>();
    for (Cell cell : columns.of(field)) {
      String typed = trim(cell.text());
      if (UNKNOWN.contains(typed.toLowerCase(Locale.ROOT))) {
        report.summary().offered(field, cell.column());
      } else {
        filled.add(new Cell(cell.column(), typed));
      }
    }
    return filled;
  }

  /** The text of a cell that the post is made from. */
  String take(Field field, Cell cell) {
    report.summary().took(field, cell.column());
    return cell.text();
  }

  List<String> all(Field field) {
    return filled(field).stream().map(cell -> take(field, cell)).toList();
  }

  @Nullable String first(Field field) {
    List<Cell> filled = filled(field);
    return filled.isEmpty() ? null : take(field, filled.get(0));
  }

  /** A label may be any word, "none" too. */
  @Nullable String label() {
    List<Cell> cells = columns.of(Field.LABEL);
    return cells.isEmpty() ? null : trim(take(Field.LABEL, cells.get(0)));
  }

  @Nullable Long count(Field field) {
    String typed = first(field);
    if (typed == null) {
      return null;
    }
    return Numbers.count(typed)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    field.label()
                        + " is "
                        + Spelling.quote(typed)
                        + ", which is not a count; write 1200, 1,200 or 1.2K, or leave it empty"));
  }

  @Nullable Boolean truth(Field field) {
    String typed = first(field);
    if (typed == null) {
      return null;
    }
    // A data frame turns 1 into 1.0 in a column that has gaps.
    Boolean truth = Numbers.truth(typed.replaceFirst("^([01])[.,]0$", "$1")).orElse(null);
    if (truth == null) {
      unread(field, typed, "true or false");
    }
    return truth;
  }

  void unread(Field field, String typed, String wanted) {
    note(
        field.label(),
        "%s is %s, which is not %s; such values count as unknown"
            .formatted(field.label(), Spelling.quote(typed), wanted));
  }

  void note(String kind, String message) {
    report.note(kind, line, message);
  }

  /** Some tools write every value as JSON or as Python's bytes, quotes and all. */
  static String trim(String cell) {
    String typed = cell.replace('\u00A0', ' ').replace("\uFEFF", "").replace("\u200B", "").strip();
    return typed.length() >= 2
            && typed.startsWith("\"")
            && typed.indexOf('"', 1) == typed.length() - 1
        ? typed.substring(1, typed.length() - 1)
        : PythonValues.bytes(typed).orElse(typed);
  }
}
