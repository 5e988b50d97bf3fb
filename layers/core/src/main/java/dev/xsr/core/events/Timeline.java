package dev.xsr.core.events;

import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/** Events of several types as one sequence, oldest first, holding a page of each at a time. */
public final class Timeline implements Iterator<Event> {
  private record Head(Event event, String position, Iterator<Event> rest) {}

  private final PriorityQueue<Head> heads =
      new PriorityQueue<>(Comparator.comparing(Head::position));

  private Timeline(Stream<Iterable<Event>> feeds) {
    feeds.forEach(feed -> advance(feed.iterator()));
  }

  /** All of a customer's events of {@code types}. */
  public static Iterable<Event> of(EventLog log, String customerId, List<EventType> types) {
    return () ->
        new Timeline(types.stream().map(type -> log.all(EventQuery.since(customerId, type, null))));
  }

  @Override
  public boolean hasNext() {
    return !heads.isEmpty();
  }

  @Override
  public Event next() {
    Head head = heads.remove();
    advance(head.rest());
    return head.event();
  }

  private void advance(Iterator<Event> feed) {
    if (feed.hasNext()) {
      Event event = feed.next();
      heads.add(new Head(event, event.position(), feed));
    }
  }
}
