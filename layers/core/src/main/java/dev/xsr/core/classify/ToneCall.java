package dev.xsr.core.classify;

import dev.xsr.core.Internal;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.reading.Sample;
import java.util.List;

/**
 * The tone that the heads give a post: the first of {@link Aspect#TONES} that says yes.
 *
 * @param margin the log-odds of the closest answer that led to it, without their sign
 * @param runnerUp the tone that it would have, had that answer gone the other way
 */
@Internal
public record ToneCall(Tone tone, double margin, Tone runnerUp) {
  public static ToneCall of(Heads heads, Sample sample) {
    return among(Aspect.TONES, heads, sample);
  }

  /** The tone that one of {@link Aspect#TONES} asks about. */
  public static Tone toneOf(Aspect aspect) {
    return Tone.valueOf(aspect.name());
  }

  private static ToneCall among(List<Aspect> aspects, Heads heads, Sample sample) {
    if (aspects.isEmpty()) {
      return new ToneCall(Tone.OTHER, Double.POSITIVE_INFINITY, Tone.OTHER);
    }
    Tone first = toneOf(aspects.get(0));
    double logit = heads.logit(aspects.get(0), sample);
    ToneCall rest = among(aspects.subList(1, aspects.size()), heads, sample);
    if (logit > 0) {
      return new ToneCall(first, logit, rest.tone);
    }
    return -logit < rest.margin ? new ToneCall(rest.tone, -logit, first) : rest;
  }
}
