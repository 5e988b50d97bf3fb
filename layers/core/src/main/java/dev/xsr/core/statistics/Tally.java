package dev.xsr.core.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.json.Json;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Counts of a stretch of time, by name. Stored in rollups: a name keeps its meaning for good. */
final class Tally {
  /** What is counted. */
  enum Kind {
    BUCKET,
    /** By bucket, the matches that were filed as history. */
    BACKDATED,
    URGENT,
    RUNS,
    /** Runs by the drain's type of batch, or {@link #PULLED}. */
    RUNS_OF,
    CONSUMED,
    COMPETITOR,
    COMPETITOR_COMPLAINT,
    RULE,
    RULE_NOISE,
    /** Brand mentions by tone. */
    TONE,
    TAG,
    TAG_COMPLAINT,
    /** Brand mentions that anyone could have replied to. */
    ANSWERABLE,
    /** Answered mentions by the seconds that they waited. */
    WAIT;

    String prefix() {
      return name() + ":";
    }
  }

  /** Where rules and competitors go once an hour holds {@link #MAX_NAMES} of them. */
  static final String OTHERS = "(others)";

  /** The type of a batch that an agent made itself. */
  static final String PULLED = "pulled";

  // With names cut short, a day of these fits one 400 KB row.
  private static final int MAX_NAMES = 60;
  private static final int MAX_NAME_BYTES = 100;

  private final NavigableMap<String, Long> counts;

  Tally() {
    this(Map.of());
  }

  Tally(Map<String, Long> counts) {
    this.counts = new TreeMap<>(counts);
  }

  Map<String, Long> counts() {
    return new TreeMap<>(counts);
  }

  void count(Kind kind) {
    count(kind, "");
  }

  void count(Kind kind, String name) {
    counts.merge(kind.prefix() + name, 1L, Long::sum);
  }

  /** Counts a name of which there may be any number, and returns what it was counted as. */
  String countAmongMany(Kind kind, String name) {
    String cut = shortened(name);
    String kept = of(kind, cut) > 0 || names(kind).count() < MAX_NAMES ? cut : OTHERS;
    count(kind, kept);
    return kept;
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

  /** The counts of this kind, whatever their names. */
  long sum(Kind kind) {
    return names(kind).mapToLong(name -> of(kind, name)).sum();
  }

  /** The names that have a count of this kind. */
  Stream<String> names(Kind kind) {
    return counts.tailMap(kind.prefix()).keySet().stream()
        .takeWhile(key -> key.startsWith(kind.prefix()))
        .map(key -> key.substring(kind.prefix().length()));
  }

  private static String shortened(String name) {
    String cut = name.substring(0, Math.min(name.length(), MAX_NAME_BYTES));
    while (Json.write(cut).getBytes(UTF_8).length > MAX_NAME_BYTES) {
      cut = cut.substring(0, cut.offsetByCodePoints(cut.length(), -1));
    }
    return cut.equals(name) ? name : cut + "…";
  }
}
