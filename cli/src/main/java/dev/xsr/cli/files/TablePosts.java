package dev.xsr.cli.files;

import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.spelling.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the posts of a table: a CSV or TSV file, or a workbook's sheet. */
final class TablePosts {
  private final Layout layout;
  private final Report report;
  private final Map<Field, String> chosen;
  private final FlatPosts posts;
  private final boolean exported;

  /** What a program that saved the file may have turned the line breaks inside a post into. */
  private final String lineEnd;

  TablePosts(Layout layout, String lineEnd, ReadOptions options, Report report) {
    this.layout = layout;
    this.lineEnd = lineEnd;
    this.report = report;
    chosen = layout.chosen();
    posts = new FlatPosts(options, true, layout::firstRecords);
    exported = ExportedEvents.isHeader(layout.names());
  }

  static void readDelimited(
      Text text, ReadOptions options, Report report, Consumer<Entry> entries) {
    Layout layout = Layout.of(text, options, report);
    String lineEnd = text.peekAll(CsvRows.MAX_CHARS).contains("\n") ? "\r\n" : "\r";
    report
        .summary()
        .format(
            layout.delimiter() == '\t'
                ? "TSV"
                : layout.width() == 1 && layout.headerLine() == 0 ? "lines of text" : "CSV");
    text.skipToLine(layout.headerLine());
    new TablePosts(layout, lineEnd, options, report)
        .forEach(new CsvRows(text, layout.delimiter())::next, entries);
  }

  /** {@code rows} gives null at the end. */
  void forEach(Supplier<@Nullable Row> rows, Consumer<Entry> entries) {
    layout.header().slips().forEach(slip -> report.note(slip, layout.headerLine(), slip));
    for (Row row = rows.get(); row != null; row = rows.get()) {
      if (row.line() <= layout.headerLine() || repeatsHeader(row)) {
        continue;
      }
      Optional<Entry> entry;
      try {
        entry = entry(row);
      } catch (IllegalArgumentException | InvalidJsonException e) {
        report.bad(row.line(), String.valueOf(e.getMessage()));
        continue;
      }
      entry.ifPresentOrElse(entries, report::notAPost);
    }
  }

  // Files that were joined end to end have a header each.
  private boolean repeatsHeader(Row row) {
    List<String> names = layout.names();
    return layout.headerLine() > 0
        && row.cells().size() == names.size()
        && IntStream.range(0, names.size())
            .allMatch(i -> Spelling.fold(row.cells().get(i)).equals(Spelling.fold(names.get(i))));
  }

  private Optional<Entry> entry(Row row) {
    if (row.problem() != null && !isUnquoted(row)) {
      throw new IllegalArgumentException(row.problem());
    }
    if (row.used() > layout.width() && layout.delimiter() != CsvRows.NO_DELIMITER) {
      throw new IllegalArgumentException(
          "the row has %d cells where %d are expected; put a cell that holds '%s' in quotes"
              .formatted(
                  row.used(),
                  layout.width(),
                  layout.delimiter() == '\t' ? "\\t" : layout.delimiter()));
    }
    if (exported) {
      return ExportedEvents.entry(layout.names(), row, chosen, report);
    }
    List<String> cells = row.cells().stream().map(cell -> cell.replace(lineEnd, "\n")).toList();
    return Optional.of(
        posts.entry(new Values(Columns.ofRow(layout.names(), cells, chosen), row.line(), report)));
  }

  /** Whether the row's writer never quotes, as with most TSV, so that its quotes are just text. */
  private boolean isUnquoted(Row row) {
    return row.cells().size() == layout.width()
        && (layout.delimiter() == '\t'
            || row.cells().stream()
                .allMatch(
                    cell ->
                        cell.chars().filter(c -> c == '"').count() % 2 == 0
                            && !(cell.startsWith("\"") && cell.endsWith("\""))));
  }
}
