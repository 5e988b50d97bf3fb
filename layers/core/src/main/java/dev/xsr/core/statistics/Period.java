package dev.xsr.core.statistics;

import dev.xsr.core.Internal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;

/**
 * A stretch of whole hours, which is as fine as rollups are.
 *
 * @param since inclusive
 * @param until exclusive
 */
@Internal
public record Period(Instant since, Instant until) {
  private static final Duration LONGEST = Duration.ofDays(366);
  private static final Duration LONGEST_BY_HOUR = Duration.ofHours(49);

  /** The hours that the times touch. Throws IllegalArgumentException for none, or too many. */
  public static Period covering(Instant since, Instant until) {
    if (!since.isBefore(until)) {
      throw new IllegalArgumentException("since must be before until, which is now unless given");
    }
    if (Duration.between(since, until).compareTo(LONGEST) > 0) {
      throw new IllegalArgumentException("a range is at most " + LONGEST.toDays() + " days");
    }
    return new Period(
        since.truncatedTo(ChronoUnit.HOURS),
        until.minusNanos(1).truncatedTo(ChronoUnit.HOURS).plus(1, ChronoUnit.HOURS));
  }

  /** As long a time, ending where this starts. */
  public Period before() {
    return new Period(since.minus(length()), since);
  }

  /** Whether its steps are hours, and not UTC days. */
  public boolean hourly() {
    return length().compareTo(LONGEST_BY_HOUR) <= 0;
  }

  /** Its hours or UTC days, oldest first. The first and the last day may be parts of one. */
  List<Period> steps() {
    return Stream.iterate(since, until::isAfter, this::endOfStep)
        .map(start -> new Period(start, endOfStep(start)))
        .toList();
  }

  boolean contains(Instant time) {
    return !time.isBefore(since) && time.isBefore(until);
  }

  LocalDate firstDay() {
    return LocalDate.ofInstant(since, ZoneOffset.UTC);
  }

  LocalDate lastDay() {
    return LocalDate.ofInstant(until.minusNanos(1), ZoneOffset.UTC);
  }

  private Instant endOfStep(Instant start) {
    ChronoUnit step = hourly() ? ChronoUnit.HOURS : ChronoUnit.DAYS;
    Instant end = start.truncatedTo(step).plus(1, step);
    return end.isAfter(until) ? until : end;
  }

  private Duration length() {
    return Duration.between(since, until);
  }
}
