package dev.xsr.core.customers;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;

/**
 * A customer file's text, made fit for a YAML parser with every line left in its place. YAML
 * forbids tabs and a value that starts with {@code @}, and people type both.
 */
final class YamlText {
  private static final Pattern INDENT = Pattern.compile("(?m)^[ \\t]++");
  private static final Pattern BARE_HASHTAG = Pattern.compile("[\\[,] *+#\\w");
  private static final Pattern NO_BLANK_AFTER_KEY = Pattern.compile("^[ -]*+\\w++(:[^\\s/]| *+=)");
  private static final Pattern PARTLY_QUOTED =
      Pattern.compile("[:-] ++(\"[^\"]*+\"|'[^']*+') *+[^\\s,\\]}#]");
  private static final Pattern SECOND_COLON = Pattern.compile("^[ -]*+\\w++: [^{\\['\"]*: ");

  /** A private-use character that stands for {@code @} while the parser reads. */
  private final char at;

  private final String parsable;
  private final List<String> lines;

  YamlText(String text) {
    at = unusedIn(text);
    String plain =
        text.replace("\r\n", "\n")
            .replace('\r', '\n')
            .replaceAll("[\\uFEFF\\u200B\\u001A]", "")
            .replaceAll("\\p{Zs}", " ");
    parsable =
        INDENT
            .matcher(plain)
            .replaceAll(indent -> indent.group().replace("\t", "  "))
            .replace('\t', ' ')
            .replace('@', at);
    lines = parsable.lines().toList();
  }

  String parsable() {
    return parsable;
  }

  /** Text from the parser as its author wrote it. */
  String restore(String parsed) {
    return parsed.replace(at, '@');
  }

  /** What follows {@code mark} on its line, as far as a comment's first words. */
  String after(Mark mark) {
    String line = line(mark.getLine());
    int from = Math.min(mark.getColumn(), line.codePointCount(0, line.length()));
    int start = line.offsetByCodePoints(0, from);
    return line.substring(start, Math.min(line.length(), start + 200));
  }

  /** The line that holds the character with this index among the code points. */
  int lineAt(int codePoint) {
    return 1 + (int) parsable.codePoints().limit(codePoint).filter(c -> c == '\n').count();
  }

  /** A syntax error with its likely fix. The parser often notices a line or more too late. */
  InvalidSettingsException explain(MarkedYamlEngineException e) {
    int noticed = e.getProblemMark().map(Mark::getLine).orElse(0);
    int began = e.getContextMark().map(Mark::getLine).orElse(noticed);
    String context = String.valueOf(e.getContext());
    boolean unclosed = context.contains("flow") || context.contains("quoted scalar");
    if (context.contains("flow node")) {
      began = lastUnclosed(noticed);
    }
    String problem = "not valid YAML: " + restore(String.valueOf(e.getProblem()));
    for (int suspect : new int[] {unclosed ? began : noticed, noticed - 1, began}) {
      String fix = fixFor(line(suspect));
      if (fix != null) {
        return new InvalidSettingsException(suspect + 1, problem + "; " + fix);
      }
    }
    if (context.contains("single document")) {
      return new InvalidSettingsException(
          noticed + 1, "a second document starts here; keep one customer to a file");
    }
    return unclosed
        ? new InvalidSettingsException(
            began + 1,
            problem + "; close the bracket or quote that opens here, and put commas between items")
        : new InvalidSettingsException(
            (context.contains("simple key") ? began : noticed) + 1,
            problem + "; write 'key: value', and indent the keys of one section alike");
  }

  private static @Nullable String fixFor(String line) {
    if (BARE_HASHTAG.matcher(line).find()) {
      return "'#' starts a comment, so put a hashtag in quotes";
    }
    if (NO_BLANK_AFTER_KEY.matcher(line).find()) {
      return "write 'key: value', with a colon and then a space";
    }
    return PARTLY_QUOTED.matcher(line).find() || SECOND_COLON.matcher(line).find()
        ? "put the whole value in single quotes, and double any single quote inside it"
        : null;
  }

  private int lastUnclosed(int before) {
    for (int index = before; index >= 0; index--) {
      if (line(index)
              .replaceFirst("#.*", "")
              .chars()
              .map(c -> c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0)
              .sum()
          > 0) {
        return index;
      }
    }
    return before;
  }

  private String line(int index) {
    return index >= 0 && index < lines.size() ? lines.get(index) : "";
  }

  private static char unusedIn(String text) {
    BitSet used = new BitSet();
    text.chars().forEach(used::set);
    int free = used.nextClearBit(0xE000);
    return free <= 0xF8FF ? (char) free : '@';
  }
}
