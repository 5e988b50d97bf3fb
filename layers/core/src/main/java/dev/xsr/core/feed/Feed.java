package dev.xsr.core.feed;

import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.BooleanSupplier;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * A customer's events, newest first, with matches as people have corrected them. A page's cost is
 * bounded whatever the filter: when little is found, the page ends early and its cursor goes on
 * from the last event looked at. Thread-safe.
 */
public final class Feed {
  /** The most events that one page looks at. */
  public static final int MAX_EXAMINED = 5000;

  /** Keeps a page inside Lambda's 6 MB, at three bytes a character and escaped once more. */
  public static final int MAX_CHARS = 1_000_000;

  private static final int SEARCH_PAGE = 500;

  /**
   * One page.
   *
   * @param nextCursor null only when nothing older is left, so a short page is not the end
   * @param searchedTo the time of the last event looked at; null at the end
   */
  public record Part(
      List<Event> events, @Nullable String nextCursor, @Nullable Instant searchedTo) {}

  private final EventLog log;

  public Feed(EventLog log) {
    this.log = log;
  }

  /** Up to {@code limit} events past {@code cursor}, or fewer once {@code hasTime} says to stop. */
  public Part page(
      String customerId,
      Filter filter,
      @Nullable String cursor,
      int limit,
      BooleanSupplier hasTime) {
    String after = cursor == null ? null : Cursor.position(customerId, cursor);
    Iterator<Event> source = source(customerId, filter, after, limit);
    List<Event> found = new ArrayList<>();
    int chars = 0;
    for (int examined = 1; source.hasNext(); examined++) {
      Event event = source.next();
      if (filter.passes(event)) {
        found.add(event);
        chars += event.detailsJson().length();
      }
      boolean enough =
          found.size() == limit
              || chars > MAX_CHARS
              || examined == MAX_EXAMINED
              || !hasTime.getAsBoolean();
      if (enough && source.hasNext()) {
        return new Part(found, Cursor.of(customerId, event.position()), event.createdAt());
      }
    }
    return new Part(found, null, null);
  }

  /** Everything that {@code filter} finds, oldest first, read a page at a time. */
  public Iterable<Event> all(String customerId, Filter filter) {
    return () -> {
      Iterator<Event> events = new Corrected(log, customerId, filter, false, null, 2 * SEARCH_PAGE);
      return StreamSupport.stream(
              Spliterators.spliteratorUnknownSize(events, Spliterator.ORDERED), false)
          .filter(filter::passes)
          .iterator();
    };
  }

  private Iterator<Event> source(
      String customerId, Filter filter, @Nullable String after, int limit) {
    List<Event> named = filter.postId().map(id -> log.history(customerId, id)).orElse(List.of());
    if (named.isEmpty()) {
      int pageSize = filter.readsDetails() ? SEARCH_PAGE : limit + 1;
      return new Corrected(log, customerId, filter, true, after, pageSize);
    }
    Correction correction = Corrections.newest(named).orElse(null);
    return named.stream()
        .map(event -> Corrected.shown(event, correction))
        .filter(event -> after == null || event.position().compareTo(after) < 0)
        .sorted(Comparator.comparing(Event::position).reversed())
        .iterator();
  }
}
