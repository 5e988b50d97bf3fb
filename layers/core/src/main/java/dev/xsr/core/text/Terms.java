package dev.xsr.core.text;

import dev.xsr.core.text.Token.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A list of names or phrases, compiled to be found in a text in one pass. Case, Unicode form and
 * accents do not matter, and "House of Cards" is also {@code #HouseOfCards}. A term written with
 * {@code @}, {@code #} or {@code $} is found only with that sign. Thread-safe.
 *
 * @param <T> what each term stands for
 */
public final class Terms<T> {
  /** A place where a term was found, and what the term stands for. */
  public record Found<T>(T meaning, Span span) {}

  /**
   * One way to write a term.
   *
   * @param breaks the words before which the term itself has a full stop or the like
   * @param dotted whether a dot starts the name, as in ".NET"
   * @param suffix signs that are part of the name, as in "C++"
   */
  private record Spelling<T>(
      T meaning,
      List<String> words,
      Kind kind,
      Set<Integer> breaks,
      boolean dotted,
      String suffix) {}

  private final Map<String, List<Spelling<T>>> byFirstWord = new HashMap<>();

  private Terms(List<Map.Entry<String, T>> terms, boolean plurals) {
    terms.forEach(term -> add(term.getKey(), term.getValue(), plurals));
    byFirstWord
        .values()
        .forEach(list -> list.sort(Comparator.comparingInt(spelling -> -spelling.words().size())));
  }

  /** Names, each with what it stands for. "Apples" is not "Apple". */
  public static <T> Terms<T> names(List<Map.Entry<String, T>> names) {
    return new Terms<>(names, false);
  }

  /** Phrases that stand for themselves, whose last word may be singular or plural. */
  public static Terms<String> phrases(List<String> phrases) {
    return new Terms<>(phrases.stream().map(phrase -> Map.entry(phrase, phrase)).toList(), true);
  }

  /** Every place where a term stands, in order, the longest first where several start together. */
  public List<Found<T>> in(Text text) {
    if (byFirstWord.isEmpty()) {
      return List.of();
    }
    List<String> words = unaccented(text);
    List<Found<T>> found = new ArrayList<>();
    for (int i = 0; i < words.size(); i++) {
      for (Spelling<T> spelling : startingWith(words.get(i))) {
        if (standsAt(spelling, text, words, i)) {
          found.add(new Found<>(spelling.meaning(), new Span(i, i + spelling.words().size())));
        }
      }
    }
    return found;
  }

  /** The first term in any of {@code texts}, as it stands there. */
  public Optional<String> firstIn(List<Text> texts) {
    return texts.stream()
        .flatMap(text -> in(text).stream().limit(1).map(found -> text.quote(found.span())))
        .findFirst();
  }

  /** Arabic joins "and", "with", "for" and "the" to the word that follows. */
  private List<Spelling<T>> startingWith(String word) {
    List<Spelling<T>> whole = byFirstWord.getOrDefault(word, List.of());
    if (!Arabic.starts(word)) {
      return whole;
    }
    List<Spelling<T>> all = new ArrayList<>(whole);
    Arabic.stems(word).forEach(stem -> all.addAll(byFirstWord.getOrDefault(stem, List.of())));
    return all;
  }

  private boolean standsAt(Spelling<T> spelling, Text text, List<String> words, int start) {
    int end = start + spelling.words().size();
    if (end > words.size()
        || (spelling.kind() != Kind.WORD && spelling.kind() != text.tokens().get(start).kind())) {
      return false;
    }
    for (int i = start + 1; i < end; i++) {
      if (!words.get(i).equals(spelling.words().get(i - start))
          || (text.breaksBefore(i) && !spelling.breaks().contains(i - start))) {
        return false;
      }
    }
    return (!spelling.dotted() || isDotted(text, start))
        && text.source().startsWith(spelling.suffix(), text.tokens().get(end - 1).end());
  }

  /** Whether a dot belongs to the token, and not to what is before it. "ASP.NET" has one too. */
  private static boolean isDotted(Text text, int index) {
    String gap = text.gapBefore(index);
    if (!gap.endsWith(".") || gap.endsWith("..")) {
      return false;
    }
    return gap.length() > 1
        || index == 0
        || text.tokens().get(index - 1).kind() == Kind.EMOJI
        || text.quote(new Span(index - 1, index + 1)).matches("[A-Z0-9.]+");
  }

  private void add(String term, T meaning, boolean plurals) {
    Text text = Text.of(term.strip());
    if (text.tokens().size() == 1 && text.tokens().get(0).kind() == Kind.LINK) {
      text = Text.ofLink(term.strip());
    }
    List<String> words = unaccented(text);
    if (words.isEmpty()) {
      return;
    }
    Kind kind = text.tokens().get(0).kind();
    String after = text.gapBefore(words.size());
    String suffix = after.matches("[+#]+") ? after : "";
    boolean dotted = kind == Kind.WORD && text.gapBefore(0).equals(".");
    Set<Integer> breaks =
        IntStream.range(1, words.size())
            .filter(text::breaksBefore)
            .boxed()
            .collect(Collectors.toSet());
    String last = words.get(words.size() - 1);
    for (String ending : plurals ? numbers(last) : Set.of(last)) {
      List<String> apart = new ArrayList<>(words);
      apart.set(words.size() - 1, ending);
      for (List<String> form : new HashSet<>(List.of(apart, List.of(String.join("", apart))))) {
        byFirstWord
            .computeIfAbsent(form.get(0), first -> new ArrayList<>())
            .add(new Spelling<>(meaning, form, kind, breaks, dotted, suffix));
      }
    }
  }

  /** A noun in the singular and the plural, whichever it was given in. */
  private static Set<String> numbers(String noun) {
    Set<String> forms = new HashSet<>(List.of(noun));
    int length = noun.length();
    if (length < 3 || !Letters.isAscii(noun)) {
      return forms;
    }
    if (noun.matches(".*[^aeiou]y")) {
      forms.add(noun.substring(0, length - 1) + "ies");
    } else {
      forms.add(noun + (noun.matches(".*(s|x|z|ch|sh)") ? "es" : "s"));
    }
    if (length > 4 && noun.endsWith("ies")) {
      forms.add(noun.substring(0, length - 3) + "y");
    } else if (noun.matches(".*(ss|x|ch|sh)es")) {
      forms.add(noun.substring(0, length - 2));
    }
    if (noun.matches(".{2,}[^siu]s") && !noun.equals("news")) {
      forms.add(noun.substring(0, length - 1));
    }
    return forms;
  }

  private static List<String> unaccented(Text text) {
    List<String> words = new ArrayList<>(text.tokens().size());
    for (Token token : text.tokens()) {
      words.add(token.kind() == Kind.LINK ? token.word() : Letters.unaccented(token.word()));
    }
    return words;
  }
}
