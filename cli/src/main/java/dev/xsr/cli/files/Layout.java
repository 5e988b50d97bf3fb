package dev.xsr.cli.files;

import dev.xsr.core.spelling.Spelling;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a table is laid out, as judged from its first rows.
 *
 * @param headerLine the line of the header, or 0 if it has none
 * @param names the header's cells, or numbers from 1
 * @param chosen the columns that the user named, or that were guessed
 */
record Layout(
    char delimiter,
    long headerLine,
    List<String> names,
    Map<Field, String> chosen,
    List<Row> sample) {
  static final int SAMPLE_ROWS = 30;

  private static final int SAMPLE_CHARS = 256 * 1024;
  private static final int TITLE_LINES = 3;
  private static final List<Character> DELIMITERS = List.of(',', '\t', ';', '|');
  private static final Pattern NAME =
      Pattern.compile("|\\p{L}[\\p{L}\\p{N}_.#/-]*( [\\p{L}#]+){0,1}");
  private static final Pattern TIGHT_COMMA =
      Pattern.compile("(?m)(?<![0-9]),\\S|,(?![0-9]{3}\\b)\\S|, \\S+$");
  private static final Pattern X_ID = Pattern.compile("'?[0-9]{10,20}|[0-9][.,][0-9]+E\\+[0-9]+");

  /** Reads nothing away from {@code text}. Throws IllegalArgumentException if no column is text. */
  static Layout of(Text text, ReadOptions options, Report report) {
    String sample = text.peekAll(SAMPLE_CHARS);
    Map<Character, List<Row>> readings = new LinkedHashMap<>();
    for (char delimiter : DELIMITERS) {
      readings.put(delimiter, rows(sample, delimiter));
    }
    Layout layout = options.noHeader() ? null : byHeader(readings, options.columns());
    // One known word in a row of its own may as well be a line of any other format.
    boolean doubtful = layout == null || (layout.header().found() == 1 && layout.headerLine > 1);
    if (doubtful && !options.noHeader()) {
      char steady = steadiest(readings, sample);
      Structure.of(sample, steady != CsvRows.NO_DELIMITER)
          .ifPresent(
              format -> {
                throw report.unusable(
                    0,
                    "this looks like "
                        + format
                        + "; save the posts as CSV, a workbook or JSON."
                        + " If each line is a post, give --no-header");
              });
    }
    if (layout == null) {
      char delimiter = steadiest(readings, sample);
      layout = byContent(delimiter, rows(sample, delimiter), options, report);
    }
    return layout.checked(report);
  }

  /** The same for rows that are cut into cells already. */
  static Layout of(List<Row> sample, ReadOptions options, Report report) {
    Layout layout = options.noHeader() ? null : byHeader(sample, options.columns());
    return (layout != null ? layout : byContent(CsvRows.NO_DELIMITER, sample, options, report))
        .checked(report);
  }

  /** Null if no row of {@code sample} names the text. */
  static @Nullable Layout byHeader(List<Row> sample, Map<Field, String> chosen) {
    return byHeader(Map.of(CsvRows.NO_DELIMITER, sample), chosen);
  }

  int width() {
    return names.size();
  }

  Columns header() {
    return Columns.ofHeader(names, chosen);
  }

  List<Columns> firstRecords() {
    return sample.stream()
        .filter(row -> row.line() > headerLine)
        .map(row -> Columns.ofRow(names, row.cells(), chosen))
        .toList();
  }

  private Layout checked(Report report) {
    Columns header = header();
    chosen.forEach(
        (field, column) -> {
          // A path leads into a cell, so the header cannot show whether it is there.
          if (!header.has(field) && !names.contains(column.split("\\.", 2)[0])) {
            throw report.unusable(
                headerLine,
                "there is no column "
                    + Spelling.quote(column)
                    + "; "
                    + Spelling.suggestion(column, names)
                    + "(the columns are "
                    + String.join(", ", names)
                    + ")");
          }
        });
    return this;
  }

  private static List<Row> rows(String sample, char delimiter) {
    CsvRows reader = new CsvRows(new Text(new StringReader(sample)), delimiter);
    return Stream.generate(reader::next).takeWhile(Objects::nonNull).limit(SAMPLE_ROWS).toList();
  }

  /** The row that names the most fields, text among them. What stands above it is a title. */
  private static @Nullable Layout byHeader(
      Map<Character, List<Row>> readings, Map<Field, String> chosen) {
    Map<Field, String> byName = new HashMap<>(chosen);
    byName.values().removeIf(column -> column.matches("[0-9]+"));
    Layout best = null;
    int most = 0;
    for (Map.Entry<Character, List<Row>> reading : readings.entrySet()) {
      int widest = 0;
      for (Row row : reading.getValue()) {
        Columns named = Columns.ofHeader(row.cells(), byName);
        boolean belowTitle = widest == 1 && row.line() <= TITLE_LINES + 1;
        // One known word in a row no wider than those above it is a post's cell, not a header.
        int score =
            named.found() == 1 && row.used() <= widest && !belowTitle
                ? 0
                : named.found() * 1000 + row.used();
        if (named.has(Field.TEXT) && row.problem() == null && score > most) {
          most = score;
          best =
              new Layout(
                  row.cells().size() == 1 ? CsvRows.NO_DELIMITER : reading.getKey(),
                  row.line(),
                  row.cells(),
                  chosen,
                  reading.getValue());
        }
        widest = Math.max(widest, row.used());
      }
    }
    return best;
  }

  /** The delimiter that gives nearly every row the same number of cells, if one does. */
  private static char steadiest(Map<Character, List<Row>> readings, String sample) {
    char best = CsvRows.NO_DELIMITER;
    long most = 0;
    for (Map.Entry<Character, List<Row>> reading : readings.entrySet()) {
      List<Row> rows = reading.getValue();
      int width = usualWidth(rows);
      long alike = rows.stream().filter(row -> row.cells().size() == width).count();
      // Sentences have commas too, but each with a space after it.
      boolean prose = reading.getKey() == ',' && !TIGHT_COMMA.matcher(sample).find();
      if (width > 1
          && !prose
          && alike * 3 >= rows.size() * 2L
          && (alike > most || (alike == most && best == ','))) {
        best = reading.getKey();
        most = alike;
      }
    }
    return best;
  }

  private static int usualWidth(List<Row> rows) {
    List<Integer> widths = rows.stream().map(row -> row.cells().size()).toList();
    return widths.stream()
        .max(
            Comparator.comparingInt((Integer width) -> Collections.frequency(widths, width))
                .thenComparingInt(width -> width))
        .orElse(1);
  }

  /** With no known header: the wordiest column is the text, and the last other one the label. */
  private static Layout byContent(
      char delimiter, List<Row> sample, ReadOptions options, Report report) {
    int width = usualWidth(sample);
    List<Row> rows = sample.stream().filter(row -> row.cells().size() == width).toList();
    Map<Field, String> chosen = options.columns();
    if (!rows.isEmpty() && !options.noHeader() && isNames(rows.get(0), chosen)) {
      Columns columns = Columns.ofHeader(rows.get(0).cells(), chosen);
      if (!chosen.containsKey(Field.TEXT)) {
        throw report.unusable(
            rows.get(0).line(), columns.noText() + ". If this row is a post, give --no-header");
      }
      return new Layout(delimiter, rows.get(0).line(), columns.names(), chosen, sample);
    }
    List<Integer> free = new ArrayList<>(IntStream.range(0, width).boxed().toList());
    free.removeIf(place -> chosen.containsValue(String.valueOf(place + 1)));
    Function<Integer, Stream<String>> column =
        place -> rows.stream().map(row -> row.cells().get(place));
    BiConsumer<Field, Optional<Integer>> guess =
        (field, place) -> {
          if (place.isPresent()
              && chosen.putIfAbsent(field, String.valueOf(place.get() + 1)) == null) {
            free.remove(place.get());
          }
        };
    guess.accept(
        Field.ID,
        free.stream()
            .filter(place -> width > 1 && column.apply(place).allMatch(X_ID.asMatchPredicate()))
            .findFirst());
    guess.accept(
        Field.TEXT,
        free.stream()
            .max(
                Comparator.comparingLong(
                    place ->
                        column
                            .apply(place)
                            .flatMapToInt(String::chars)
                            .filter(Character::isLetter)
                            .count())));
    guess.accept(Field.LABEL, free.stream().max(Comparator.naturalOrder()));
    if (!options.columns().containsKey(Field.TEXT) && !rows.isEmpty()) {
      report.note(
          "no header was found, so "
              + (width == 1
                  ? "each line is a post"
                  : "column "
                      + chosen.get(Field.TEXT)
                      + " is read as the text; name others as in --column author=2"));
    }
    List<String> numbers = IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList();
    return new Layout(delimiter, 0, numbers, chosen, sample);
  }

  private static boolean isNames(Row row, Map<Field, String> chosen) {
    return Columns.ofHeader(row.cells(), Map.of()).found() > 1
        || !chosen.getOrDefault(Field.TEXT, "1").matches("[0-9]+")
        || row.cells().stream()
            .allMatch(cell -> cell.length() <= 30 && NAME.matcher(cell).matches());
  }
}
