package dev.xsr.core.statistics;

import dev.xsr.core.events.Backdated;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Keeps each day's {@link Rollup} of one {@link Book}, advancing it when someone asks. The
 * classifier writes nothing for statistics. For one request.
 *
 * <p>A count is never adjusted: whatever changes a counted post takes its day back to before it
 * ({@link Changes}), and the rest is read again. So there is one way to count, and a crash or a
 * race costs only reads.
 */
final class Rollups {
  /** An event is dated before its write, which may be retried, and the index lags behind that. */
  static final Duration SETTLE = Duration.ofMinutes(5);

  /** The same when nothing goes wrong. */
  static final Duration LAG = Duration.ofSeconds(5);

  /** Fewer unsettled events than this are read by every request, which then misses none. */
  private static final int BURST = 500;

  private static final int PAGE_SIZE = 1000;

  /** Takes the figures of one hour. */
  interface Hours {
    void add(Instant hour, Tally counts, Words words);
  }

  private final EventLog log;
  private final StateStore state;
  private final Clock clock;
  private final String customerId;
  private final Book book;
  private final Budget budget;
  private final Days days;
  private final Instant now;

  Rollups(
      EventLog log, StateStore state, Clock clock, String customerId, Book book, Budget budget) {
    this.log = log;
    this.state = state;
    this.clock = clock;
    this.customerId = customerId;
    this.book = book;
    this.budget = budget;
    this.days = new Days(state, book.partition());
    // As fine as a position, or the events of a boundary's millisecond would be counted twice.
    this.now = clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** Gives each hour of the period that has counts, in no order, as far as the budget allows. */
  void read(Period period, Hours hours) {
    new Changes(log, state, customerId, book).follow(now, budget);
    Consumer<Rollup> give = day -> give(day, period, hours);
    NavigableMap<LocalDate, Versioned<Rollup>> open = giveClosed(period, give);
    if (open.isEmpty()) {
      return;
    }
    // Made after the rows were read: a change that it misses will have moved their versions on.
    Sequels sequels = new Sequels(log, customerId, open.firstEntry().getValue().value().reached());
    open.descendingMap().values().forEach(row -> give.accept(current(row, sequels)));
  }

  /** Gives the days that are wholly counted, and returns the others as they stand. */
  private NavigableMap<LocalDate, Versioned<Rollup>> giveClosed(
      Period period, Consumer<Rollup> give) {
    Map<String, Instant> backdated = new HashMap<>();
    new Backdated(state, clock)
        .since(customerId, period.firstDay())
        .forEach(day -> backdated.put(day.day(), day.at()));
    NavigableMap<LocalDate, Versioned<Rollup>> open = new TreeMap<>();
    Set<LocalDate> stored = new HashSet<>();
    days.within(period)
        .forEach(
            row -> {
              LocalDate date = row.value().date();
              Rollup day = holds(row.value(), backdated) ? row.value() : empty(date);
              stored.add(date);
              if (day.reaches(day.end())) {
                give.accept(day);
              } else {
                open.put(date, new Versioned<>(day, row.version()));
              }
            });
    List<LocalDate> missing =
        period
            .firstDay()
            .datesUntil(period.lastDay().plusDays(1))
            .filter(day -> !stored.contains(day) && !Rollup.start(day).isAfter(now))
            .toList();
    fromFirstPost(missing).forEach(day -> open.put(day, new Versioned<>(empty(day), 0)));
    return open;
  }

  /** Whether a stored day is of this edition, and has gained no back-dated post since. */
  private boolean holds(Rollup day, Map<String, Instant> backdated) {
    Rollup.Basis basis = day.basis();
    if (basis == null || !basis.edition().equals(book.edition())) {
      return false;
    }
    Instant noted = backdated.get(day.day());
    if (noted == null) {
      return true;
    }
    Instant last = noted.plus(Backdated.NOTED_EVERY);
    return basis.begunAt().isAfter(last.plus(now.isAfter(last.plus(SETTLE)) ? SETTLE : LAG));
  }

  /** The days before a new customer's first post need be neither read one by one nor stored. */
  private List<LocalDate> fromFirstPost(List<LocalDate> missing) {
    if (missing.size() < 2) {
      return missing;
    }
    LocalDate first =
        Stream.concat(book.counted().stream(), EventType.matches().stream())
            .distinct()
            .map(type -> EventQuery.since(customerId, type, Rollup.start(missing.get(0))))
            .flatMap(query -> log.page(query, null, 1).items().stream())
            .map(event -> LocalDate.ofInstant(event.createdAt(), ZoneOffset.UTC))
            .min(Comparator.naturalOrder())
            .orElse(LocalDate.MAX);
    return missing.stream().filter(day -> !day.isBefore(first)).toList();
  }

  /** Counts the rest of a day, and stores what need not be read again. */
  private Rollup current(Versioned<Rollup> row, Sequels sequels) {
    Rollup kept = row.value();
    Rollup.Ahead ahead = kept.ahead();
    if (ahead != null && !now.isBefore(ahead.begunAt().plus(SETTLE))) {
      ahead = null;
    }
    Rollup start = ahead == null ? kept.with(null) : ahead.rollup();
    if (!budget.allows()) {
      return start;
    }
    Reading reading = reading(start, sequels);
    if (ahead == null) {
      kept = reading.upTo(earlier(kept.end(), now.minus(SETTLE)));
    }
    int settled = reading.read();
    Rollup recent = reading.upTo(earlier(kept.end(), now.minus(LAG)));
    int unsettled = reading.read() - settled;
    boolean goesAhead = unsettled >= BURST || (unsettled > 0 && budget.isSpent());
    if (goesAhead) {
      kept = kept.with(new Rollup.Ahead(ahead == null ? now : ahead.begunAt(), recent));
    }
    if (settled > 0 || goesAhead || kept.reaches(kept.end())) {
      // If another request got there first, its row is as good.
      days.replace(row.version(), kept);
    }
    return reading.upTo(kept.end());
  }

  private Reading reading(Rollup start, Sequels sequels) {
    List<EventQuery> queries =
        book.counted().stream()
            .map(type -> new EventQuery(customerId, type, null, start.end(), false))
            .toList();
    Iterator<Event> events =
        Timeline.merged(
            () -> Timeline.read(log, queries, start.through(), PAGE_SIZE),
            sequels.correctedFromOutside(book.counted(), start));
    return new Reading(book, sequels, budget, start, events);
  }

  private static void give(Rollup day, Period period, Hours hours) {
    day.hours()
        .forEach(
            (hour, counts) -> {
              Instant start = Rollup.start(day.date()).plus(hour, ChronoUnit.HOURS);
              if (period.contains(start)) {
                hours.add(start, new Tally(counts), day.words().getOrDefault(hour, Words.none()));
              }
            });
  }

  private Rollup empty(LocalDate day) {
    return Rollup.empty(day, new Rollup.Basis(book.edition(), now));
  }

  private static Instant earlier(Instant one, Instant other) {
    return Collections.min(List.of(one, other));
  }
}
