package dev.xsr.core.text;

/**
 * One unit of a text.
 *
 * @param word the token in lower case and Unicode form NFKC, without its {@code @}, {@code #} or
 *     {@code $}
 * @param start where it starts in the text, with its sign
 */
public record Token(String word, Kind kind, int start, int end) {
  /** What a token is, or is part of. */
  public enum Kind {
    WORD,
    EMOJI,
    MENTION,
    HASHTAG,
    CASHTAG,
    LINK,
    EMAIL
  }
}
