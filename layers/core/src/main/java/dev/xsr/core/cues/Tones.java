package dev.xsr.core.cues;

import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Cues;
import dev.xsr.core.text.Span;
import dev.xsr.core.text.Terms;
import dev.xsr.core.text.Text;
import dev.xsr.core.text.Token;
import java.util.ArrayList;
import java.util.BitSet;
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
    Optional<Reading> decided = own.isEmpty() ? Optional.empty() : byOwnCues(text);
    if (decided.isPresent() || !english) {
      return decided.orElse(NONE);
    }
    List<Wording.Mask> masks = new ArrayList<>();
    ignored.in(text).forEach(found -> masks.add(new Wording.Mask(found.span(), "<ignored>")));
    names.stream()
        .filter(span -> text.tokens().get(span.from()).kind() != Token.Kind.MENTION)
        .forEach(span -> masks.add(new Wording.Mask(span, "<name>")));
    return byBuiltInCues(new Wording(text, masks), text.tags().size() >= STUFFED_TAGS);
  }

  private Optional<Reading> byOwnCues(Text text) {
    Wording wording = new Wording(text, List.of());
    List<Hit> hits = own.in(wording);
    return Stream.of(Tone.SPAM, Tone.COMPLAINT, Tone.QUESTION, Tone.PRAISE)
        .flatMap(
            tone -> plain(hits, tone.label()).map(hit -> new Reading(tone, hit.quote(wording))))
        .findFirst();
  }

  private static Reading byBuiltInCues(Wording wording, boolean stuffed) {
    List<Hit> hits = CUES.in(wording);
    Tally complaint = Tally.of(grievances(hits), wording);
    BitSet complained = new BitSet();
    complaint.hits().stream()
        .filter(hit -> hit.weight() >= ENOUGH / 2)
        .forEach(hit -> complained.set(hit.from(), hit.to()));
    Tally praise =
        Tally.of(
            plain(hits, "praise").filter(hit -> !complained.get(hit.from())).toList(), wording);
    Tally question = Tally.of(all(hits, "question").toList(), wording);
    Tally spam = Tally.of(plain(hits, "spam").toList(), wording);
    Tally hints = Tally.of(all(hits, "hint").toList(), wording);

    double grievance =
        complaint.total() + Math.min(MOST_HINTS, hints.total()) - PRAISE_OFFSET * praise.total();
    boolean asks = question.total() >= ENOUGH;
    double selling = spam.total() + (stuffed ? STUFFING : 0);
    if (selling >= ENOUGH && selling > grievance) {
      return new Reading(Tone.SPAM, spam.quote(wording));
    }
    if (grievance + 1e-9 >= (asks ? ENOUGH_IN_A_QUESTION : ENOUGH)) {
      return new Reading(Tone.COMPLAINT, complaint.quote(wording));
    }
    if (asks) {
      String words = question.quote(wording);
      return new Reading(
          Tone.QUESTION, words.chars().anyMatch(Character::isLetter) ? words : "a question mark");
    }
    return praise.total() >= ENOUGH ? new Reading(Tone.PRAISE, praise.quote(wording)) : NONE;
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
