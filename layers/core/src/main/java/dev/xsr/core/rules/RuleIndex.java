package dev.xsr.core.rules;

import dev.xsr.core.rules.Anchors.Anchor;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Many rules, compiled so that a post costs about the same however many there are. Thread-safe.
 *
 * <p>Each alternative of a rule is filed under its rarest anchor: keys of which every match has
 * one. A post looks up its own keys and meets only the rules filed there. Beside each rule stand
 * the numbers of keys from its next two anchors, so a rule that shares just one word with the post
 * is dismissed by a bit test. The rest are evaluated in full, so the index can never add a match.
 */
public final class RuleIndex {
  /** An entry is three numbers: the rule's position, and two more keys that the post must have. */
  private static final int STRIDE = 3;

  /** The number of a key that every post has. */
  private static final int ALWAYS = 0;

  /** The most entries that one alternative may take to name its further keys. */
  private static final int MOST_ENTRIES = 64;

  private final List<Query> rules;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final int[][] filed;

  /** Indexes rules that came from {@link Query#parse}. */
  public RuleIndex(List<Query> rules) {
    this.rules = List.copyOf(rules);
    List<List<List<Anchor>>> anchors =
        rules.stream().map(rule -> alternatives(rule).map(Anchors::of).toList()).toList();
    Map<String, Integer> uses = new HashMap<>();
    anchors.stream()
        .flatMap(List::stream)
        .flatMap(List::stream)
        .forEach(anchor -> anchor.keys().forEach(key -> uses.merge(key, 1, Integer::sum)));
    // A word that many rules ask for is one that many posts have, and its list would be long.
    Comparator<Anchor> rarest =
        Comparator.comparingDouble(
            anchor ->
                anchor.frequency()
                    * anchor.keys().stream()
                        .mapToInt(key -> uses.getOrDefault(key, 1))
                        .max()
                        .orElse(1));

    Map<Integer, IntStream.Builder> entries = new HashMap<>();
    for (int rule = 0; rule < rules.size(); rule++) {
      for (List<Anchor> alternative : anchors.get(rule)) {
        file(rule, alternative.stream().sorted(rarest).toList(), entries);
      }
    }
    filed = new int[numbers.size() + 1][0];
    entries.forEach((key, builder) -> filed[key] = builder.build().toArray());
  }

  private static Stream<Query> alternatives(Query rule) {
    return rule instanceof Query.Or or
        ? or.parts().stream().flatMap(RuleIndex::alternatives)
        : Stream.of(rule);
  }

  private void file(int rule, List<Anchor> anchors, Map<Integer, IntStream.Builder> entries) {
    int[] firsts = numbered(anchors, 0, Integer.MAX_VALUE);
    int[] seconds = numbered(anchors, 1, MOST_ENTRIES / firsts.length);
    int[] thirds = numbered(anchors, 2, MOST_ENTRIES / firsts.length / seconds.length);
    for (int first : firsts) {
      for (int second : seconds) {
        for (int third : thirds) {
          entries
              .computeIfAbsent(first, key -> IntStream.builder())
              .add(rule)
              .add(second)
              .add(third);
        }
      }
    }
  }

  /** The numbers of one anchor's keys, or just ALWAYS if it is missing or has too many. */
  private int[] numbered(List<Anchor> anchors, int rank, int most) {
    if (rank >= anchors.size() || anchors.get(rank).keys().size() > most) {
      return new int[] {ALWAYS};
    }
    return anchors.get(rank).keys().stream()
        .distinct()
        .mapToInt(key -> numbers.computeIfAbsent(key, unseen -> numbers.size() + 1))
        .toArray();
  }

  /** The positions, in the list given, of the rules that match {@code post}, in order. */
  public List<Integer> matches(Document post) {
    BitSet present = new BitSet(filed.length);
    present.set(ALWAYS);
    for (String key : post.keys()) {
      Integer number = numbers.get(key);
      if (number != null) {
        present.set(number);
      }
    }
    SortedSet<Integer> candidates = new TreeSet<>();
    for (int key = present.nextSetBit(1); key >= 0; key = present.nextSetBit(key + 1)) {
      int[] entries = filed[key];
      for (int i = 0; i < entries.length; i += STRIDE) {
        if (present.get(entries[i + 1]) && present.get(entries[i + 2])) {
          candidates.add(entries[i]);
        }
      }
    }
    List<Integer> matches = new ArrayList<>();
    for (int rule : candidates) {
      if (rules.get(rule).matches(post)) {
        matches.add(rule);
      }
    }
    return matches;
  }
}
