package dev.xsr.core.rules;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.LongStream;

/**
 * Many rules, compiled so that a post costs about the same however many there are. Thread-safe.
 *
 * <p>Each rule is filed under its rarest anchor: keys of which every match has one. A post looks up
 * its own keys and meets only the rules filed there. Beside each rule stand its next two anchors,
 * each hashed into 64 bits, so most rules that share just one word with the post are dismissed
 * without being read. The rest are evaluated in full, so the index can never add a match.
 */
public final class RuleIndex {
  /** Each filed rule takes three numbers: its position and its two hashed anchors. */
  private static final int STRIDE = 3;

  private final List<Query> rules;
  private final Map<String, long[]> filed = new HashMap<>();

  /** Indexes rules that came from {@link Query#parse}. */
  public RuleIndex(List<Query> rules) {
    this.rules = List.copyOf(rules);
    Map<String, LongStream.Builder> entries = new HashMap<>();
    for (int rule = 0; rule < rules.size(); rule++) {
      List<Anchors.Anchor> anchors = Anchors.of(rules.get(rule));
      for (String key : new HashSet<>(anchors.get(0).keys())) {
        entries
            .computeIfAbsent(key, k -> LongStream.builder())
            .add(rule)
            .add(anchors.size() > 1 ? bits(anchors.get(1).keys()) : -1L)
            .add(anchors.size() > 2 ? bits(anchors.get(2).keys()) : -1L);
      }
    }
    entries.forEach((key, builder) -> filed.put(key, builder.build().toArray()));
  }

  /** The positions, in the list given, of the rules that match {@code post}, in order. */
  public List<Integer> matches(Document post) {
    long present = bits(post.keys());
    Set<Integer> tried = new HashSet<>();
    List<Integer> matches = new ArrayList<>();
    for (String key : post.keys()) {
      long[] entries = filed.get(key);
      for (int i = 0; entries != null && i < entries.length; i += STRIDE) {
        int rule = (int) entries[i];
        if ((entries[i + 1] & present) != 0
            && (entries[i + 2] & present) != 0
            && tried.add(rule)
            && rules.get(rule).matches(post)) {
          matches.add(rule);
        }
      }
    }
    Collections.sort(matches);
    return matches;
  }

  private static long bits(Collection<String> keys) {
    long bits = 0;
    for (String key : keys) {
      bits |= 1L << ((key.hashCode() * 0x9E3779B9) >>> 26);
    }
    return bits;
  }
}
