package dev.xsr.cli.files;

import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.spelling.Spelling;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the posts of a CSV or TSV file. */
final class CsvPosts {
  private final Text text;
  private final ReadOptions options;
  private final Report report;
  private final Layout layout;
  private final boolean exported;

  /** What a program that saved the file may have turned the line breaks inside a post into. */
  private final String lineEnd;

  CsvPosts(Text text, ReadOptions options, Report report) {
    this.text = text;
    this.options = options;
    this.report = report;
    layout = Layout.of(text, options, report);
    lineEnd = text.peekAll(CsvRows.MAX_CHARS).contains("\n") ? "\r\n" : "\r";
    exported = ExportedEvents.isHeader(layout.columns().names());
  }

  void forEach(Consumer<Entry> entries) {
    layout.columns().slips().forEach(slip -> report.note(slip, layout.headerLine(), slip));
    text.skipToLine(layout.headerLine());
    CsvRows rows = new CsvRows(text, layout.delimiter());
    for (CsvRows.Row row = rows.next(); row != null; row = rows.next()) {
      if (row.line() == layout.headerLine() || repeatsHeader(row)) {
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
  private boolean repeatsHeader(CsvRows.Row row) {
    List<String> names = layout.columns().names();
    return layout.headerLine() > 0
        && row.cells().size() == names.size()
        && IntStream.range(0, names.size())
            .allMatch(i -> Spelling.fold(row.cells().get(i)).equals(Spelling.fold(names.get(i))));
  }

  private Optional<Entry> entry(CsvRows.Row row) {
    if (row.problem() != null && !isUnquoted(row)) {
      throw new IllegalArgumentException(row.problem());
    }
    if (row.used() > layout.width()) {
      throw new IllegalArgumentException(
          "the row has %d cells where %d are expected; put a cell that holds '%s' in quotes"
              .formatted(
                  row.used(),
                  layout.width(),
                  layout.delimiter() == '\t' ? "\\t" : layout.delimiter()));
    }
    Map<Field, String> values = layout.columns().pick(row.cells());
    if (exported) {
      return ExportedEvents.post(
              layout.columns(),
              row.cells(),
              cells -> new FlatPosts(cells, row.line(), options, report))
          .map(post -> new Entry(row.line(), post, FlatPosts.label(values)));
    }
    values.replaceAll((field, cell) -> cell.replace(lineEnd, "\n"));
    return Optional.of(new FlatPosts(values, row.line(), options, report).entry());
  }

  /** Whether the row's writer never quotes, as with most TSV, so that its quotes are just text. */
  private boolean isUnquoted(CsvRows.Row row) {
    return row.cells().size() == layout.width()
        && (layout.delimiter() == '\t'
            || row.cells().stream()
                .allMatch(
                    cell ->
                        cell.chars().filter(c -> c == '"').count() % 2 == 0
                            && !(cell.startsWith("\"") && cell.endsWith("\""))));
  }
}
