package dev.xsr.core.text;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The ways in which Arabic writing hides a name. */
final class Arabic {
  /** The tatweel, which only draws a word out. */
  static final char STRETCH = '\u0640';

  private static final int SHORTEST_STEM = 3;
  private static final String THE = "ال";

  /** "For the", in which the article loses its first letter. */
  private static final String FOR_THE = "لل";

  /** "And" or "so", then "with", "for" or "like", then "the": any of them, in that order. */
  private static final List<String> PREFIXES =
      Stream.of("", "و", "ف")
          .flatMap(
              first ->
                  Stream.of("", "ب", "ل", "ك", THE, "ب" + THE, "ك" + THE, FOR_THE)
                      .map(second -> first + second))
          .filter(prefix -> !prefix.isEmpty())
          .toList();

  private static final Pattern MARKS = Pattern.compile("[\\u064B-\\u065F\\u0670]");
  private static final Pattern DRAWN_OUT = Pattern.compile("([\\u0621-\\u064A])\\1{2,}+");

  private Arabic() {}

  static boolean starts(String word) {
    return !word.isEmpty() && word.charAt(0) >= 0x621 && word.charAt(0) <= 0x6D3;
  }

  /** A decomposed word without vowel marks, and with one of any letter typed thrice or more. */
  static String plain(String word) {
    return starts(word)
        ? DRAWN_OUT.matcher(MARKS.matcher(word).replaceAll("")).replaceAll("$1")
        : word;
  }

  /** What {@code word} may be once the particles joined to it are taken off. */
  static List<String> stems(String word) {
    return PREFIXES.stream()
        .filter(
            prefix -> word.startsWith(prefix) && word.length() - prefix.length() >= SHORTEST_STEM)
        .flatMap(
            prefix -> {
              String stem = word.substring(prefix.length());
              return prefix.endsWith(FOR_THE) ? Stream.of(stem, THE + stem) : Stream.of(stem);
            })
        .distinct()
        .toList();
  }
}
