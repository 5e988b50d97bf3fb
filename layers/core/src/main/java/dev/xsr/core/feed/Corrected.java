package dev.xsr.core.feed;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.corrections.Correction;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A listing of events as people have corrected them. A match keeps its place in time and takes its
 * present bucket and tone, so one that was corrected into a wanted bucket joins the listing. One
 * that was corrected out of it is still given, for the filter to drop.
 *
 * <p>A correction is never older than its match. Going back in time, corrections are therefore read
 * only as far as the listing has got, and a first page costs the same however many there are.
 */
final class Corrected implements Iterator<Event> {
  /** Two functions' clocks can differ. */
  private static final Duration SKEW = Duration.ofSeconds(5);

  private static final int BATCH = 100;

  private final EventLog log;
  private final Filter filter;
  private final @Nullable String after;
  private final boolean newestFirst;
  private final Comparator<String> order;
  private final Iterator<Event> stored;
  private final Iterator<Event> unread;
  private final Map<String, Correction> newest = new HashMap<>();

  /** By position: matches that are stored under another type than those listed. */
  private final NavigableMap<String, EventId> joining;

  private final Map<EventId, Event> fetched = new HashMap<>();
  private Instant readTo = Instant.MAX;
  private @Nullable Event nextStored;

  Corrected(
      EventLog log,
      String customerId,
      Filter filter,
      boolean newestFirst,
      @Nullable String after,
      int pageSize) {
    this.log = log;
    this.filter = filter;
    this.after = after;
    this.newestFirst = newestFirst;
    this.order = newestFirst ? Comparator.reverseOrder() : Comparator.naturalOrder();
    this.joining = new TreeMap<>(order);
    this.stored = Timeline.read(log, filter.queries(customerId, newestFirst), after, pageSize);
    Instant since = filter.since() == null ? null : filter.since().minus(SKEW);
    this.unread =
        Collections.disjoint(filter.types(), EventType.matches())
            ? Collections.emptyIterator()
            : Timeline.read(
                log,
                List.of(new EventQuery(customerId, EventType.CORRECTED, since, null, true)),
                null,
                2 * BATCH);
  }

  /** The event as it should be listed, given the newest correction of its post. */
  static Event shown(Event event, @Nullable Correction correction) {
    return correction != null && correction.eventId().equals(event.id())
        ? correction.applyTo(event)
        : event;
  }

  @Override
  public boolean hasNext() {
    if (nextStored == null && stored.hasNext()) {
      nextStored = stored.next();
    }
    Instant needed = newestFirst && nextStored != null ? nextStored.createdAt() : Instant.EPOCH;
    while (!readTo.isBefore(needed.minus(SKEW)) && unread.hasNext()) {
      note(unread.next());
    }
    while (joinsNext() && !fetched.containsKey(joining.firstEntry().getValue())) {
      List<EventId> wanted = joining.values().stream().limit(BATCH).toList();
      fetched.putAll(log.findAll(wanted));
      // Retention may have taken a match and not yet its correction.
      joining
          .values()
          .removeAll(Set.copyOf(wanted.stream().filter(id -> !fetched.containsKey(id)).toList()));
    }
    return nextStored != null || !joining.isEmpty();
  }

  @Override
  public Event next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    Event event = nextStored;
    if (joinsNext()) {
      event = fetched.remove(joining.pollFirstEntry().getValue());
    } else {
      nextStored = null;
    }
    return shown(requireNonNull(event), newest.get(event.tweetId()));
  }

  private boolean joinsNext() {
    return !joining.isEmpty()
        && (nextStored == null || order.compare(joining.firstKey(), nextStored.position()) < 0);
  }

  private void note(Event event) {
    readTo = event.createdAt();
    Correction correction = Correction.of(event);
    newest.merge(
        correction.tweetId(),
        correction,
        (one, other) -> one.number() > other.number() ? one : other);
    String position =
        new Event(correction.eventId(), event.type(), correction.matchedAt(), "{}").position();
    if (filter.types().contains(EventType.of(correction.bucket()))
        && !filter.types().contains(EventType.of(correction.routed().bucket()))
        && filter.covers(correction.matchedAt())
        && (after == null || order.compare(position, after) > 0)
        && correction.equals(newest.get(correction.tweetId()))) {
      joining.put(position, correction.eventId());
    }
  }
}
