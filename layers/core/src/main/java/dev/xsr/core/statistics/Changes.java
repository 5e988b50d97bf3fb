package dev.xsr.core.statistics;

import dev.xsr.core.events.Edited;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.events.Versions;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/**
 * Follows the events that change a post after it was counted, and rewinds its day to before it.
 * Each is acted on at once, and again when it has settled: the index may have shown the change
 * before it showed the changed post.
 */
final class Changes {
  private static final int MAX_POSTS = 1000;

  /** The positions up to which changes have been acted on for the first and for the last time. */
  record Followed(String seen, String settled) {}

  private final EventLog log;
  private final StateStore state;
  private final String customerId;
  private final Book book;

  Changes(EventLog log, StateStore state, String customerId, Book book) {
    this.log = log;
    this.state = state;
    this.customerId = customerId;
    this.book = book;
  }

  /** Must come before any day of the book is read or written. */
  void follow(Instant now, Budget budget) {
    // The name sorts before every day's. Until this row exists, no day is counted.
    Key key = Key.of(book.partition(), "#changes");
    String start = Timestamps.format(now.minus(Rollups.SETTLE));
    Versioned<Followed> stored =
        state.update(key, Followed.class, was -> was.orElse(new Followed(start, start)));
    Iterator<Event> changes =
        Timeline.read(
            log,
            book.changedBy().stream()
                .map(type -> EventQuery.since(customerId, type, null))
                .toList(),
            stored.value().settled(),
            MAX_POSTS);
    Followed followed = stored.value();
    while (changes.hasNext() && !budget.isSpent()) {
      followed = followSome(changes, followed, now, budget);
    }
    if (!followed.equals(stored.value())) {
      // Losing to another request only means that some changes are acted on once more.
      state.replace(key, stored.version(), followed);
    }
  }

  private Followed followSome(Iterator<Event> changes, Followed from, Instant now, Budget budget) {
    String seen = from.seen();
    String settled = from.settled();
    Set<EventId> posts = new HashSet<>();
    while (changes.hasNext() && posts.size() < MAX_POSTS && budget.allows()) {
      Event change = changes.next();
      boolean isNew = change.position().compareTo(seen) > 0;
      boolean hasSettled = change.createdAt().isBefore(now.minus(Rollups.SETTLE));
      if (isNew || hasSettled) {
        posts.add(EventId.match(customerId, change.tweetId()));
      }
      if (hasSettled) {
        settled = change.position();
      }
      if (isNew && change.createdAt().isBefore(now.minus(Rollups.LAG))) {
        seen = change.position();
      }
    }
    new Days(state, book.partition()).rewind(withVersions(posts));
    return new Followed(seen, settled);
  }

  /** Edits and replies are steps of a post's first version, and bear on all the others. */
  private List<Event> withVersions(Set<EventId> posts) {
    List<Event> matches = new ArrayList<>(log.findAll(posts).values());
    List<EventId> later =
        matches.stream()
            .filter(Versions::isSuperseded)
            .flatMap(first -> log.history(customerId, first.tweetId()).stream())
            .filter(step -> step.type() == EventType.EDITED)
            .map(step -> step.detailsAs(Edited.class).eventId())
            .toList();
    matches.addAll(log.findAll(later).values());
    return matches;
  }
}
