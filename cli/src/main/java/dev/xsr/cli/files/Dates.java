package dev.xsr.cli.files;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.spelling.Spelling;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Times as providers, people and spreadsheets write them. One with no zone is in UTC. */
public final class Dates {
  /** Which comes first in a date such as 01/02/2026. */
  enum Order {
    DMY,
    MDY
  }

  /** A date that can be read either way round. */
  static final class AmbiguousException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    AmbiguousException(String typed) {
      super(
          Spelling.quote(typed) + " could have the day or the month first; write it as 2026-10-02");
    }
  }

  /**
   * A time as it was written.
   *
   * @param clock null for a day alone
   * @param zone its offset or the name of its zone; empty if it has neither
   */
  record Written(LocalDate day, @Nullable LocalTime clock, String zone) {
    static Written of(Instant asUtc, String zone) {
      return new Written(
          LocalDate.ofInstant(asUtc, ZoneOffset.UTC),
          LocalTime.ofInstant(asUtc, ZoneOffset.UTC),
          zone);
    }

    Instant in(ZoneId place) {
      return day.atTime(requireNonNullElse(clock, LocalTime.MIDNIGHT)).atZone(place).toInstant();
    }

    /** Throws IllegalArgumentException if the zone's name does not say which zone it is. */
    Instant instant() {
      return in(
          Zones.named(zone.isEmpty() ? "utc" : zone)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          Spelling.quote(zone.toUpperCase(Locale.ROOT))
                              + " does not name one time zone; write an offset such as +02:00")));
    }
  }

  private static final Pattern UNIX = Pattern.compile("([0-9]{10}|[0-9]{13})(?:[.,][0-9]{1,9})?");
  private static final Pattern CLOCK =
      Pattern.compile(
          "(?:(?<=[0-9])t|\\b)([0-9]{1,2}):([0-9]{2})(?::([0-9]{2})(?:[.,]([0-9]{1,9}))?)?"
              + "(?: ?([ap])\\.?m\\b\\.?)?(?: ?(?:utc|gmt)?([+-][0-9]{1,2}(?::?[0-9]{2})?)\\b)?");
  private static final Pattern ZONE_LAST = Pattern.compile("[ (\\[]*+(\\p{L}[^0-9]*+)");
  private static final Pattern ZONE_FIRST = Pattern.compile(" ?(\\p{L}{1,5})\\b");
  private static final Pattern PART = Pattern.compile("([0-9]+)(?:st|nd|rd|th)?|\\p{L}+");
  private static final Pattern FILLER =
      Pattern.compile("at|of|on|(mon|tue|wed|thu|fri|sat|sun)[a-z]*");
  private static final Instant SPREADSHEET_EPOCH = Instant.parse("1899-12-30T00:00:00Z");

  private Dates() {}

  /** Reads a time whose order of day and month is plain, or throws IllegalArgumentException. */
  public static Instant read(String typed) {
    return written(typed, null).instant();
  }

  static Written written(String typed, @Nullable Order order) {
    String text = typed.strip().toLowerCase(Locale.ROOT).replaceAll("[\\h]", " ");
    try {
      Matcher unix = UNIX.matcher(text);
      if (unix.matches()) {
        long number = Long.parseLong(unix.group(1));
        return Written.of(
            Instant.ofEpochMilli(number * (unix.group(1).length() == 10 ? 1000 : 1)), "utc");
      }
      if (text.matches("[3-6][0-9]{4}([.,][0-9]{1,15})?")) {
        double days = Double.parseDouble(text.replace(',', '.'));
        return Written.of(SPREADSHEET_EPOCH.plusSeconds(Math.round(days * 86_400)), "");
      }
      if (text.length() > 100) {
        throw unreadable(typed);
      }
      Matcher clock = CLOCK.matcher(text);
      if (!clock.find()) {
        return new Written(day(text, order, typed), null, "");
      }
      int hour = Integer.parseInt(clock.group(1));
      if (clock.group(5) != null) {
        hour = hour % 12 + (clock.group(5).equals("p") ? 12 : 0);
      }
      String nanos = (requireNonNullElse(clock.group(4), "") + "0".repeat(9)).substring(0, 9);
      LocalTime time =
          LocalTime.of(
              hour,
              Integer.parseInt(clock.group(2)),
              Integer.parseInt(requireNonNullElse(clock.group(3), "0")),
              Integer.parseInt(nanos));
      String before = text.substring(0, clock.start());
      String after = text.substring(clock.end());
      // The day stands before the time or after it, and X and Java put only the year after the
      // zone.
      Matcher zone = (before.matches(".*[0-9].*") ? ZONE_LAST : ZONE_FIRST).matcher(after);
      boolean named =
          zone.lookingAt()
              && month(zone.group(1)).isEmpty()
              && !FILLER.matcher(zone.group(1)).matches();
      return new Written(
          day(before + " " + (named ? after.substring(zone.end()) : after), order, typed),
          time,
          clock.group(6) != null ? clock.group(6) : named ? zone.group(1).strip() : "");
    } catch (DateTimeException | NumberFormatException e) {
      throw unreadable(typed);
    }
  }

  private static LocalDate day(String text, @Nullable Order order, String typed) {
    List<Integer> numbers = new ArrayList<>();
    Month named = null;
    for (Matcher part = PART.matcher(text); part.find(); ) {
      if (part.group(1) != null) {
        numbers.add(Integer.valueOf(part.group(1)));
      } else if (!FILLER.matcher(part.group()).matches()) {
        named = month(part.group()).orElseThrow(() -> unreadable(typed));
      }
    }
    if (numbers.size() != (named == null ? 3 : 2)) {
      throw unreadable(typed);
    }
    int first = numbers.get(0);
    int second = numbers.get(1);
    int last = numbers.get(numbers.size() - 1);
    if (first > 31) {
      return LocalDate.of(year(first), named == null ? Month.of(second) : named, last);
    }
    if (named != null) {
      return LocalDate.of(year(last), named, first);
    }
    boolean dayFirst = order == null ? first > 12 || text.contains(".") : order == Order.DMY;
    if (order == null && !dayFirst && second <= 12 && first != second) {
      throw new AmbiguousException(typed);
    }
    return LocalDate.of(year(last), dayFirst ? second : first, dayFirst ? first : second);
  }

  private static Optional<Month> month(String word) {
    return Stream.of(Month.values())
        .filter(
            month -> word.length() >= 3 && month.name().startsWith(word.toUpperCase(Locale.ROOT)))
        .findFirst();
  }

  private static int year(int typed) {
    if (typed >= 100 && (typed < 1970 || typed > 9999)) {
      throw new DateTimeException("no such year");
    }
    return typed < 100 ? 2000 + typed : typed;
  }

  private static IllegalArgumentException unreadable(String typed) {
    return new IllegalArgumentException(
        Spelling.quote(typed) + " is not a time such as 2026-10-02 or 2026-10-02T09:15:00Z");
  }
}
