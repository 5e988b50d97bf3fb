package dev.xsr.core.phrases;

import dev.xsr.core.text.WordFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What an English word can do in a topic. The lists name the words that are no nouns, which are few
 * and the same in every trade, so that a product or a place that nobody listed counts as one.
 */
final class Lexicon {
  /** A word's part in a phrase. */
  enum Role {
    /** A topic alone, or any part of one: "battery". */
    NOUN,
    /** Any part of a topic, but none alone: "life". */
    VAGUE,
    /** Stands before a noun: "lost". */
    MODIFIER,
    /** Stands after a noun: "4s". */
    VERSION,
    /** In no topic: "the". */
    NONE
  }

  private static final int LONGEST_WORD = 24;
  private static final Pattern VERSION = Pattern.compile("\\d{1,2}[sx]?");
  private static final Pattern DESCRIBES = Pattern.compile(".{3,}(ed|ing|less|able|ible|ical)");

  /** Adverbs, opinions, laughter, drawn-out words, amounts and codes. */
  private static final Pattern NO_TOPIC =
      Pattern.compile(
          ".{3,}(ly|ful|ous|iest)|a?(h[aeiu]){2,}h?|.*(\\p{L})\\3\\3.*|\\d.*|.*\\d{4}.*|.");

  private static final Map<String, Role> LISTED = listed();

  private Lexicon() {}

  /** The role of a folded word. */
  static Role role(String word) {
    Role role = LISTED.get(word);
    if (role != null) {
      return role;
    }
    if (VERSION.matcher(word).matches()) {
      return Role.VERSION;
    }
    if (word.length() > LONGEST_WORD || NO_TOPIC.matcher(word).matches()) {
      return Role.NONE;
    }
    return DESCRIBES.matcher(word).matches() ? Role.MODIFIER : Role.NOUN;
  }

  /** What a phrase has in common with its plural and its hashtag. It need not be a word. */
  static String stem(String written) {
    String phrase = written.replace(" ", "");
    int length = phrase.length();
    if (length < 4 || Character.isDigit(phrase.charAt(length - 2))) {
      return phrase;
    }
    if (phrase.endsWith("ies") || phrase.endsWith("ie")) {
      return phrase.substring(0, phrase.lastIndexOf('i')) + "y";
    }
    if (Stream.of("sses", "xes", "ches", "shes").anyMatch(phrase::endsWith)) {
      return phrase.substring(0, length - 2);
    }
    return phrase.endsWith("s") && !phrase.endsWith("ss")
        ? phrase.substring(0, length - 1)
        : phrase;
  }

  // A later list overrules an earlier one.
  private static Map<String, Role> listed() {
    Map<String, Role> roles = new HashMap<>();
    words("verbs.txt").flatMap(Lexicon::conjugated).forEach(word -> roles.put(word, Role.NONE));
    words("no-topic.txt").forEach(word -> roles.put(word, Role.NONE));
    words("modifiers.txt").forEach(word -> roles.put(word, Role.MODIFIER));
    words("vague.txt").flatMap(Lexicon::withPlural).forEach(word -> roles.put(word, Role.VAGUE));
    words("nouns.txt").forEach(word -> roles.put(word, Role.NOUN));
    return Map.copyOf(roles);
  }

  private static Stream<String> words(String file) {
    return WordFile.lines(Lexicon.class, file).stream()
        .flatMap(Pattern.compile(" +")::splitAsStream);
  }

  private static Stream<String> withPlural(String word) {
    if (word.matches(".*[^aeiou]y")) {
      return Stream.of(word, word.substring(0, word.length() - 1) + "ies");
    }
    return Stream.of(word, word + (word.matches(".*(s|x|ch|sh|[gd]o)") ? "es" : "s"));
  }

  /** Every regular form. Some are no words, which does no harm. */
  private static Stream<String> conjugated(String verb) {
    String doubled = verb + verb.charAt(verb.length() - 1);
    List<String> stems =
        List.of(verb.replaceFirst("e$", ""), verb.replaceFirst("y$", "i"), doubled);
    return Stream.concat(
        withPlural(verb),
        stems.stream().flatMap(stem -> Stream.of(stem + "ed", stem + "ing", stem + "in")));
  }
}
