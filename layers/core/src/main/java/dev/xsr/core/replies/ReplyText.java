package dev.xsr.core.replies;

import com.twitter.twittertext.Extractor;
import com.twitter.twittertext.TwitterTextParser;

/** What X takes as the text of a reply. Bad text gets IllegalArgumentException. */
public final class ReplyText {
  /** The most that X takes, by its weighted count. */
  public static final int MAX_LENGTH = 280;

  private static final int MAX_CHARS = 4000;

  private ReplyText() {}

  /** The length of {@code text} as X counts it: a link is 23, an emoji or a Chinese character 2. */
  public static int weightedLength(String text) {
    if (text.length() > MAX_CHARS) {
      throw new IllegalArgumentException(
          "the text has " + text.length() + " characters; X takes " + MAX_LENGTH);
    }
    return TwitterTextParser.parseTweet(text).weightedLength;
  }

  static int cashtags(String text) {
    return new Extractor().extractCashtags(text).size();
  }

  static void check(String text) {
    if (text.isBlank()) {
      throw new IllegalArgumentException("the text is empty");
    }
    if (text.codePoints()
        .anyMatch(
            c ->
                c == 0
                    || c == 0xFEFF
                    || c == 0xFFFE
                    || c == 0xFFFF
                    || Character.getType(c) == Character.SURROGATE)) {
      throw new IllegalArgumentException("the text holds a character that X refuses");
    }
    int weighted = weightedLength(text);
    if (weighted > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "the text is " + weighted + " long as X counts it; the limit is " + MAX_LENGTH);
    }
  }
}
