package dev.xsr.core.drain;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.state.Page;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;

/**
 * Reads a long query in half the time. Each page needs the one before it, so only the two ends can
 * be read at once.
 */
final class BothEnds {
  private static final int PAGE = 500;

  private BothEnds() {}

  /** Shows {@code reader}, from two threads, each event of a query that runs oldest first. */
  static void read(EventLog log, EventQuery query, Consumer<Event> reader) {
    Page<Event> first = log.page(query, null, PAGE);
    first.items().forEach(reader);
    if (first.next() == null) {
      return;
    }
    Set<EventId> seen = ConcurrentHashMap.newKeySet();
    first.items().forEach(event -> seen.add(event.id()));
    EventQuery backwards =
        new EventQuery(query.customerId(), query.type(), query.since(), query.until(), true);
    Overlap.each(
        List.of(
            Page.<Event>all(first.next(), after -> log.page(query, after, PAGE)),
            Page.<Event>all(null, after -> log.page(backwards, after, PAGE))),
        end -> {
          for (Event event : end) {
            if (!seen.add(event.id())) {
              return;
            }
            reader.accept(event);
          }
        });
  }
}
