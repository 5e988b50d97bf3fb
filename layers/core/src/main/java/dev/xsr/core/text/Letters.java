package dev.xsr.core.text;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;

/** Which characters make words, and the one form in which words are compared. */
public final class Letters {
  /** Normalising sorts a run of combining marks in quadratic time, so longer runs are cut. */
  private static final int MAX_MARKS = 30;

  private static final Set<Character.UnicodeScript> UNSPACED =
      EnumSet.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.HANGUL,
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR);

  private Letters() {}

  /** Removes differences of case and Unicode form, and invisible characters. Keeps accents. */
  public static String fold(String word) {
    if (isAscii(word)) {
      return word.toLowerCase(Locale.ROOT);
    }
    StringBuilder visible = new StringBuilder(word.length());
    int marks = 0;
    for (int i = 0; i < word.length(); ) {
      int c = word.codePointAt(i);
      i += Character.charCount(c);
      if (!isInvisible(c)) {
        marks = isMark(c) ? marks + 1 : 0;
        if (marks <= MAX_MARKS) {
          visible.appendCodePoint(c);
        }
      }
    }
    // Letter by letter: String's own case mapping is quadratic in sigmas and sharp s.
    StringBuilder lower = new StringBuilder(visible.length());
    Normalizer.normalize(visible, Normalizer.Form.NFKC)
        .codePoints()
        .forEach(c -> lower.appendCodePoint(Character.toLowerCase(Character.toUpperCase(c))));
    return lower.toString().replace("ß", "ss");
  }

  /** A folded word without the accents of Latin, Greek, Cyrillic and Arabic letters. */
  static String unaccented(String word) {
    if (isAscii(word)) {
      return word;
    }
    StringBuilder plain = new StringBuilder(word.length());
    Normalizer.normalize(word, Normalizer.Form.NFD)
        .codePoints()
        .filter(c -> c < 0x300 || c > 0x36F)
        .forEach(plain::appendCodePoint);
    return Arabic.plain(plain.toString());
  }

  /** The ASCII character that a full-width one stands for; any other is itself. */
  static char narrow(char c) {
    return c >= 0xFF01 && c <= 0xFF5E ? (char) (c - 0xFEE0) : c;
  }

  /** Whether {@code c} is an apostrophe, or is typed for one. */
  public static boolean isApostrophe(char c) {
    return c == '\'' || c == '’' || c == '‘' || c == 'ʼ' || c == '`' || c == '´';
  }

  static boolean isAscii(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (word.charAt(i) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  static boolean isAsciiLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  static boolean isAsciiAlphanumeric(int c) {
    return isAsciiLetter(c) || (c >= '0' && c <= '9');
  }

  /** A letter or digit of any script. */
  static boolean isAlphanumeric(int c) {
    if (c < 0x80) {
      return isAsciiAlphanumeric(c);
    }
    return (Character.isAlphabetic(c) || Character.isDigit(c))
        && c != 'ʼ'
        && c != Arabic.STRETCH
        && !isMark(c)
        && !isEmoji(c);
  }

  /** A letter of a script in which no space need stand between a name and the next word. */
  static boolean isUnspaced(int c) {
    return c >= 0xE00 && (c == 'ー' || c == 'ｰ' || UNSPACED.contains(Character.UnicodeScript.of(c)));
  }

  /** A letter or digit that runs on into a word. */
  static boolean isSpaced(int c) {
    return isAlphanumeric(c) && !isUnspaced(c);
  }

  /** A character that belongs to the letter before it. */
  static boolean isAttached(int c) {
    return c >= 0x80 && (isMark(c) || isInvisible(c));
  }

  static boolean isEmoji(int c) {
    if (c >= 0x1F000 && c <= 0x1FAFF) {
      return !isSkinTone(c) && (c < 0x1F130 || c > 0x1F149); // Squared letters fold to letters.
    }
    return c >= 0x2190
        && c <= 0x3299
        && !Character.isAlphabetic(c)
        && (Character.getType(c) == Character.OTHER_SYMBOL || "↔⤴⤵◻◼◽◾".indexOf(c) >= 0);
  }

  static boolean isSkinTone(int c) {
    return c >= 0x1F3FB && c <= 0x1F3FF;
  }

  static boolean isFlagHalf(int c) {
    return c >= 0x1F1E6 && c <= 0x1F1FF;
  }

  private static boolean isMark(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || (c >= 0x1160 && c <= 0x11FF) // The vowel and last consonant of decomposed Hangul.
        || c == 0xFF9E // The voicing marks of half-width kana.
        || c == 0xFF9F;
  }

  private static boolean isInvisible(int c) {
    return Character.getType(c) == Character.FORMAT
        || (c >= 0xFE00 && c <= 0xFE0F)
        || c == 0x20E3
        || c == Arabic.STRETCH;
  }
}
