package dev.xsr.cli.files;

import dev.xsr.core.spelling.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Streams one sheet of an .xlsx workbook. Only the texts that its cells share are held. */
record Workbook(ReadOptions options, Report report) {
  private static final long MAX_UNPACKED_MB = 500;
  private static final long MAX_SHARED_MB = 100;
  private static final int MAX_COLUMNS = 16_384;
  private static final BigDecimal EXACT_BELOW = new BigDecimal("1e15");
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*+\"|\\[[^]]*+]|\\\\.");
  private static final Pattern TIME_FORMAT = Pattern.compile("(?i)[ydh]");

  void read(Path file, ZipFile zip, Consumer<Entry> entries) throws IOException {
    checkSize(zip);
    report.countRows();
    ReadingOptions reading = new ReadingOptions(zip.getEntry("xl/styles.xml") != null, true);
    try (ReadableWorkbook book = parsed(() -> open(file, reading))) {
      Sheet sheet = choose(book);
      report.summary().format("the sheet " + Spelling.quote(sheet.getName()) + " of a workbook");
      TablePosts table =
          new TablePosts(Layout.of(sample(sheet), options, report), "\r\n", options, report);
      try (Stream<Row> rows = rows(sheet)) {
        Iterator<Row> next = rows.iterator();
        table.forEach(() -> parsed(next::hasNext) ? next.next() : null, entries);
      }
    }
  }

  /** A zip may understate what it holds, so each part is also measured before any is parsed. */
  private void checkSize(ZipFile zip) throws IOException {
    List<? extends ZipEntry> parts = zip.stream().filter(part -> !isPicture(part)).toList();
    long total = 0;
    for (ZipEntry part : parts) {
      total += Math.max(0, part.getSize());
      boolean shared = part.getName().endsWith("sharedStrings.xml");
      if (total >> 20 >= MAX_UNPACKED_MB || (shared && part.getSize() >> 20 >= MAX_SHARED_MB)) {
        throw report.unusable(
            0,
            "the workbook unpacks to more than %d MB, or its texts to more than %d MB; save it as \"CSV UTF-8\""
                .formatted(MAX_UNPACKED_MB, MAX_SHARED_MB));
      }
    }
    for (ZipEntry part : parts) {
      measure(zip, part);
    }
  }

  private void measure(ZipFile zip, ZipEntry part) throws IOException {
    byte[] buffer = new byte[1 << 16];
    long size = 0;
    long sinceTag = 0;
    try (InputStream in = zip.getInputStream(part)) {
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        size += count;
        for (int i = 0; i < count; i++) {
          sinceTag = buffer[i] == '<' ? 0 : sinceTag + 1;
        }
        if (size > part.getSize()) {
          throw damaged("it unpacks to more than it says");
        }
        if (sinceTag > CsvRows.MAX_CHARS) {
          throw damaged("a cell is " + new Text.TooLongException(CsvRows.MAX_CHARS).getMessage());
        }
      }
    }
  }

  private static boolean isPicture(ZipEntry part) {
    return part.getName().startsWith("xl/media/");
  }

  private Sheet choose(ReadableWorkbook book) {
    List<Sheet> sheets = book.getSheets().toList();
    List<String> names = sheets.stream().map(Sheet::getName).toList();
    String named = options.sheet();
    if (named != null) {
      return sheets.get(names.indexOf(Spelling.choose("sheet", named, names)));
    }
    Sheet best = null;
    int most = -1;
    List<String> withPosts = new ArrayList<>();
    for (Sheet sheet : sheets) {
      List<Row> rows = sheet.getVisibility() == SheetVisibility.VISIBLE ? sample(sheet) : List.of();
      Layout layout = Layout.byHeader(rows, options.columns());
      int fields = layout != null ? layout.header().found() : rows.isEmpty() ? -1 : 0;
      if (layout != null) {
        withPosts.add(sheet.getName());
      }
      if (best == null || fields > most) {
        best = sheet;
        most = fields;
      }
    }
    if (best == null) {
      throw damaged("it has no sheet");
    }
    withPosts.remove(best.getName());
    if (!withPosts.isEmpty()) {
      report.note(
          "only the sheet %s is read; for the posts in %s, give --sheet NAME"
              .formatted(
                  Spelling.quote(best.getName()), Spelling.quote(String.join(", ", withPosts))));
    }
    return best;
  }

  /** The first rows, all of one width, since a sheet leaves out the empty cells that end a row. */
  private List<Row> sample(Sheet sheet) {
    try (Stream<Row> all = rows(sheet)) {
      List<Row> rows = parsed(() -> all.limit(Layout.SAMPLE_ROWS).toList());
      int width = rows.stream().mapToInt(Row::used).max().orElse(0);
      return rows.stream()
          .map(
              row -> {
                List<String> cells = new ArrayList<>(row.cells().subList(0, row.used()));
                cells.addAll(Collections.nCopies(width - cells.size(), ""));
                return new Row(row.line(), cells, null);
              })
          .toList();
    }
  }

  private Stream<Row> rows(Sheet sheet) {
    long[] last = {0};
    try {
      return sheet
          .openStream()
          .map(
              row -> {
                last[0] = Math.max(last[0] + 1, row.getRowNum());
                List<String> cells = row.stream().limit(MAX_COLUMNS).map(Workbook::text).toList();
                return new Row(last[0], cells, null);
              })
          .filter(row -> row.used() > 0);
    } catch (IOException | RuntimeException e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private static String text(@Nullable Cell cell) {
    if (cell == null || cell.getValue() == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return ESCAPE
          .matcher(cell.getValue().toString())
          .replaceAll(
              found ->
                  Matcher.quoteReplacement(
                      Character.toString(Integer.parseInt(found.group(1), 16))));
    }
    if (isTime(cell) && number.signum() >= 0 && number.doubleValue() < 1e6) {
      LocalDateTime time = cell.asDate().plusNanos(500_000_000).withNano(0);
      return number.doubleValue() < 1 ? time.toLocalTime().toString() : time.toString();
    }
    // Past 15 digits the number stays as it was saved, which shows whether it has lost any.
    boolean exact = Math.abs(number.scale()) < 30 && number.abs().compareTo(EXACT_BELOW) < 0;
    return exact ? number.stripTrailingZeros().toPlainString() : cell.getRawValue();
  }

  private static boolean isTime(Cell cell) {
    String format = cell.getDataFormatString();
    return format != null && TIME_FORMAT.matcher(LITERALS.matcher(format).replaceAll("")).find();
  }

  private ReadableWorkbook open(Path file, ReadingOptions reading) {
    try {
      return new ReadableWorkbook(file.toFile(), reading);
    } catch (IOException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  /**
   * The library has no one exception for a bad file, and sizes a row by its last cell's address.
   */
  private <T> T parsed(Supplier<T> step) {
    try {
      return step.get();
    } catch (RuntimeException | OutOfMemoryError e) {
      throw damaged(String.valueOf(e.getMessage()));
    }
  }

  private IllegalArgumentException damaged(String cause) {
    return report.unusable(
        0, "the workbook cannot be read: " + cause + "; save it again, or as \"CSV UTF-8\"");
  }
}
