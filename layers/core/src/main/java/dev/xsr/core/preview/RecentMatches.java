package dev.xsr.core.preview;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.state.Page;
import java.util.Comparator;
import java.util.Iterator;
import java.util.PriorityQueue;

/** A customer's matches of all four buckets, newest first, holding a page of each at a time. */
final class RecentMatches implements Iterator<Event> {
  private static final int PAGE = 250;

  private record Head(Event event, String position, Iterator<Event> rest) {}

  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(Comparator.comparing(Head::position).reversed());

  /** No page is larger than it takes to give {@code wanted} matches and see if there are more. */
  RecentMatches(EventLog log, String customerId, int wanted) {
    int size = Math.min(wanted, PAGE) + 1;
    for (EventType type : EventType.matches()) {
      EventQuery query = EventQuery.newest(customerId, type);
      advance(Page.<Event>all(null, after -> log.page(query, after, size)).iterator());
    }
  }

  @Override
  public boolean hasNext() {
    return !heads.isEmpty();
  }

  @Override
  public Event next() {
    Head newest = heads.remove();
    advance(newest.rest());
    return newest.event();
  }

  private void advance(Iterator<Event> bucket) {
    if (bucket.hasNext()) {
      Event event = bucket.next();
      heads.add(new Head(event, event.position(), bucket));
    }
  }
}
