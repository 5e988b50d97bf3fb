package dev.xsr.core.statistics;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Timestamps;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * One UTC day's counts so far. It is a pure function of the log up to {@code through}, so rollups
 * that race or are lost cost reads and never a wrong count.
 *
 * @param day such as {@code 2026-10-02}
 * @param through every event up to this position is counted, and none past it
 * @param hours the counts of each hour that has any
 * @param batches the latest batch ids, so that a batch's markers count as one run
 */
record Rollup(
    String day, String through, Map<Integer, Map<String, Long>> hours, List<String> batches) {
  private static final int BATCHES_KEPT = 200;

  static Rollup empty(LocalDate day) {
    return new Rollup(day.toString(), Timestamps.format(start(day)), Map.of(), List.of());
  }

  static Instant start(LocalDate day) {
    return day.atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  /** Whether everything before {@code time} is counted. A bare time sorts before events at it. */
  boolean reaches(Instant time) {
    return through.compareTo(Timestamps.format(time)) >= 0;
  }

  /** This with {@code events}, which are all of those before {@code until}, as far as allowed. */
  Rollup plus(Iterator<Event> events, Instant until, BooleanSupplier mayRead) {
    Map<Integer, Tally> tallies = new TreeMap<>();
    hours.forEach((hour, counts) -> tallies.put(hour, new Tally(counts)));
    Set<String> seen = new LinkedHashSet<>(batches);
    String position = through;
    while (events.hasNext() && mayRead.getAsBoolean()) {
      Event event = events.next();
      int hour = event.createdAt().atOffset(ZoneOffset.UTC).getHour();
      count(event, tallies.computeIfAbsent(hour, unused -> new Tally(Map.of())), seen);
      position = event.position();
    }
    Map<Integer, Map<String, Long>> counted = new TreeMap<>();
    tallies.forEach((hour, tally) -> counted.put(hour, tally.counts()));
    return new Rollup(
        day, events.hasNext() ? position : Timestamps.format(until), counted, List.copyOf(seen));
  }

  private static void count(Event event, Tally tally, Set<String> seen) {
    if (event.type() != EventType.CONSUMED) {
      tally.countMatch(Bucket.valueOf(event.type().name()), event.detailsAs(Match.class));
      return;
    }
    String batchId = event.detailsAs(Consumed.class).batchId();
    tally.count(Tally.Kind.CONSUMED);
    if (!seen.remove(batchId)) {
      tally.count(Tally.Kind.RUNS);
    }
    seen.add(batchId);
    if (seen.size() > BATCHES_KEPT) {
      seen.remove(seen.iterator().next());
    }
  }
}
