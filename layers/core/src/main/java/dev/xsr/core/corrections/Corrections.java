package dev.xsr.core.corrections;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads corrections. A post can have many, and the newest wins. Thread-safe. */
@Internal
public final class Corrections {
  private final EventLog log;

  public Corrections(EventLog log) {
    this.log = log;
  }

  /** The newest correction among one post's events. */
  public static Optional<Correction> newest(List<Event> history) {
    return history.stream()
        .filter(event -> event.type() == EventType.CORRECTED)
        .map(Correction::of)
        .max(Comparator.comparingInt(Correction::number));
  }

  /**
   * The newest correction of each of these posts that has one, by post id. Consistent: one batch
   * read for every hundred posts, and one more for each time that any of them was corrected.
   */
  public Map<String, Correction> of(String customerId, Collection<String> tweetIds) {
    Map<String, Correction> newest = new HashMap<>();
    List<EventId> next =
        tweetIds.stream().map(id -> Correction.id(EventId.match(customerId, id), 1)).toList();
    while (!next.isEmpty()) {
      List<Correction> found = log.findAll(next).values().stream().map(Correction::of).toList();
      found.forEach(correction -> newest.put(correction.tweetId(), correction));
      next = found.stream().map(last -> Correction.id(last.eventId(), last.number() + 1)).toList();
    }
    return newest;
  }

  /**
   * The newest correction of each post that was corrected from {@code since} on (ever, for null),
   * by post id. One query of the index, which can lag. A correction follows its match, so this
   * holds the corrections of every match stored from {@code since} on.
   */
  public Map<String, Correction> since(String customerId, @Nullable Instant since) {
    Map<String, Correction> newest = new LinkedHashMap<>();
    for (Event event : log.all(EventQuery.since(customerId, EventType.CORRECTED, since))) {
      newest.merge(
          event.tweetId(),
          Correction.of(event),
          (one, other) -> one.number() > other.number() ? one : other);
    }
    return newest;
  }
}
