package dev.xsr.cli.terminal;

import java.io.PrintWriter;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Prints rows as they come, in columns of fixed width. A post's text cannot steer the terminal. */
public final class Table {
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");

  private final PrintWriter out;
  private final int[] widths;

  /** Cells are cut and padded to {@code widths}; any cells past those are printed whole. */
  public Table(PrintWriter out, int... widths) {
    this.out = out;
    this.widths = widths.clone();
  }

  /** Prints one row. A null cell is shown as a dash. */
  public Table row(@Nullable Object... cells) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      String cell = printable(Objects.toString(cells[i], "-"));
      if (i < widths.length) {
        cell = cut(cell, widths[i]);
        cell += " ".repeat(widths[i] - cell.codePointCount(0, cell.length()));
      }
      line.append(cell).append("  ");
    }
    out.println(line.toString().stripTrailing());
    return this;
  }

  /** {@code text} on one line, without control characters. */
  public static String printable(String text) {
    return UNPRINTABLE.matcher(text).replaceAll(" ");
  }

  /** At most {@code width} characters of {@code text}, ending in an ellipsis if there was more. */
  public static String cut(String text, int width) {
    return text.codePointCount(0, text.length()) <= width
        ? text
        : text.substring(0, text.offsetByCodePoints(0, width - 1)) + "…";
  }
}
