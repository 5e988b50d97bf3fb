package dev.xsr.core.statistics;

import dev.xsr.core.events.Event;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;

/** A {@link Rollup} while events are added to it. */
final class Counting {
  private static final int BATCHES_KEPT = 200;

  /** Keeps a day's row, with what is {@link Rollup.Ahead} of it, inside DynamoDB's 400 KB. */
  private static final int PHRASES_KEPT = 5000;

  private final Rollup start;
  private final Map<Integer, Tally> tallies = new TreeMap<>();
  private final Map<Integer, Words> words = new TreeMap<>();
  private final Map<String, Integer> batches = new LinkedHashMap<>(16, 0.75f, true);

  Counting(Rollup start) {
    this.start = start;
    start.hours().forEach((hour, counts) -> tallies.put(hour, new Tally(counts)));
    start.words().forEach((hour, said) -> words.put(hour, said.copy()));
    start.batches().forEach(batch -> batches.put(batch.split(" ", 2)[1], hourOf(batch)));
  }

  /** The hour of an entry of {@link Rollup#batches}. */
  static int hourOf(String batch) {
    return Integer.parseInt(batch.split(" ", 2)[0]);
  }

  /** The counts of the event's hour. */
  Tally tally(Event event) {
    return tallies.computeIfAbsent(Rollup.hourOf(event.createdAt()), hour -> new Tally());
  }

  /** The words of the event's hour. */
  Words words(Event event) {
    return words.computeIfAbsent(Rollup.hourOf(event.createdAt()), hour -> Words.none());
  }

  /** Whether {@code marker} is the first of its batch. */
  boolean opens(Event marker, String batchId) {
    boolean first = batches.putIfAbsent(batchId, Rollup.hourOf(marker.createdAt())) == null;
    if (batches.size() > BATCHES_KEPT) {
      batches.remove(batches.keySet().iterator().next());
    }
    return first;
  }

  /** What is counted so far, which is everything up to {@code through}. */
  Rollup rollup(String through) {
    Map<Integer, Map<String, Long>> hours = new TreeMap<>();
    tallies.forEach((hour, tally) -> hours.put(hour, tally.counts()));
    Map<Integer, Words> said = new TreeMap<>();
    words.forEach((hour, each) -> said.put(hour, each.copy()));
    Words.prune(said.values(), PHRASES_KEPT);
    return new Rollup(
        start.day(),
        through,
        hours,
        said,
        batches.entrySet().stream().map(batch -> batch.getValue() + " " + batch.getKey()).toList(),
        start.basis(),
        null);
  }
}
