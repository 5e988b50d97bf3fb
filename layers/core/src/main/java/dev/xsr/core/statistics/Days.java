package dev.xsr.core.statistics;

import dev.xsr.core.events.Event;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The stored rollups of one {@link Book}, a row for each day. */
record Days(StateStore state, String partition) {
  /** The longest of the usual ranges and the one before it. A dropped day is counted again. */
  private static final Duration KEEP = Duration.ofDays(200);

  /** Those of the period, oldest first, read a page at a time. */
  Stream<Versioned<Rollup>> within(Period period) {
    Iterable<Versioned<Rollup>> rows =
        Page.all(
            period.firstDay().minusDays(1).toString(),
            after -> state.list(partition, after, Rollup.class));
    return StreamSupport.stream(rows.spliterator(), false)
        .takeWhile(row -> !row.value().date().isAfter(period.lastDay()));
  }

  /** Stores a rollup unless its row has changed since it was read at {@code version}. */
  boolean replace(long version, Rollup rollup) {
    return state.replace(key(rollup.date()), version, rollup);
  }

  /**
   * Takes back whatever was counted from each match's hour on. The row is written even if that is
   * nothing, so that a request that is counting the old state of the match cannot store it.
   */
  void rewind(List<Event> matches) {
    Map<LocalDate, Instant> earliest = new TreeMap<>();
    for (Event match : matches) {
      earliest.merge(
          LocalDate.ofInstant(match.createdAt(), ZoneOffset.UTC),
          match.createdAt(),
          (one, other) -> one.isBefore(other) ? one : other);
    }
    earliest.forEach(
        (day, time) -> {
          Versioned<Rollup> row;
          do {
            row =
                state
                    .get(key(day), Rollup.class)
                    .orElse(new Versioned<>(Rollup.empty(day, null), 0));
          } while (!replace(row.version(), row.value().rewound(time)));
        });
  }

  private Key key(LocalDate day) {
    return new Key(partition, day.toString(), KEEP);
  }
}
