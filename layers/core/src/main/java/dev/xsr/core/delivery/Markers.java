package dev.xsr.core.delivery;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.Internal;
import dev.xsr.core.drain.Candidate;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.ReplyQueued;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.queues.PermanentFailureException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The markers that give each match to exactly one batch. Thread-safe. */
public final class Markers {
  /** More would be quicker, and would waste more puts where a batch's two ends meet. */
  private static final int PUTS_AT_ONCE = 10;

  private final EventLog events;
  private final Clock clock;

  public Markers(EventLog events, Clock clock) {
    this.events = events;
    this.clock = clock;
  }

  /**
   * Puts a mention in the reply queue, which must come before its marker. Returns the version of
   * the post that holds its one place there.
   */
  public EventId queueReply(Candidate mention) {
    EventId id = mention.id();
    ReplyQueued details =
        new ReplyQueued(id, id.tweetId(), mention.score(), mention.tone(), mention.urgent());
    return events
        .append(Event.of(mention.replyId(), EventType.REPLY_QUEUED, clock, details))
        .stored()
        .detailsAs(ReplyQueued.class)
        .eventId();
  }

  /** Puts mentions in the reply queue all at once. Of one post's versions, the first is tried. */
  @Internal
  public void queueReplies(List<Candidate> mentions) {
    Set<EventId> places = new HashSet<>();
    Overlap.each(
        mentions.stream().filter(mention -> places.add(mention.replyId())).toList(),
        this::queueReply);
  }

  /** Says whether the match is now this batch's, as it also is if the batch had it already. */
  public boolean mark(EventId match, String batchId) {
    return !markAll(List.of(match), batchId).isEmpty();
  }

  /** Marks the matches, and returns in order those that are now this batch's. */
  public List<EventId> markAll(List<EventId> matches, String batchId) {
    return markAll(matches, batchId, Map.of());
  }

  /**
   * Puts the markers that the batch's run did not get to, and returns the batch's matches. Every
   * candidate has a marker afterwards, so the answer can never change.
   */
  List<Event> settle(Batch batch) {
    List<EventId> candidates =
        batch.tweetIds().stream().map(id -> EventId.match(batch.customerId(), id)).toList();
    Map<EventId, Event> found =
        events.findAll(Stream.concat(candidates.stream(), markersOf(candidates).stream()).toList());
    for (EventId id : candidates) {
      if (!found.containsKey(id)) {
        throw new PermanentFailureException("the batch names " + id + ", which is not in the log");
      }
    }
    List<EventId> lastFirst = new ArrayList<>(candidates);
    Collections.reverse(lastFirst);
    Set<EventId> members = Set.copyOf(markAll(lastFirst, batch.batchId(), found));
    return candidates.stream().filter(members::contains).map(found::get).toList();
  }

  // The run and the dispatcher mark a batch at the same time, and a refused put is billed like any
  // other. So they start from opposite ends, and where they meet each reads what the other put.
  private List<EventId> markAll(List<EventId> matches, String batchId, Map<EventId, Event> read) {
    Map<EventId, Event> known = new HashMap<>(read);
    List<EventId> left = unmarked(matches, known);
    while (!left.isEmpty()) {
      List<EventLog.Appended> puts =
          Overlap.map(
              left.subList(0, Math.min(PUTS_AT_ONCE, left.size())),
              match -> events.append(marker(match, batchId)));
      puts.forEach(put -> known.put(put.stored().id(), put.stored()));
      if (puts.stream().anyMatch(put -> !put.fresh() && names(put.stored(), batchId))) {
        known.putAll(events.findAll(markersOf(unmarked(left, known))));
      }
      left = unmarked(left, known);
    }
    return matches.stream()
        .filter(match -> names(requireNonNull(known.get(match.sibling(Consumed.STEP))), batchId))
        .toList();
  }

  private static List<EventId> unmarked(List<EventId> matches, Map<EventId, Event> known) {
    return matches.stream().filter(id -> !known.containsKey(id.sibling(Consumed.STEP))).toList();
  }

  private Event marker(EventId match, String batchId) {
    return Event.of(
        match.sibling(Consumed.STEP),
        EventType.CONSUMED,
        clock,
        new Consumed(match, match.tweetId(), batchId));
  }

  private static List<EventId> markersOf(List<EventId> matches) {
    return matches.stream().map(id -> id.sibling(Consumed.STEP)).toList();
  }

  private static boolean names(Event marker, String batchId) {
    return marker.detailsAs(Consumed.class).batchId().equals(batchId);
  }
}
