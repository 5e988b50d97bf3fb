package dev.xsr.core.statistics;

import dev.xsr.core.phrases.PhraseCounts;
import java.time.Instant;
import java.util.List;

/** The sum of a period's hours in the {@link InsightBook}. Mutable. */
record Said(Period period, Steps steps, Words words) {
  /** Keeps a year of a busy customer within a function's memory. */
  private static final int MAX_PHRASES = 150_000;

  Said(Period period) {
    this(period, new Steps(period), Words.none());
  }

  void add(Instant hour, Tally counts, Words more) {
    steps.add(hour, counts);
    words.addAll(more);
    if (words.phrases().size() > MAX_PHRASES) {
      PhraseCounts.prune(List.of(words.phrases()), MAX_PHRASES / 2);
    }
  }

  Tally total() {
    return steps.total();
  }

  long mentions() {
    return total().sum(Tally.Kind.TONE);
  }
}
