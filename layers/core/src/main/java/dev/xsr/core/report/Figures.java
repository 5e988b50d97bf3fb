package dev.xsr.core.report;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and times as a reader wants them. Times are in UTC. */
final class Figures {
  static final DateTimeFormatter DAY = pattern("d MMM");
  static final DateTimeFormatter HOUR = pattern("HH:mm");

  private static final DateTimeFormatter DATE = pattern("d MMM uuuu");
  private static final DateTimeFormatter TIME = pattern("d MMM uuuu HH:mm");
  private static final String UNKNOWN = "–";

  private Figures() {}

  static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Only none is 0%, and only all is 100%. */
  static String percent(@Nullable Double share) {
    if (share == null) {
      return UNKNOWN;
    }
    if (share > 0 && share < 0.005) {
      return "<1%";
    }
    return (share < 1 ? Math.min(99, Math.round(share * 100)) : 100) + "%";
  }

  static String duration(@Nullable Long seconds) {
    if (seconds == null) {
      return UNKNOWN;
    }
    if (seconds < 60) {
      return seconds + " s";
    }
    if (seconds < 100 * 60) {
      return Math.round(seconds / 60.0) + " min";
    }
    return seconds < 48 * 3600
        ? String.format(Locale.ROOT, "%.1f h", seconds / 3600.0)
        : String.format(Locale.ROOT, "%.1f days", seconds / 86_400.0);
  }

  /** What a figure was before, given as one of the above. */
  static String was(String figure) {
    return figure.equals(UNKNOWN) ? "none before" : "was " + figure;
  }

  static String period(Instant since, Instant until) {
    if (!isMidnight(since) || !isMidnight(until)) {
      return TIME.format(since) + " to " + TIME.format(until) + " UTC";
    }
    Instant last = until.minus(1, ChronoUnit.DAYS);
    return last.equals(since)
        ? DATE.format(since)
        : DATE.format(since) + " to " + DATE.format(last);
  }

  private static boolean isMidnight(Instant time) {
    return time.equals(time.truncatedTo(ChronoUnit.DAYS));
  }

  private static DateTimeFormatter pattern(String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC);
  }
}
