package dev.xsr.cli.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** Cuts delimited text into rows. A broken row costs one line, however far its quote runs on. */
final class CsvRows {
  static final int MAX_CHARS = 1_000_000;

  /** Stands in for a delimiter in a file of one column. */
  static final char NO_DELIMITER = '\u001F';

  private final Text text;
  private final char delimiter;
  private final CSVFormat format;
  private @Nullable CSVParser parser;
  private long firstLine;

  CsvRows(Text text, char delimiter) {
    this.text = text;
    this.delimiter = delimiter;
    format =
        CSVFormat.RFC4180.builder().setDelimiter(delimiter).setIgnoreSurroundingSpaces(true).get();
  }

  /** The next row that holds anything, or null at the end. */
  @Nullable Row next() {
    while (text.peek(0) >= 0) {
      Row row = read();
      if (row.used() > 0 || row.problem() != null) {
        return row;
      }
    }
    return null;
  }

  private Row read() {
    long line = text.line();
    try {
      if (parser == null) {
        parser = CSVParser.parse(text.ahead(MAX_CHARS), format);
        firstLine = line;
      }
      Iterator<CSVRecord> records = parser.iterator();
      List<String> cells = records.hasNext() ? records.next().toList() : List.of();
      text.skipToLine(Math.max(line + 1, firstLine + parser.getCurrentLineNumber()));
      return new Row(line, cells, null);
    } catch (IOException | UncheckedIOException e) {
      parser = null;
      String first = text.peekLine(MAX_CHARS);
      text.skipToLine(line + 1);
      return first.length() == MAX_CHARS
          ? new Row(
              line, List.of(), "the row is " + new Text.TooLongException(MAX_CHARS).getMessage())
          : new Row(
              line,
              List.of(first.split(Pattern.quote(String.valueOf(delimiter)), -1)),
              "a quote is not closed where its cell ends; put the cell in quotes, and double each \" inside it");
    }
  }
}
