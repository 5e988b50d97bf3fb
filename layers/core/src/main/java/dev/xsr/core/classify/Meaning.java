package dev.xsr.core.classify;

import dev.xsr.core.classify.Judge.Obstacle;
import dev.xsr.core.cues.Intents;
import dev.xsr.core.cues.Tones;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Head;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.reading.Input;
import dev.xsr.core.reading.Reader;
import dev.xsr.core.reading.Sample;
import dev.xsr.core.text.Span;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The reader's part in one decision. The post is encoded when an answer first needs it, and only
 * once. Where the reader has no say, each answer is that of the cues.
 */
final class Meaning {
  /**
   * A tone, and why.
   *
   * @param margin how sure it is, as log-odds; 0 if the reader had no say
   */
  record Toned(Tone tone, Optional<String> reason, double margin) {
    static Toned byCues(Tones.Reading cued, double margin) {
      return new Toned(
          cued.tone(),
          Optional.of(cued.tone().label() + ": " + cued.words())
              .filter(unused -> cued.tone() != Tone.OTHER),
          margin);
    }
  }

  /** Nine in ten posts with this weight of cues are complaints, so the encoder is spared. */
  private static final double DECISIVE = 2;

  /** In a post of so few words, a cue is all that there is to read. */
  private static final int BRIEF = 5;

  /** The log-odds that a unit of such cues is worth. */
  private static final double ODDS_PER_CUE = 1.3;

  private final Scan scan;
  private final Intents intents;
  private final Supplier<Heads> source;
  private final boolean on;

  private Obstacle obstacle = Obstacle.NONE;
  private @Nullable Heads heads;
  private @Nullable Sample sample;
  private Intents.@Nullable Evidence evidence;
  private @Nullable Doubt doubt;
  private double leadMargin;

  /** With {@code on} false, the cues decide everything. */
  Meaning(Scan scan, Intents intents, Supplier<Heads> source, boolean on) {
    this.scan = scan;
    this.intents = intents;
    this.source = source;
    this.on = on;
  }

  /** Why the brand's name means something else here, if the customer has taught that it does. */
  Optional<String> otherSense() {
    if (!relevanceIsOpen() || !isTaught(List.of(Aspect.RELEVANCE)) || read().isEmpty()) {
      return Optional.empty();
    }
    double logit = heads().logit(Aspect.RELEVANCE, read().get());
    doubt(logit, logit > 0 ? Bucket.NOISE : Bucket.BRAND_MENTION, null);
    String name = scan.text().quote(scan.named().brand().get(0));
    return logit > 0
        ? Optional.empty()
        : Optional.of(name + " is not about you here, going by your labels: " + sure(logit));
  }

  /** A lead, or the reason why a post that looks like one is not. */
  Optional<Intents.Reading> intent() {
    Optional<Sample> read = leadIsOpen() ? read() : Optional.empty();
    if (read.isEmpty()) {
      return scan.intent();
    }
    double logit = heads().logit(Aspect.LEAD, read.get());
    Bucket otherwise = scan.named().competitors().isEmpty() ? Bucket.NOISE : Bucket.COMPETITOR;
    doubt(logit, logit > 0 ? otherwise : Bucket.LEAD_SIGNAL, null);
    leadMargin = logit;
    if (logit > 0) {
      return scan.intent()
          .or(() -> evidence().sign(true))
          .or(() -> Optional.of(new Intents.Reading(true, "by its meaning", sure(logit))));
    }
    return scan.intent()
        .map(
            cued ->
                evidence()
                    .sign(false)
                    .orElse(new Intents.Reading(false, "despite " + cued.words(), sure(logit))));
  }

  /** The log-odds of a lead, once {@link #intent} has been asked; 0 if the reader had no say. */
  double leadMargin() {
    return leadMargin;
  }

  Toned tone() {
    Tones.Reading cued = scan.tone().reading();
    if (!on || scan.tone().own()) {
      return Toned.byCues(cued, 0);
    }
    double grievance = scan.tone().grievance();
    boolean brief = scan.text().tokens().size() <= BRIEF;
    boolean decisive =
        switch (cued.tone()) {
          case SPAM -> true;
          case COMPLAINT -> brief || grievance >= DECISIVE;
          case PRAISE -> brief;
          case QUESTION, OTHER -> false;
        };
    if (decisive && !isTaught(Aspect.TONES) && Reader.shared().isPresent()) {
      return Toned.byCues(cued, ODDS_PER_CUE * grievance);
    }
    Optional<Sample> read = read();
    if (read.isEmpty()) {
      return Toned.byCues(cued, 0);
    }
    ToneCall call = ToneCall.of(heads(), read.get());
    doubt(call.margin(), null, call.runnerUp());
    return new Toned(call.tone(), reason(call, cued), call.margin());
  }

  Optional<Judge.Study> study() {
    Set<Aspect> open = EnumSet.noneOf(Aspect.class);
    if (!scan.tone().own()) {
      open.addAll(Aspect.TONES);
    }
    if (leadIsOpen()) {
      open.add(Aspect.LEAD);
    }
    if (relevanceIsOpen()) {
      open.add(Aspect.RELEVANCE);
    }
    return on ? read().map(read -> new Judge.Study(read, open)) : Optional.empty();
  }

  /** The closest of the calls made so far. */
  @Nullable Doubt doubt() {
    return doubt;
  }

  Obstacle obstacle() {
    return obstacle;
  }

  private boolean relevanceIsOpen() {
    return on && scan.silenced().isEmpty() && scan.hangsOnATerm();
  }

  /** A customer's cue stands, and so does a cue's no: an advert, a job post, a negation. */
  private boolean leadIsOpen() {
    return on
        && scan.mayBeLead()
        && scan.silenced().isEmpty()
        && scan.mentions().isEmpty()
        && scan.intent().map(Intents.Reading::lead).orElse(true)
        && !evidence().own();
  }

  private Optional<String> reason(ToneCall call, Tones.Reading cued) {
    String sure = sure(call.margin());
    if (call.tone() == Tone.OTHER) {
      return Optional.of("no " + cued.tone().label() + ", despite " + cued.words() + ": " + sure)
          .filter(unused -> cued.tone() != Tone.OTHER);
    }
    String words = scan.tone().words().getOrDefault(call.tone().label(), "");
    return Optional.of(call.tone().label() + ": " + (words.isEmpty() ? sure : words));
  }

  private Optional<Sample> read() {
    if (sample == null && obstacle == Obstacle.NONE) {
      List<Span> names = Scan.names(scan.named());
      Optional<Reader> reader = scan.english() ? Reader.shared() : Optional.empty();
      if (reader.isEmpty()) {
        obstacle = scan.english() ? Obstacle.NO_READER : Obstacle.OTHER_LANGUAGE;
      } else if (!reader.get().understands(scan.text(), names)) {
        obstacle = Obstacle.OTHER_LANGUAGE;
      } else {
        List<Span> subjects = scan.named().brand().isEmpty() ? scan.wanted() : scan.named().brand();
        Map<String, Double> signs = new HashMap<>(scan.tone().signs());
        if (leadIsOpen()) {
          signs.putAll(evidence().signs());
        }
        sample =
            reader.get().read(Input.of(scan.text(), subjects, names, scan.tone().ignored()), signs);
      }
    }
    return Optional.ofNullable(sample);
  }

  private Intents.Evidence evidence() {
    if (evidence == null) {
      evidence = intents.weigh(scan.text(), scan.topics(), scan.named().rivals());
    }
    return evidence;
  }

  private Heads heads() {
    if (heads == null) {
      heads = source.get();
    }
    return heads;
  }

  private boolean isTaught(List<Aspect> aspects) {
    return aspects.stream().anyMatch(heads().taught()::containsKey);
  }

  private void doubt(double logit, @Nullable Bucket bucket, @Nullable Tone tone) {
    double confidence = percent(logit) / 100.0;
    if (doubt == null || confidence < doubt.confidence()) {
      doubt = new Doubt(confidence, bucket, tone);
    }
  }

  private static String sure(double logit) {
    return "the reader is " + percent(logit) + "% sure";
  }

  private static long percent(double logit) {
    return Math.min(99, Math.round(100 * Head.probability(Math.abs(logit))));
  }
}
