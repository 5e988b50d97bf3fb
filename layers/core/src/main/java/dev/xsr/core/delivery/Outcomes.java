package dev.xsr.core.delivery;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.fanout.Overlap;
import java.time.Clock;
import java.util.List;
import java.util.Optional;

/**
 * The record of one batch at one destination, as siblings of its posts. The first post's {@code
 * x_stream_delivered} is also the lasting proof that the destination must not be sent to again.
 */
final class Outcomes {
  private final EventLog events;
  private final Clock clock;
  private final List<EventId> posts;
  private final String delivery;

  Outcomes(EventLog events, Clock clock, Batch batch) {
    this.events = events;
    this.clock = clock;
    Alert alert = batch.alert();
    this.posts =
        (alert == null ? batch.tweetIds() : List.of(alert.tweetId()))
            .stream().map(id -> EventId.match(batch.customerId(), id)).toList();
    this.delivery = batch.destinations().get(0) + ":" + batch.batchId();
  }

  /** The success, if there has been one. */
  Optional<Outcome> proof() {
    return events
        .find(posts.get(0).sibling(delivered()))
        .map(event -> event.detailsAs(Outcome.class));
  }

  void prove(Outcome success) {
    append(posts.subList(0, 1), delivered(), EventType.DELIVERED, success);
  }

  /** Copies the proof to the other posts. */
  void complete(Outcome success) {
    append(posts.subList(1, posts.size()), delivered(), EventType.DELIVERED, success);
  }

  void failed(Outcome failure) {
    append(
        posts,
        "delivery_failed:" + delivery + ":" + clock.millis() + "-" + failure.attempt(),
        EventType.DELIVERY_FAILED,
        failure);
  }

  private String delivered() {
    return "delivered:" + delivery;
  }

  private void append(List<EventId> to, String step, EventType type, Outcome outcome) {
    Overlap.each(to, post -> events.append(Event.of(post.sibling(step), type, clock, outcome)));
  }
}
