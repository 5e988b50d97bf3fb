package dev.xsr.core.text;

import java.util.Set;

/**
 * Finds where a mention, hashtag, cashtag, link or domain name ends, by the rules of X's
 * twitter-text. Each method takes the place where one might start, and returns that same place if
 * none does. The library's own regular expressions backtrack; these scans only move forward.
 */
final class Entities {
  private static final Set<String> COMMON_ENDINGS =
      Set.of(
          "com", "org", "net", "edu", "gov", "info", "biz", "io", "co", "ai", "app", "dev", "ly",
          "tv", "uk", "de", "fr", "jp", "ca", "au", "eu", "nl", "br", "xyz");
  private static final String HASHTAG_JOINERS = "_・·〜～゛゜゠〃་༌־׳״";

  private static final char AS_EMOJI = '\uFE0F';
  private static final char KEYCAP = '\u20E3';
  private static final char ANY_EMOJI = '⬜';

  private final CharSequence text;

  Entities(CharSequence text) {
    this.text = text;
  }

  /** The character at {@code index}, full-width forms narrowed; a space outside the text. */
  char at(int index) {
    return index < 0 || index >= text.length() ? ' ' : Letters.narrow(seen(index));
  }

  int codePoint(int index) {
    if (index >= text.length()) {
      return ' ';
    }
    char c = seen(index);
    return Character.isSurrogate(c) ? Character.codePointAt(text, index) : c;
  }

  int codePointBefore(int index) {
    if (index == 0) {
      return ' ';
    }
    char c = seen(index - 1);
    return Character.isSurrogate(c) ? Character.codePointBefore(text, index) : c;
  }

  /**
   * A keycap starts with a digit, and ℹ and Ⓜ are letters to Unicode, but all are seen as emoji.
   */
  private char seen(int index) {
    char c = text.charAt(index);
    boolean emoji;
    if (c >= '0' && c <= '9') {
      char next = raw(index + 1);
      emoji = (next == AS_EMOJI ? raw(index + 2) : next) == KEYCAP;
    } else if (c == 'Ⓜ') {
      emoji =
          raw(index + 1) == AS_EMOJI || !(isCircled(raw(index - 1)) || isCircled(raw(index + 1)));
    } else {
      emoji = c == 'ℹ';
    }
    return emoji ? ANY_EMOJI : c;
  }

  private char raw(int index) {
    return index < 0 || index >= text.length() ? ' ' : text.charAt(index);
  }

  private static boolean isCircled(char c) {
    return c >= 'Ⓐ' && c <= 'ⓩ';
  }

  int mentionEnd(int start) {
    char before = at(start - 1);
    boolean afterRt = has(start - 2, "rt") && !Letters.isAsciiAlphanumeric(at(start - 3));
    if (!afterRt && (Letters.isAsciiAlphanumeric(before) || "_#$%&*@".indexOf(before) >= 0)) {
      return start;
    }
    int end = start + 1;
    while (Letters.isAsciiAlphanumeric(at(end)) || at(end) == '_') {
      end++;
    }
    int next = codePoint(end);
    boolean accented = (next < 0x250 && Letters.isSpaced(next)) || (next >= 0x300 && next <= 0x36F);
    return end == start + 1 || accented || at(end) == '@' || has(end, "://") ? start : end;
  }

  int hashtagEnd(int start) {
    int before = codePointBefore(start);
    if (Letters.isAlphanumeric(before)
        || before == '&'
        || Letters.isAttached(codePoint(start + 1))) {
      return start;
    }
    int end = start + 1;
    boolean lettered = false;
    for (int c = codePoint(end);
        Letters.isAlphanumeric(c) || Letters.isAttached(c) || HASHTAG_JOINERS.indexOf(c) >= 0;
        c = codePoint(end)) {
      lettered |= Character.isAlphabetic(c);
      end += Character.charCount(c);
    }
    return lettered && at(end) != '#' && !has(end, "://") ? end : start;
  }

  int cashtagEnd(int start) {
    int end = lettersEnd(start + 1);
    if (Letters.isSpaced(codePointBefore(start)) || end == start + 1 || end > start + 7) {
      return start;
    }
    if (at(end) == '.' || at(end) == '_') {
      int shareClass = lettersEnd(end + 1);
      end = shareClass > end + 1 && shareClass <= end + 3 ? shareClass : end;
    }
    return Letters.isSpaced(codePoint(end)) ? start : end;
  }

  /** The end of a link that starts with its scheme. */
  int linkEnd(int start) {
    int host = has(start, "http://") ? start + 7 : has(start, "https://") ? start + 8 : start;
    if (host == start || !Letters.isAlphanumeric(codePoint(host))) {
      return start;
    }
    // Only the first label may be Japanese or the like: later, such a letter resumes the sentence.
    int end = host;
    while (Letters.isAlphanumeric(codePoint(end))) {
      end += Character.charCount(codePoint(end));
    }
    while (Letters.isSpaced(codePoint(end)) || ".-_".indexOf(at(end)) >= 0) {
      end += Character.charCount(codePoint(end));
    }
    if (at(end) == ':' && Character.isDigit(at(end + 1))) {
      do {
        end++;
      } while (Character.isDigit(at(end)));
    }
    return pathEnd(end);
  }

  /** The end of a run of the characters that a domain name has. */
  int hostEnd(int start) {
    int end = start;
    while (Letters.isAsciiAlphanumeric(at(end))
        || ((at(end) == '.' || at(end) == '-') && Letters.isAsciiAlphanumeric(at(end + 1)))) {
      end++;
    }
    return end;
  }

  /** What follows the last dot of a host, in lower case; empty unless it is two or more letters. */
  String ending(int start, int end) {
    int from = end;
    while (from > start && Letters.isAsciiLetter(at(from - 1))) {
      from--;
    }
    return from > start && at(from - 1) == '.' && end - from >= 2
        ? Letters.fold(text.subSequence(from, end).toString())
        : "";
  }

  /** The end of a link without a scheme, whose host is from {@code start} to {@code hostEnd}. */
  int bareLinkEnd(int start, int hostEnd) {
    String ending = ending(start, hostEnd);
    boolean link =
        !ending.isEmpty()
            && at(hostEnd) != '@'
            && (COMMON_ENDINGS.contains(ending) || at(hostEnd) == '/' || has(start, "www."));
    return link ? pathEnd(hostEnd) : start;
  }

  private int pathEnd(int hostEnd) {
    int end = hostEnd;
    int open = 0;
    if (at(end) == '/' || (at(end) == '?' && Letters.isAsciiAlphanumeric(at(end + 1)))) {
      for (int c = codePoint(end); isInPath(c) && (c != ')' || open > 0); c = codePoint(end)) {
        open += c == '(' ? 1 : c == ')' ? -1 : 0;
        end += Character.charCount(c);
      }
    }
    while (".,;:!?'*([]".indexOf(at(end - 1)) >= 0) {
      end--;
    }
    return end;
  }

  private static boolean isInPath(int c) {
    return c < 0x80 ? c > ' ' && c != '"' && c != '<' && c != '>' : c == '–' || Letters.isSpaced(c);
  }

  private int lettersEnd(int start) {
    int end = start;
    while (Letters.isAsciiLetter(at(end))) {
      end++;
    }
    return end;
  }

  private boolean has(int start, String lowerCase) {
    for (int i = 0; i < lowerCase.length(); i++) {
      if (Character.toLowerCase(at(start + i)) != lowerCase.charAt(i)) {
        return false;
      }
    }
    return true;
  }
}
