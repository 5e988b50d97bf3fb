package dev.xsr.core.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts of a stretch of time, by name. Stored in rollups: a name keeps its meaning for good. */
final class Tally {
  /** What is counted. */
  enum Kind {
    BUCKET,
    URGENT,
    RUNS,
    CONSUMED,
    COMPETITOR,
    RULE,
    RULE_NOISE;

    String prefix() {
      return name() + ":";
    }
  }

  /** Where rules and competitors go once an hour holds {@link #MAX_NAMES} counts. */
  static final String OTHERS = "(others)";

  // With names cut short, 24 of these fit one 400 KB row.
  private static final int MAX_NAMES = 120;
  private static final int MAX_NAME_BYTES = 100;

  private final Map<String, Long> counts;

  Tally(Map<String, Long> counts) {
    this.counts = new TreeMap<>(counts);
  }

  Map<String, Long> counts() {
    return counts;
  }

  void count(Kind kind) {
    add(kind, "");
  }

  void countMatch(Bucket bucket, Match match) {
    add(Kind.BUCKET, bucket.label());
    if (match.urgent()) {
      count(Kind.URGENT);
    }
    String rule = bounded(Kind.RULE, match.rule());
    add(Kind.RULE, rule);
    if (bucket == Bucket.NOISE) {
      add(Kind.RULE_NOISE, rule);
    } else {
      match.competitors().forEach(name -> add(Kind.COMPETITOR, bounded(Kind.COMPETITOR, name)));
    }
  }

  void addAll(Tally other) {
    other.counts.forEach((name, count) -> counts.merge(name, count, Long::sum));
  }

  long of(Kind kind) {
    return of(kind, "");
  }

  long of(Kind kind, String name) {
    return counts.getOrDefault(kind.prefix() + name, 0L);
  }

  /** The names that have a count of this kind. */
  Stream<String> names(Kind kind) {
    return counts.keySet().stream()
        .filter(key -> key.startsWith(kind.prefix()))
        .map(key -> key.substring(kind.prefix().length()));
  }

  private void add(Kind kind, String name) {
    counts.merge(kind.prefix() + name, 1L, Long::sum);
  }

  private String bounded(Kind kind, String name) {
    String cut = shortened(name);
    return counts.size() < MAX_NAMES || counts.containsKey(kind.prefix() + cut) ? cut : OTHERS;
  }

  private static String shortened(String name) {
    String cut = name.substring(0, Math.min(name.length(), MAX_NAME_BYTES));
    while (Json.write(cut).getBytes(UTF_8).length > MAX_NAME_BYTES) {
      cut = cut.substring(0, cut.offsetByCodePoints(cut.length(), -1));
    }
    return cut.equals(name) ? name : cut + "…";
  }
}
