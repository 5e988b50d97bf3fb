package dev.xsr.core.events;

import dev.xsr.core.state.Page;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Events of several types as one sequence, holding a page of each at a time. */
public final class Timeline implements Iterator<Event> {
  private record Head(Event event, String position, Iterator<Event> rest) {}

  private final PriorityQueue<Head> heads;

  private Timeline(Stream<Iterable<Event>> feeds, boolean newestFirst) {
    Comparator<Head> oldest = Comparator.comparing(Head::position);
    heads = new PriorityQueue<>(newestFirst ? oldest.reversed() : oldest);
    feeds.forEach(feed -> advance(feed.iterator()));
  }

  /** All of a customer's events of {@code types}, oldest first. */
  public static Iterable<Event> of(EventLog log, String customerId, List<EventType> types) {
    return of(log, types.stream().map(type -> EventQuery.since(customerId, type, null)).toList());
  }

  /** All that {@code queries} find, each of which must run oldest first. */
  public static Iterable<Event> of(EventLog log, List<EventQuery> queries) {
    return () -> new Timeline(queries.stream().map(log::all), false);
  }

  /** Queries that run the same way as one sequence, from past the position {@code after}. */
  public static Iterator<Event> read(
      EventLog log, List<EventQuery> queries, @Nullable String after, int pageSize) {
    return new Timeline(
        queries.stream()
            .map(query -> Page.all(after, position -> log.page(query, position, pageSize))),
        queries.stream().anyMatch(EventQuery::newestFirst));
  }

  /** Two sequences that run oldest first, as one. */
  public static Iterator<Event> merged(Iterable<Event> some, Iterable<Event> others) {
    return new Timeline(Stream.of(some, others), false);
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
