package dev.xsr.core.cues;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The evidence for one tone.
 *
 * @param hits the cues that count, heaviest first
 */
record Tally(List<Hit> hits) {
  /** In a long post, only cues this many words from the heaviest add to it. */
  private static final int REACH = 50;

  private static final int QUOTED = 3;

  /** Of cues that overlap, or that repeat the same words, only the heaviest counts. */
  static Tally of(List<Hit> hits, Wording wording) {
    Comparator<Hit> heaviest =
        Comparator.<Hit>comparingDouble(hit -> -Math.abs(hit.weight()))
            .thenComparingInt(hit -> hit.from() - hit.to());
    int centre = hits.stream().min(heaviest).map(Hit::from).orElse(0);
    BitSet used = new BitSet();
    Set<String> seen = new HashSet<>();
    List<Hit> counted = new ArrayList<>();
    for (Hit hit :
        hits.stream()
            .filter(hit -> Math.abs(hit.from() - centre) <= REACH)
            .sorted(heaviest)
            .toList()) {
      if (used.get(hit.from(), hit.to()).isEmpty()
          && seen.add(wording.word(hit.from()) + " " + wording.word(hit.to() - 1))) {
        used.set(hit.from(), hit.to());
        counted.add(hit);
      }
    }
    return new Tally(counted);
  }

  /** The sum of the weights, free of the error that adding tenths brings. */
  double total() {
    return Math.round(hits.stream().mapToDouble(Hit::weight).sum() * 100) / 100.0;
  }

  /** The heaviest cues as the author wrote them, without those that weigh little beside them. */
  String quote(Wording wording) {
    return hits.stream()
        .filter(hit -> hit.weight() > 0 && hit.weight() >= hits.get(0).weight() / 2)
        .limit(QUOTED)
        .sorted(Comparator.comparingInt(Hit::from))
        .map(hit -> hit.quote(wording))
        .distinct()
        .collect(Collectors.joining(", "));
  }
}
