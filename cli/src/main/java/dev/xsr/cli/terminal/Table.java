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
        cell += " ".repeat(widths[i] - cell.codePoints().map(Table::columns).sum());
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

  /** At most {@code width} columns of {@code text}, ending in an ellipsis if there was more. */
  public static String cut(String text, int width) {
    int used = 0;
    int fits = 0;
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      fits = used < width ? at : fits;
      used += columns(text.codePointAt(at));
      if (used > width) {
        return text.substring(0, fits) + "…";
      }
    }
    return text;
  }

  /** How many columns a terminal gives a character: none for an accent, two for CJK and emoji. */
  private static int columns(int c) {
    int type = Character.getType(c);
    if (type == Character.NON_SPACING_MARK || type == Character.FORMAT) {
      return 0;
    }
    boolean wide =
        (c >= 0x2E80 && c <= 0xA4CF)
            || (c >= 0xAC00 && c <= 0xD7A3)
            || (c >= 0xF900 && c <= 0xFAFF)
            || (c >= 0xFF01 && c <= 0xFF60)
            || (c >= 0x1F300 && c <= 0x1FAFF)
            || (c >= 0x20000 && c <= 0x3FFFF);
    return wide ? 2 : 1;
  }
}
