package dev.xsr.core.delivery;

import dev.xsr.core.drain.Candidate;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.ReplyQueued;
import dev.xsr.core.queues.PermanentFailureException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The markers that give each match to exactly one batch. Thread-safe. */
public final class Markers {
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

  /** Says whether the match is now this batch's, as it also is if the batch had it already. */
  public boolean mark(EventId match, String batchId) {
    Event marker =
        Event.of(
            match.sibling(Consumed.STEP),
            EventType.CONSUMED,
            clock,
            new Consumed(match, match.tweetId(), batchId));
    return names(events.append(marker).stored(), batchId);
  }

  /**
   * Puts the markers that the batch's run did not get to, and returns the batch's matches. Every
   * candidate has a marker afterwards, so the answer can never change.
   */
  List<Event> settle(Batch batch) {
    List<EventId> candidates =
        batch.tweetIds().stream().map(id -> EventId.match(batch.customerId(), id)).toList();
    Map<EventId, Event> found =
        events.findAll(
            candidates.stream().flatMap(id -> Stream.of(id, id.sibling(Consumed.STEP))).toList());
    List<Event> members = new ArrayList<>();
    for (EventId id : candidates) {
      Event match = found.get(id);
      if (match == null) {
        throw new PermanentFailureException("the batch names " + id + ", which is not in the log");
      }
      Event marker = found.get(id.sibling(Consumed.STEP));
      if (marker == null ? mark(id, batch.batchId()) : names(marker, batch.batchId())) {
        members.add(match);
      }
    }
    return members;
  }

  private static boolean names(Event marker, String batchId) {
    return marker.detailsAs(Consumed.class).batchId().equals(batchId);
  }
}
