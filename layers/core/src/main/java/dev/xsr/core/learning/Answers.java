package dev.xsr.core.learning;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.classify.ToneCall;
import dev.xsr.core.reading.Aspect;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Set;

/** Turns a label into answers for the heads. A label may be partial, such as "no complaint". */
@Internal
public final class Answers {
  private Answers() {}

  /** What follows from a post having one of these tones. */
  public static Map<Aspect, Boolean> ofTones(Set<Tone> possible) {
    Map<Aspect, Boolean> answers = new EnumMap<>(Aspect.class);
    Set<Tone> left = EnumSet.copyOf(possible);
    // A complaint may be a question too, so it says nothing to the heads that come after its own.
    for (int i = 0; i < Aspect.TONES.size() && !left.isEmpty(); i++) {
      Aspect aspect = Aspect.TONES.get(i);
      answer(answers, aspect, ToneCall.toneOf(aspect), possible);
      left.remove(ToneCall.toneOf(aspect));
    }
    return answers;
  }

  /** What follows from a post belonging in one of these buckets. */
  public static Map<Aspect, Boolean> ofBuckets(Set<Bucket> possible) {
    Map<Aspect, Boolean> answers = new EnumMap<>(Aspect.class);
    answer(answers, Aspect.LEAD, Bucket.LEAD_SIGNAL, possible);
    answer(answers, Aspect.RELEVANCE, Bucket.BRAND_MENTION, possible);
    return answers;
  }

  private static <T> void answer(Map<Aspect, Boolean> into, Aspect aspect, T yes, Set<T> possible) {
    if (!possible.contains(yes) || possible.size() == 1) {
      into.put(aspect, possible.contains(yes));
    }
  }
}
