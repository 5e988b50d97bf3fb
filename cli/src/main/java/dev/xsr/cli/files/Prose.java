package dev.xsr.cli.files;

import dev.xsr.cli.files.Columns.Cell;
import dev.xsr.core.posts.HtmlEntities;
import dev.xsr.core.spelling.Spelling;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A post's words as its author wrote them, from what a tool made of them. */
final class Prose {
  private static final int OPENING = 24;

  /** What X adds to a text that it cuts, and the handles that only some versions start with. */
  private static final Pattern TRIMMINGS =
      Pattern.compile("^(?:RT )?(?:@\\w++:?\\s++){1,50}|https?://\\S++");

  /** A backslash and an n before what starts a line, and seldom continues a path or a formula. */
  private static final Pattern LINE_BREAK =
      Pattern.compile("(?<!\\\\)\\\\n(?=[\\p{Lu}@#\\\\]|\\P{ASCII}|https?:)");

  private static final Pattern PATH = Pattern.compile("\\b[A-Za-z]:\\\\|\\\\\\\\");

  /** How R writes a character that its locale lacks. */
  private static final Pattern R_ESCAPE =
      Pattern.compile("<U\\+((?:000\\p{XDigit})?\\p{XDigit}{4})>");

  private Prose() {}

  /**
   * The first text that {@code field} has or, where columns hold more and less of the same text,
   * the longest. Null if it has none.
   *
   * @param inTable whether it stood in a table's cell, where tools escape line breaks
   */
  static @Nullable String of(Values values, Field field, boolean inTable) {
    List<Cell> cells = field == Field.TEXT ? values.columns().of(field) : values.filled(field);
    Cell best = null;
    for (Cell cell : cells) {
      if (!cell.text().isBlank() && (best == null || continues(cell.text(), best.text()))) {
        best = cell;
      }
    }
    return best == null
        ? null
        : HtmlEntities.decode(unescaped(values.take(field, best), values, inTable));
  }

  /** Whether {@code whole} is the text that {@code cut} starts, and has more of it. */
  static boolean continues(String whole, String cut) {
    String less = letters(cut);
    String more = letters(whole);
    return more.length() > less.length()
        && !less.isEmpty()
        && more.startsWith(less.substring(0, Math.min(OPENING, less.length())));
  }

  /** For how many letters two texts agree. */
  static int sharedStart(String one, String other) {
    int differs = Arrays.mismatch(letters(one).toCharArray(), letters(other).toCharArray());
    return differs < 0 ? letters(one).length() : differs;
  }

  private static String letters(String text) {
    String composed = Normalizer.normalize(HtmlEntities.decode(text), Normalizer.Form.NFC);
    return Spelling.fold(TRIMMINGS.matcher(composed).replaceAll(""));
  }

  private static String unescaped(String text, Values values, boolean inTable) {
    Optional<String> bytes = PythonValues.bytes(text);
    if (bytes.isPresent()) {
      values.note("bytes", "text that Python printed as bytes, b'…', is decoded");
      return bytes.get();
    }
    if (!inTable) {
      return text;
    }
    String plain = text;
    if (values.columns().tool().habits().contains(Tool.Habit.ESCAPES_LINE_BREAKS)) {
      plain = text.replace("\\n", "\n");
    } else if (text.indexOf('\n') < 0
        && LINE_BREAK.matcher(text).find()
        && !PATH.matcher(text).find()) {
      values.note("line breaks", "\\n in a text is read as a line break");
      plain = text.replace("\\r\\n", "\n").replace("\\n", "\n");
    }
    return R_ESCAPE
        .matcher(plain)
        .replaceAll(
            found ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(found.group(1), 16))));
  }
}
