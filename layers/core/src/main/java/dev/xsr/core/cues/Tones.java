package dev.xsr.core.cues;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Cues;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Terms;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads what an author is doing. Each tone's cues are added up, and a total of 1 is enough; the
 * customer's own cues decide alone, in any language. Thread-safe.
 */
public final class Tones {
  /** A tone, and the words that show it; they are empty for {@link Tone#OTHER}. */
  public record Reading(Tone tone, String words) {}

  /**
   * A reading and what led to it.
   *
   * @param own whether one of the customer's cues decided
   * @param totals the weight of the built-in cues of each kind that was found
   * @param words those cues, as the author wrote them
   * @param ignored where the text has words that the customer says carry no tone
   */
  @Internal
  public record Evidence(
      Reading reading,
      boolean own,
      Map<String, Double> totals,
      Map<String, String> words,
      List<Span> ignored) {
    /** The weight of its complaint, less some of its praise. */
    public double grievance() {
      return Tones.grievance(totals);
    }

    /** The totals as the reader's heads weigh them, each within the range that tells anything. */
    public Map<String, Double> signs() {
      Map<String, Double> signs = new HashMap<>();
      signs.put("complaint: cues", Math.max(-1, Math.min(MOST_WEIGHED, grievance())));
      for (String kind : List.of("question", "praise", "spam")) {
        signs.put(kind + ": cues", Math.min(MOST_WEIGHED, totals.getOrDefault(kind, 0.0)));
      }
      signs.values().removeIf(value -> value == 0);
      return signs;
    }
  }

  private static final CueSet CUES =
      CueSet.read("complaint.txt", "question.txt", "praise.txt", "spam.txt");
  private static final Reading NONE = new Reading(Tone.OTHER, "");
  private static final double ENOUGH = 1;

  /** A question is a complaint only with more to show for it than a statement needs. */
  private static final double ENOUGH_IN_A_QUESTION = 1.3;

  /** How much of a post's praise is taken off its complaint. */
  private static final double PRAISE_OFFSET = 0.5;

  /** What hints may add at most: they never make a complaint by themselves. */
  private static final double MOST_HINTS = 0.7;

  private static final double MOST_WEIGHED = 2.5;
  private static final int STUFFED_TAGS = 8;
  private static final double STUFFING = 0.6;

  private final CueSet own;
  private final Terms<String> ignored;

  public Tones(Cues cues) {
    own =
        CueSet.of(
            Map.of(
                Tone.COMPLAINT.label(), cues.complaint(),
                Tone.QUESTION.label(), cues.question(),
                Tone.PRAISE.label(), cues.praise(),
                Tone.SPAM.label(), cues.spam()),
            ENOUGH);
    ignored = Terms.phrases(cues.ignore());
  }

  /**
   * The tone of {@code text}.
   *
   * @param names where it names the brand or a competitor; those words carry no tone
   * @param english whether the built-in cues apply
   */
  public Reading read(Text text, List<Span> names, boolean english) {
    return weigh(text, names, english).reading();
  }

  /** As {@link #read}, with the evidence. */
  @Internal
  public Evidence weigh(Text text, List<Span> names, boolean english) {
    Optional<Reading> decided = own.isEmpty() ? Optional.empty() : byOwnCues(text);
    if (decided.isPresent() || !english) {
      return new Evidence(decided.orElse(NONE), decided.isPresent(), Map.of(), Map.of(), List.of());
    }
    List<Span> toneless = ignored.in(text).stream().map(Terms.Found::span).toList();
    List<Wording.Mask> masks = new ArrayList<>();
    toneless.forEach(span -> masks.add(new Wording.Mask(span, "<ignored>")));
    names.stream()
        .filter(span -> text.tokens().get(span.from()).kind() != Token.Kind.MENTION)
        .forEach(span -> masks.add(new Wording.Mask(span, "<name>")));
    Wording wording = new Wording(text, masks);
    Map<String, Double> totals = new HashMap<>();
    Map<String, String> words = new HashMap<>();
    tallies(wording)
        .forEach(
            (kind, tally) -> {
              if (!tally.hits().isEmpty()) {
                totals.put(kind, tally.total());
                words.put(kind, tally.quote(wording));
              }
            });
    words.computeIfPresent(
        "question",
        (kind, asked) -> asked.chars().anyMatch(Character::isLetter) ? asked : "a question mark");
    Tone tone = byTotals(totals, text.tags().size() >= STUFFED_TAGS);
    return new Evidence(
        new Reading(tone, words.getOrDefault(tone.label(), "")), false, totals, words, toneless);
  }

  private Optional<Reading> byOwnCues(Text text) {
    Wording wording = new Wording(text, List.of());
    List<Hit> hits = own.in(wording);
    return Stream.of(Tone.SPAM, Tone.COMPLAINT, Tone.QUESTION, Tone.PRAISE)
        .flatMap(
            tone -> plain(hits, tone.label()).map(hit -> new Reading(tone, hit.quote(wording))))
        .findFirst();
  }

  private static Map<String, Tally> tallies(Wording wording) {
    List<Hit> hits = CUES.in(wording);
    Tally complaint = Tally.of(grievances(hits), wording);
    BitSet complained = new BitSet();
    complaint.hits().stream()
        .filter(hit -> hit.weight() >= ENOUGH / 2)
        .forEach(hit -> complained.set(hit.from(), hit.to()));
    Tally praise =
        Tally.of(
            plain(hits, "praise").filter(hit -> !complained.get(hit.from())).toList(), wording);
    return Map.of(
        "complaint", complaint,
        "praise", praise,
        "question", Tally.of(all(hits, "question").toList(), wording),
        "spam", Tally.of(plain(hits, "spam").toList(), wording),
        "hint", Tally.of(all(hits, "hint").toList(), wording));
  }

  private static double grievance(Map<String, Double> totals) {
    return totals.getOrDefault("complaint", 0.0)
        + Math.min(MOST_HINTS, totals.getOrDefault("hint", 0.0))
        - PRAISE_OFFSET * totals.getOrDefault("praise", 0.0);
  }

  private static Tone byTotals(Map<String, Double> totals, boolean stuffed) {
    double grievance = grievance(totals);
    boolean asks = totals.getOrDefault("question", 0.0) >= ENOUGH;
    double selling = totals.getOrDefault("spam", 0.0) + (stuffed ? STUFFING : 0);
    if (selling >= ENOUGH && selling > grievance) {
      return Tone.SPAM;
    }
    if (grievance + 1e-9 >= (asks ? ENOUGH_IN_A_QUESTION : ENOUGH)) {
      return Tone.COMPLAINT;
    }
    if (asks) {
      return Tone.QUESTION;
    }
    return totals.getOrDefault("praise", 0.0) >= ENOUGH ? Tone.PRAISE : Tone.OTHER;
  }

  /** "Not broken" is no complaint, and "not happy" is one. */
  private static List<Hit> grievances(List<Hit> hits) {
    BitSet praised = new BitSet();
    plain(hits, "praise")
        .filter(hit -> hit.to() - hit.from() > 1)
        .forEach(hit -> praised.set(hit.from(), hit.to()));
    return Stream.concat(plain(hits, "complaint"), all(hits, "praise").filter(Hit::negated))
        .filter(hit -> praised.get(hit.from(), hit.to()).cardinality() < hit.to() - hit.from())
        .toList();
  }

  private static Stream<Hit> plain(List<Hit> hits, String kind) {
    return all(hits, kind).filter(hit -> !hit.negated());
  }

  private static Stream<Hit> all(List<Hit> hits, String kind) {
    return hits.stream().filter(hit -> hit.kind().equals(kind));
  }
}
