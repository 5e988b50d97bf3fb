package dev.xsr.cli.files;

import java.nio.charset.Charset;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a file of posts. */
public final class ReadOptions {
  @Option(
      names = "--column",
      paramLabel = "FIELD=COLUMN",
      description =
          "The column or key that holds a field, by name or by number from 1, such as text=Body or"
              + " followers=4. Repeatable. The usual names are found without it.")
  private Map<String, String> columns = new LinkedHashMap<>();

  @Option(names = "--no-header", description = "The first row of a CSV or TSV file is a post.")
  private boolean noHeader;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Such as Shift_JIS. UTF-8, UTF-16 and Windows-1252 are found without it.")
  private @Nullable Charset encoding;

  @Option(
      names = "--dates",
      paramLabel = "dmy|mdy",
      description = "Whether 01/02/2026 has the day or the month first.")
  private Dates.@Nullable Order dates;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      description = "A workbook's sheet. By default, the one whose header names most fields.")
  private @Nullable String sheet;

  @Nullable String sheet() {
    return sheet;
  }

  Map<Field, String> columns() {
    Map<Field, String> chosen = new EnumMap<>(Field.class);
    columns.forEach((field, column) -> chosen.put(Field.named(field), column));
    return chosen;
  }

  boolean noHeader() {
    return noHeader;
  }

  @Nullable Charset encoding() {
    return encoding;
  }

  Dates.@Nullable Order dates() {
    return dates;
  }
}
