package dev.xsr.core.cues;

import dev.xsr.core.text.Text;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A pattern of words, in the notation that {@code classes.txt} explains. It spans a bounded number
 * of words, so trying it at one place takes constant time.
 *
 * @param kind the heading that it stands under in its file
 * @param opening whether it must open a clause
 */
record Cue(String kind, double weight, boolean opening, List<Step> steps) {
  /**
   * One word among {@code words}, or a gap.
   *
   * @param gap if above 0, up to this many words of one sentence that are not among {@code words}
   */
  record Step(Set<String> words, boolean optional, int gap) {}

  static Cue parse(String kind, double weight, String pattern) {
    boolean opening = pattern.startsWith("^ ");
    List<Step> steps =
        Arrays.stream(pattern.substring(opening ? 2 : 0).split(" +")).map(Cue::step).toList();
    if (steps.get(0).optional()) {
      throw new IllegalArgumentException("the cue '" + pattern + "' must start with a word");
    }
    return new Cue(kind, weight, opening, steps);
  }

  /** A customer's phrase, word for word; empty if it has no words. */
  static Optional<Cue> literal(String kind, double weight, String phrase) {
    Wording wording = new Wording(Text.of(phrase), List.of());
    int size = wording.size() - 1; // Without <end>, and below without <start>.
    while (size > 1 && wording.endsSentence(size - 1)) {
      size--;
    }
    List<Step> steps =
        IntStream.range(1, size)
            .mapToObj(i -> new Step(Set.of(wording.word(i)), false, 0))
            .toList();
    return steps.isEmpty() ? Optional.empty() : Optional.of(new Cue(kind, weight, false, steps));
  }

  private static Step step(String notation) {
    if (notation.startsWith("~")) {
      String[] parts = notation.substring(1).split("-", 2);
      return new Step(
          parts.length == 1 ? Set.of() : Vocabulary.expand(parts[1]),
          true,
          Integer.parseInt(parts[0]));
    }
    boolean optional = notation.startsWith("(");
    return new Step(
        Vocabulary.expand(optional ? notation.substring(1, notation.length() - 1) : notation),
        optional,
        0);
  }

  /** The place after this cue if it stands at {@code start}, else -1. */
  int endAt(Wording wording, int start) {
    return opening && !wording.opens(start) ? -1 : end(wording, start, 0);
  }

  private int end(Wording wording, int at, int index) {
    if (index == steps.size()) {
      return at;
    }
    Step step = steps.get(index);
    if (step.gap() == 0) {
      boolean here = at < wording.size() && step.words().contains(wording.word(at));
      int end = here ? end(wording, at + 1, index + 1) : -1;
      return end < 0 && step.optional() ? end(wording, at, index + 1) : end;
    }
    for (int next = at; next <= at + step.gap() && next < wording.size(); next++) {
      int end = end(wording, next, index + 1);
      if (end >= 0 || wording.endsSentence(next) || step.words().contains(wording.word(next))) {
        return end;
      }
    }
    return -1;
  }
}
