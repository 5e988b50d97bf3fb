package dev.xsr.core.cues;

import dev.xsr.core.customers.Cues;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads whether an author is in the market for a topic, or for a rival's product. Thread-safe. */
public final class Intents {
  /**
   * What the wording beside a topic or competitor shows.
   *
   * @param kind such as "comparing" for a lead, or "job post" for what only looks like one
   * @param words the cue, as the author wrote it
   */
  public record Reading(boolean lead, String kind, String words) {}

  private static final CueSet INTENT = CueSet.read("intent.txt");
  private static final CueSet NOT_INTENT = CueSet.read("not-intent.txt");
  private static final String OWN_KIND = "your cue";

  /** How many words may stand between a cue and the topic or competitor. */
  private static final int BESIDE = 25;

  private final CueSet ownIntent;
  private final CueSet ownNotIntent;

  public Intents(Cues cues) {
    ownIntent = CueSet.of(Map.of(OWN_KIND, cues.intent()), 1);
    ownNotIntent = CueSet.of(Map.of(OWN_KIND, cues.notIntent()), 1);
  }

  /**
   * The intent of {@code text}; empty if it has no such wording beside a topic or competitor.
   *
   * @param english whether the built-in cues apply
   */
  public Optional<Reading> read(Text text, List<Span> topics, List<Span> rivals, boolean english) {
    List<Wording.Mask> masks = new ArrayList<>();
    topics.forEach(span -> masks.add(new Wording.Mask(span, "<topic>")));
    rivals.forEach(span -> masks.add(new Wording.Mask(span, "<rival>")));
    if (masks.isEmpty()) {
      return Optional.empty();
    }
    Wording masked = new Wording(text, masks);
    Wording literal = new Wording(text, List.of());
    Optional<Reading> own = strongest(ownIntent.in(literal), literal);
    Optional<Reading> builtIn =
        english ? strongest(beside(INTENT.in(masked), masked), masked) : Optional.empty();
    Optional<Reading> intent = own.filter(Reading::lead).or(() -> builtIn).or(() -> own);
    if (intent.filter(Reading::lead).isEmpty()) {
      return intent;
    }
    return veto(ownNotIntent, literal)
        .or(() -> english ? veto(NOT_INTENT, masked) : Optional.empty())
        .or(() -> intent);
  }

  private static List<Hit> beside(List<Hit> hits, Wording wording) {
    return hits.stream()
        .filter(
            hit ->
                IntStream.range(
                        Math.max(0, hit.from() - BESIDE),
                        Math.min(wording.size(), hit.to() + BESIDE))
                    .mapToObj(wording::word)
                    .anyMatch(word -> word.equals("<topic>") || word.equals("<rival>")))
        .toList();
  }

  private static Optional<Reading> strongest(List<Hit> hits, Wording wording) {
    // A shorter cue inside a negated one is negated with it: "not looking for | alternatives to".
    BitSet denied = new BitSet();
    hits.stream().filter(Hit::negated).forEach(hit -> denied.set(hit.from(), hit.to()));
    return hits.stream()
        .filter(hit -> !denied.get(hit.from()))
        .max(Comparator.comparingDouble(Hit::weight))
        .map(hit -> new Reading(true, hit.kind(), hit.quote(wording)))
        .or(
            () ->
                hits.stream()
                    .findFirst()
                    .map(hit -> new Reading(false, "negated", hit.quote(wording))));
  }

  private static Optional<Reading> veto(CueSet cues, Wording wording) {
    return cues.in(wording).stream()
        .filter(hit -> !hit.negated())
        .max(Comparator.comparingDouble(Hit::weight))
        .map(hit -> new Reading(false, hit.kind(), hit.quote(wording)));
  }
}
