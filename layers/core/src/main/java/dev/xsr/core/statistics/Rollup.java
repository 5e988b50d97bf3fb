package dev.xsr.core.statistics;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.json.Timestamps;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One UTC day's counts so far. It is a pure function of the log up to {@code through}, so rollups
 * that race or are lost cost reads and never a wrong count.
 *
 * @param day such as {@code 2026-10-02}
 * @param through every event up to this position is counted, and none past it
 * @param hours the counts of each hour that has any
 * @param batches the latest batches as {@code hour id}, so that a batch's markers count as one run
 * @param basis null in a row that is to be counted afresh, as those of format 1 are
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Rollup(
    String day,
    String through,
    Map<Integer, Map<String, Long>> hours,
    Map<Integer, Words> words,
    List<String> batches,
    @Nullable Basis basis,
    @Nullable Ahead ahead) {
  /**
   * What the counts rest on.
   *
   * @param edition the {@link Book#edition} that they were made by
   * @param begunAt when the day's first event was read
   */
  record Basis(String edition, Instant begunAt) {}

  /**
   * The same day counted on into events that are too new to be sure of, so that a burst is not read
   * by every request. It is thrown away once those have settled.
   */
  record Ahead(Instant begunAt, Rollup rollup) {}

  Rollup {
    words = requireNonNullElse(words, Map.of());
  }

  static Rollup empty(LocalDate day, @Nullable Basis basis) {
    return new Rollup(
        day.toString(), Timestamps.format(start(day)), Map.of(), Map.of(), List.of(), basis, null);
  }

  static Instant start(LocalDate day) {
    return day.atStartOfDay(ZoneOffset.UTC).toInstant();
  }

  static int hourOf(Instant time) {
    return time.atOffset(ZoneOffset.UTC).getHour();
  }

  LocalDate date() {
    return LocalDate.parse(day);
  }

  Instant end() {
    return start(date().plusDays(1));
  }

  /** The time of {@code through}. */
  Instant reached() {
    return Instant.parse(through.split("#", 2)[0]);
  }

  /** Whether everything before {@code time} is counted. A bare time sorts before events at it. */
  boolean reaches(Instant time) {
    return through.compareTo(Timestamps.format(time)) >= 0;
  }

  Rollup with(@Nullable Ahead further) {
    return new Rollup(day, through, hours, words, batches, basis, further);
  }

  /** This as it stood before the hour that holds {@code time}, which is within its day. */
  Rollup rewound(Instant time) {
    Instant to = time.truncatedTo(ChronoUnit.HOURS);
    if (basis == null) {
      return empty(date(), null);
    }
    if (!reaches(to)) {
      return with(null);
    }
    int hour = hourOf(to);
    return new Rollup(
        day,
        Timestamps.format(to),
        new TreeMap<>(hours).headMap(hour),
        new TreeMap<>(words).headMap(hour),
        batches.stream().filter(batch -> Counting.hourOf(batch) < hour).toList(),
        basis,
        null);
  }
}
