package dev.xsr.core.phrases;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Versions;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** How many posts of each tone use each phrase. Stored in rollups. Not thread-safe. */
@Internal
public final class PhraseCounts {
  /** How many posts use a phrase, and the ids of the newest. */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  record Use(int posts, List<String> examples) {
    private static final int EXAMPLES = 2;

    Use plus(Use other) {
      return new Use(
          posts + other.posts,
          Stream.concat(examples.stream(), other.examples.stream())
              .sorted(Versions.OLDEST_FIRST.reversed())
              .limit(EXAMPLES)
              .toList());
    }
  }

  private final Map<Tone, Map<String, Use>> byTone = new EnumMap<>(Tone.class);

  public PhraseCounts() {}

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  PhraseCounts(Map<Tone, Map<String, Use>> stored) {
    byTone.putAll(stored);
  }

  @JsonValue
  Map<Tone, Map<String, Use>> byTone() {
    return byTone;
  }

  /** Counts a post's own words, and not those that it quotes. */
  public void count(Match match) {
    Use use = new Use(1, List.of(match.tweetId()));
    NounPhrases.of(match.toPost()).forEach(phrase -> add(match.tone(), phrase, use));
  }

  /** How many counts it holds. */
  public int size() {
    return byTone.values().stream().mapToInt(Map::size).sum();
  }

  public void addAll(PhraseCounts other) {
    other.byTone.forEach((tone, uses) -> uses.forEach((phrase, use) -> add(tone, phrase, use)));
  }

  /**
   * Drops the rarest phrases until {@code parts} hold at most {@code room} counts among them. A
   * phrase goes from all of them or from none, so what stays is still counted in full.
   */
  public static void prune(Collection<PhraseCounts> parts, int room) {
    List<Map<String, Use>> tables =
        parts.stream().flatMap(part -> part.byTone.values().stream()).toList();
    int excess = parts.stream().mapToInt(PhraseCounts::size).sum() - room;
    if (excess <= 0) {
      return;
    }
    Map<String, Integer> posts = new HashMap<>();
    Map<String, Integer> places = new HashMap<>();
    for (Map<String, Use> table : tables) {
      table.forEach(
          (phrase, use) -> {
            posts.merge(phrase, use.posts(), Integer::sum);
            places.merge(phrase, 1, Integer::sum);
          });
    }
    // Among equals the longest go first: they are the least likely to come again.
    Comparator<String> rarest =
        Comparator.<String>comparingInt(phrase -> posts.getOrDefault(phrase, 0))
            .thenComparingInt(phrase -> -phrase.length())
            .thenComparing(Comparator.naturalOrder());
    Set<String> dropped = new HashSet<>();
    for (String phrase : posts.keySet().stream().sorted(rarest).toList()) {
      if (excess > 0) {
        dropped.add(phrase);
        excess -= places.getOrDefault(phrase, 0);
      }
    }
    tables.forEach(table -> table.keySet().removeIf(dropped::contains));
  }

  private void add(Tone tone, String phrase, Use use) {
    byTone.computeIfAbsent(tone, unused -> new HashMap<>()).merge(phrase, use, Use::plus);
  }
}
