package dev.xsr.core.spelling;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Matches a name that a person typed against the names that are known. */
public final class Spelling {
  private static final Pattern NOT_LETTER_OR_DIGIT = Pattern.compile("[^\\p{L}\\p{N}]+");

  private Spelling() {}

  /** {@code name} without case, blanks or punctuation: "Tweet ID" and "tweet_id" fold alike. */
  public static String fold(String name) {
    return NOT_LETTER_OR_DIGIT.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  /** The known name that folds as {@code typed} does. */
  public static Optional<String> same(String typed, Collection<String> known) {
    String folded = fold(typed);
    return known.stream().filter(name -> fold(name).equals(folded)).findFirst();
  }

  /** As {@link #same}, or IllegalArgumentException that names the choices and the likeliest. */
  public static String choose(String what, String typed, Collection<String> known) {
    return same(typed, known)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "unknown %s %s; %s(expected one of %s)"
                        .formatted(
                            what,
                            quote(typed),
                            suggestion(typed, known),
                            String.join(", ", known))));
  }

  /** The known name that {@code typed} is at most {@code slips} slips of the hand away from. */
  public static Optional<String> closest(String typed, Collection<String> known, int slips) {
    String folded = fold(typed);
    return known.stream()
        .filter(name -> Math.abs(fold(name).length() - folded.length()) <= slips)
        .filter(name -> distance(folded, fold(name)) <= slips)
        .min(Comparator.comparingInt(name -> distance(folded, fold(name))));
  }

  /** "did you mean 'x'? " for a misspelt or shortened name, and "" when nothing is near. */
  public static String suggestion(String typed, Collection<String> known) {
    String folded = fold(typed);
    return closest(typed, known, folded.length() < 5 ? 1 : 2)
        .or(() -> known.stream().filter(name -> overlap(fold(name), folded)).findFirst())
        .map(name -> "did you mean '" + name + "'? ")
        .orElse("");
  }

  /** {@code value} in quotes and on one short line, for an error message. */
  public static String quote(String value) {
    String shown =
        value.codePointCount(0, value.length()) > 80
            ? value.substring(0, value.offsetByCodePoints(0, 79)) + "…"
            : value;
    return "'" + shown.replaceAll("\\p{Cc}", " ") + "'";
  }

  private static boolean overlap(String a, String b) {
    return Math.min(a.length(), b.length()) >= 4 && (a.contains(b) || b.contains(a));
  }

  // Edit distance in which swapping two neighbours is one slip.
  private static int distance(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replaced = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replaced, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
