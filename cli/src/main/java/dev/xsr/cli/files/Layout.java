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
 * How a delimited file is laid out, as judged from its first rows.
 *
 * @param headerLine the line of the header, or 0 if it has none
 */
record Layout(char delimiter, long headerLine, Columns columns) {
  private static final int SAMPLE_CHARS = 256 * 1024;
  private static final int SAMPLE_ROWS = 30;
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
    Map<Character, List<CsvRows.Row>> readings = new LinkedHashMap<>();
    for (char delimiter : DELIMITERS) {
      readings.put(delimiter, rows(sample, delimiter));
    }
    Map<Field, String> chosen = options.columns();
    Layout layout = options.noHeader() ? null : byHeader(readings, chosen);
    if (layout == null) {
      char delimiter = steadiest(readings, sample);
      layout = byContent(delimiter, rows(sample, delimiter), options, report);
    }
    for (Map.Entry<Field, String> choice : chosen.entrySet()) {
      if (!layout.columns.has(choice.getKey())) {
        throw report.unusable(
            layout.headerLine,
            "there is no column "
                + Spelling.quote(choice.getValue())
                + "; "
                + Spelling.suggestion(choice.getValue(), layout.columns.names())
                + "(the columns are "
                + String.join(", ", layout.columns.names())
                + ")");
      }
    }
    return layout;
  }

  int width() {
    return columns.names().size();
  }

  private static List<CsvRows.Row> rows(String sample, char delimiter) {
    CsvRows reader = new CsvRows(new Text(new StringReader(sample)), delimiter);
    return Stream.generate(reader::next).takeWhile(Objects::nonNull).limit(SAMPLE_ROWS).toList();
  }

  /** The row that names the most fields, text among them. What stands above it is a title. */
  private static @Nullable Layout byHeader(
      Map<Character, List<CsvRows.Row>> readings, Map<Field, String> chosen) {
    Map<Field, String> byName = new HashMap<>(chosen);
    byName.values().removeIf(column -> column.matches("[0-9]+"));
    Layout best = null;
    int most = 0;
    for (Map.Entry<Character, List<CsvRows.Row>> reading : readings.entrySet()) {
      int widest = 0;
      for (CsvRows.Row row : reading.getValue()) {
        Columns named = new Columns(row.cells(), byName);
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
                  new Columns(row.cells(), chosen));
        }
        widest = Math.max(widest, row.used());
      }
    }
    return best;
  }

  /** The delimiter that gives nearly every row the same number of cells, if one does. */
  private static char steadiest(Map<Character, List<CsvRows.Row>> readings, String sample) {
    char best = CsvRows.NO_DELIMITER;
    long most = 0;
    for (Map.Entry<Character, List<CsvRows.Row>> reading : readings.entrySet()) {
      List<CsvRows.Row> rows = reading.getValue();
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

  private static int usualWidth(List<CsvRows.Row> rows) {
    List<Integer> widths = rows.stream().map(row -> row.cells().size()).toList();
    return widths.stream()
        .max(
            Comparator.comparingInt((Integer width) -> Collections.frequency(widths, width))
                .thenComparingInt(width -> width))
        .orElse(1);
  }

  /** With no known header: the wordiest column is the text, and the last other one the label. */
  private static Layout byContent(
      char delimiter, List<CsvRows.Row> sample, ReadOptions options, Report report) {
    int width = usualWidth(sample);
    List<CsvRows.Row> rows = sample.stream().filter(row -> row.cells().size() == width).toList();
    Map<Field, String> chosen = options.columns();
    if (!rows.isEmpty() && !options.noHeader() && isNames(rows.get(0), chosen)) {
      Columns columns = new Columns(rows.get(0).cells(), chosen);
      if (!chosen.containsKey(Field.TEXT)) {
        throw report.unusable(
            rows.get(0).line(), columns.noText() + ". If this row is a post, give --no-header");
      }
      return new Layout(delimiter, rows.get(0).line(), columns);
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
    return new Layout(delimiter, 0, new Columns(numbers, chosen));
  }

  private static boolean isNames(CsvRows.Row row, Map<Field, String> chosen) {
    return new Columns(row.cells(), Map.of()).found() > 1
        || !chosen.getOrDefault(Field.TEXT, "1").matches("[0-9]+")
        || row.cells().stream()
            .allMatch(cell -> cell.length() <= 30 && NAME.matcher(cell).matches());
  }
}
