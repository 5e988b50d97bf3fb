package dev.xsr.core.rules;

import dev.xsr.core.text.Span;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a phrase in a list of words. */
final class Sequences {
  /** The most slack that X allows a phrase. */
  static final int MAX_SLACK = 6;

  private Sequences() {}

  /**
   * The first place where {@code phrase} stands, or null. With slack, each word may stand up to
   * that many places later than it would in the exact phrase. Two words may thus have {@code slack}
   * others between them in order, and two fewer in reverse, as on X.
   */
  static @Nullable Span find(List<String> words, List<String> phrase, int slack) {
    for (int start = -slack; start + phrase.size() <= words.size(); start++) {
      Span span = fit(words, phrase, start, slack);
      if (span != null) {
        return span;
      }
    }
    return null;
  }

  private static @Nullable Span fit(List<String> words, List<String> phrase, int start, int slack) {
    int first = Integer.MAX_VALUE;
    int last = -1;
    int taken = 0; // Bit n: the place n after this word's own serves an earlier word.
    for (int i = 0; i < phrase.size(); i++, taken >>= 1) {
      int own = start + i;
      int latest = Math.min(own + slack, words.size() - 1);
      int at = Math.max(own, 0);
      while (at <= latest
          && ((taken >> (at - own) & 1) == 1 || !words.get(at).equals(phrase.get(i)))) {
        at++;
      }
      if (at > latest) {
        return null;
      }
      taken |= 1 << (at - own);
      first = Math.min(first, at);
      last = Math.max(last, at);
    }
    return new Span(first, last + 1);
  }
}
