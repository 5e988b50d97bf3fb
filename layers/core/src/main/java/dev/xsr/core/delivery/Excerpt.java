package dev.xsr.core.delivery;

/** The start of a text. */
public final class Excerpt {
  private Excerpt() {}

  /** At most {@code max} UTF-16 units, ending in three dots if cut, and never in half an emoji. */
  public static String of(String text, int max) {
    if (text.length() <= max) {
      return text;
    }
    int end = Math.max(0, max - 3);
    return text.substring(0, end > 0 && Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end)
        + "...";
  }
}
