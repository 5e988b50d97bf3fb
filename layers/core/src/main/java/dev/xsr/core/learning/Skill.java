package dev.xsr.core.learning;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.ToneCall;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.reading.Sample;
import java.util.List;
import java.util.Locale;

/** A part of a customer's model, which is taught, checked and used as one. */
@Internal
public enum Skill {
  TONE,
  LEADS,
  RELEVANCE;

  List<Aspect> aspects() {
    return switch (this) {
      case TONE -> Aspect.TONES;
      case LEADS -> List.of(Aspect.LEAD);
      case RELEVANCE -> List.of(Aspect.RELEVANCE);
    };
  }

  boolean isIn(Lesson lesson) {
    return aspects().stream().anyMatch(lesson.answers()::containsKey);
  }

  /** Whether a decision by {@code heads} would agree with the lesson. */
  boolean isRight(Heads heads, Lesson lesson) {
    return aspects().stream()
        .filter(lesson.answers()::containsKey)
        .allMatch(
            aspect ->
                Boolean.valueOf(says(heads, aspect, lesson.sample()))
                    .equals(lesson.answers().get(aspect)));
  }

  /** Whether the decision is yes, which for a tone depends on those before it too. */
  boolean says(Heads heads, Aspect aspect, Sample sample) {
    return this == TONE
        ? ToneCall.of(heads, sample).tone() == ToneCall.toneOf(aspect)
        : heads.logit(aspect, sample) > 0;
  }

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
