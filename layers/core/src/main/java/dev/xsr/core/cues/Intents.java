package dev.xsr.core.cues;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Cues;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads whether an author is in the market for a topic, or for a rival's product. Thread-safe. */
public final class Intents {
  /**
   * What the wording beside a topic or competitor shows.
   *
   * @param kind such as "comparing" for a lead, or "job post" for what only looks like one
   * @param words the cue, as the author wrote it
   */
  public record Reading(boolean lead, String kind, String words) {}

  /**
   * What the wording shows, for the reader to weigh.
   *
   * @param own whether one of the customer's cues is there, whose word stands
   * @param found the built-in cues for a lead and against one, the most telling first
   */
  @Internal
  public record Evidence(boolean own, List<Reading> found) {
    /** The most telling cue for a lead, or against one. */
    public Optional<Reading> sign(boolean lead) {
      return found.stream().filter(sign -> sign.lead() == lead).findFirst();
    }

    /** The kinds of cue that were found, as the reader's heads name them. */
    public Map<String, Double> signs() {
      Map<String, Double> signs = new HashMap<>();
      found.forEach(sign -> signs.put("lead: " + (sign.lead() ? "" : "not, ") + sign.kind(), 1.0));
      if (sign(true).isEmpty()) {
        signs.put("lead: no cue for one", 1.0);
      }
      return signs;
    }
  }

  private static final CueSet SIGNS_FOR = CueSet.read("lead-signs.txt");
  private static final CueSet SIGNS_AGAINST = CueSet.read("not-lead-signs.txt", "not-intent.txt");
  private static final CueSet INTENT = CueSet.read("intent.txt");
  private static final CueSet NOT_INTENT = CueSet.read("not-intent.txt");
  private static final Set<String> ACCESSORIES = Vocabulary.expand("{accessory}");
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
    if (topics.isEmpty() && rivals.isEmpty()) {
      return Optional.empty();
    }
    Wording masked = masked(text, topics, rivals);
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

  /** Every sign for a lead and against one, in a text that has a topic or a competitor. */
  @Internal
  public Evidence weigh(Text text, List<Span> topics, List<Span> rivals) {
    List<Span> wanted = topics.stream().filter(span -> !modifies(text, span)).toList();
    Wording masked = masked(text, wanted, rivals);
    List<Reading> found = new ArrayList<>();
    if (wanted.isEmpty() && rivals.isEmpty()) {
      Span name = new Span(topics.get(0).from(), topics.get(0).to() + 1);
      found.add(new Reading(false, "part of another name", text.quote(name)));
    }
    strongest(beside(INTENT.in(masked), masked), masked).ifPresent(found::add);
    found.addAll(signs(true, beside(SIGNS_FOR.in(masked), masked), masked));
    found.addAll(signs(false, SIGNS_AGAINST.in(masked), masked));
    rivals.stream()
        .filter(span -> span.from() == 0 && text.tokens().get(0).kind() == Token.Kind.MENTION)
        .forEach(span -> found.add(new Reading(false, "said to them", text.quote(span))));
    Wording literal = new Wording(text, List.of());
    boolean own =
        Stream.of(ownIntent, ownNotIntent)
            .flatMap(cues -> cues.in(literal).stream())
            .anyMatch(hit -> !hit.negated());
    return new Evidence(own, found);
  }

  private static List<Reading> signs(boolean lead, List<Hit> hits, Wording wording) {
    return hits.stream()
        .filter(hit -> !hit.negated())
        .sorted(Comparator.comparingDouble(hit -> -hit.weight()))
        .map(hit -> new Reading(lead, hit.kind(), hit.quote(wording)))
        .toList();
  }

  /** Whether a topic only says what kind another thing is, as in "a phone charger". */
  private static boolean modifies(Text text, Span topic) {
    return topic.to() < text.tokens().size()
        && text.gapBefore(topic.to()).equals(" ")
        && ACCESSORIES.contains(text.tokens().get(topic.to()).word());
  }

  private static Wording masked(Text text, List<Span> topics, List<Span> rivals) {
    List<Wording.Mask> masks = new ArrayList<>();
    topics.forEach(span -> masks.add(new Wording.Mask(span, "<topic>")));
    rivals.forEach(span -> masks.add(new Wording.Mask(span, "<rival>")));
    return new Wording(text, masks);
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
