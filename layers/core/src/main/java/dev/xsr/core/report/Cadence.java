package dev.xsr.core.report;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Destination.Topic;
import dev.xsr.core.statistics.Period;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;

/**
 * How often a report is sent. Its id names its period, so that sending it again is the same act.
 */
@Internal
public enum Cadence {
  DAILY(Topic.DAILY_REPORT, 1),
  /** Monday to Sunday. */
  WEEKLY(Topic.WEEKLY_REPORT, 7);

  private static final String JOINT = "-report-";

  private final Topic topic;
  private final int days;

  Cadence(Topic topic, int days) {
    this.topic = topic;
    this.days = days;
  }

  /** What a destination asks for to get it. */
  public Topic topic() {
    return topic;
  }

  /** The newest report whose period had ended by then, such as {@code daily-report-2026-10-02}. */
  public String newestId(Instant time) {
    LocalDate today = LocalDate.ofInstant(time, ZoneOffset.UTC);
    LocalDate end =
        this == DAILY ? today : today.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY));
    return name().toLowerCase(Locale.ROOT) + JOINT + end.minusDays(days);
  }

  /** The UTC days of the report with this id. */
  public static Period periodOf(String id) {
    String[] parts = id.split(JOINT, 2);
    LocalDate first = LocalDate.parse(parts[1]);
    LocalDate end = first.plusDays(valueOf(parts[0].toUpperCase(Locale.ROOT)).days);
    return new Period(
        first.atStartOfDay(ZoneOffset.UTC).toInstant(),
        end.atStartOfDay(ZoneOffset.UTC).toInstant());
  }
}
