package dev.xsr.core.statistics;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.Versions;
import dev.xsr.core.json.Timestamps;
import java.time.Instant;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** One pass over the rest of a day's events, which can stop at several times on its way. */
final class Reading {
  private final Book book;
  private final Sequels sequels;
  private final Budget budget;
  private final Iterator<Event> events;
  private final Counting counting;
  private Rollup reached;
  private @Nullable Event next;
  private int read;

  /** {@code events} are all that follow {@code start} in its day, in order. */
  Reading(Book book, Sequels sequels, Budget budget, Rollup start, Iterator<Event> events) {
    this.book = book;
    this.sequels = sequels;
    this.budget = budget;
    this.events = events;
    this.counting = new Counting(start);
    this.reached = start;
    this.next = events.hasNext() ? events.next() : null;
  }

  /** The day with everything before {@code until}, or with as much as the budget allows. */
  Rollup upTo(Instant until) {
    if (reached.reaches(until) || budget.isSpent()) {
      return reached;
    }
    String position = reached.through();
    while (next != null && next.createdAt().isBefore(until) && budget.allows()) {
      if (!Versions.isSuperseded(next)) {
        book.count(sequels.corrected(next), counting, sequels);
      }
      position = next.position();
      read++;
      next = events.hasNext() ? events.next() : null;
    }
    reached = counting.rollup(budget.isSpent() ? position : Timestamps.format(until));
    return reached;
  }

  /** How many events it has read. */
  int read() {
    return read;
  }
}
