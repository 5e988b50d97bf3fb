package dev.xsr.core.events;

import dev.xsr.core.state.Page;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The append-only log. Reads by id are consistent; reads by type come from an index that can lag.
 * Implementations are thread-safe.
 */
public interface EventLog {
  /**
   * What the log holds after an append.
   *
   * @param fresh false if an event with that id was there already. That may be this very append,
   *     retried after a lost reply: decide by {@code stored}, and keep {@code fresh} for figures
   */
  record Appended(Event stored, boolean fresh) {}

  /** Stores {@code event} by one conditional put, unless its id is taken. */
  Appended append(Event event);

  /**
   * Replaces an event's details, which only erasure may do. It changes nothing and answers false
   * unless the log still holds {@code was} exactly, so a stale copy cannot bring erased text back.
   */
  boolean redact(Event was, String detailsJson);

  /** The event with this id. */
  Optional<Event> find(EventId id);

  /** Those of {@code ids} that exist. */
  Map<EventId, Event> findAll(Collection<EventId> ids);

  /** Every step of one post, oldest first. */
  List<Event> history(String customerId, String tweetId);

  /** Up to {@code limit} events past the {@link Event#position} {@code after}, of whatever type. */
  Page<Event> page(EventQuery query, @Nullable String after, int limit);

  /** Every event of {@code query}, read a page at a time. */
  default Iterable<Event> all(EventQuery query) {
    return Page.all(null, after -> page(query, after, 1000));
  }
}
