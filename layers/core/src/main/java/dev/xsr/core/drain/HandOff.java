package dev.xsr.core.drain;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.ReplyQueued;
import java.time.Clock;
import java.util.List;

/**
 * Consumes a batch. The work is handed on before any marker exists, and each write is idempotent,
 * so a crash at any line leaves an event either unconsumed or wholly handed off.
 */
public final class HandOff {
  private final EventLog events;
  private final Clock clock;

  public HandOff(EventLog events, Clock clock) {
    this.events = events;
    this.clock = clock;
  }

  /** Consumes an urgent mention as a batch of one, whose id is the same on every attempt. */
  public void urgent(Customer customer, Candidate mention) {
    batch(customer, "urgent-" + mention.id().tweetId(), List.of(mention));
  }

  /** Consumes {@code candidates} and returns how many this batch won; another run has the rest. */
  int batch(Customer customer, String batchId, List<Candidate> candidates) {
    candidates.forEach(this::queueReply);
    return (int) candidates.stream().filter(candidate -> mark(candidate, batchId)).count();
  }

  private void queueReply(Candidate mention) {
    EventId id = mention.id();
    events.append(
        Event.of(
            mention.replyId(),
            EventType.REPLY_QUEUED,
            clock,
            new ReplyQueued(id, id.tweetId(), mention.score(), mention.tone(), mention.urgent())));
  }

  // A put that fails against a marker of the same batch has succeeded.
  private boolean mark(Candidate candidate, String batchId) {
    Event marker =
        Event.of(
            candidate.markerId(),
            EventType.CONSUMED,
            clock,
            new Consumed(candidate.id(), candidate.id().tweetId(), batchId));
    return events.append(marker).stored().detailsAs(Consumed.class).batchId().equals(batchId);
  }
}
