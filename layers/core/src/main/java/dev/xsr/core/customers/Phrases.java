package dev.xsr.core.customers;

import dev.xsr.core.text.Text;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The check on every list of words that posts are searched for. */
final class Phrases {
  private static final int MAX_LENGTH = 200;

  private Phrases() {}

  /** Returns {@code phrases} without the blank ones, or says which of them could never match. */
  static List<String> checked(String what, @Nullable List<String> phrases) {
    List<String> kept =
        Settings.list(phrases).stream().filter(phrase -> !phrase.isBlank()).toList();
    for (String phrase : kept) {
      if (phrase.length() > MAX_LENGTH) {
        throw new IllegalArgumentException(
            what + " has an entry of more than " + MAX_LENGTH + " characters");
      }
      if (Text.of(phrase).tokens().isEmpty()) {
        throw new IllegalArgumentException(
            what + " has '" + phrase + "', which holds no word or emoji to match");
      }
    }
    return kept;
  }
}
