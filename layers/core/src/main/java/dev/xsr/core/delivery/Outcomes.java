package dev.xsr.core.delivery;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The record of one batch at one destination, as siblings of its posts. The first post's {@code
 * x_stream_delivered} is also the lasting proof that the destination must not be sent to again. For
 * an alert that no post set off, the proof is a row of state.
 */
final class Outcomes {
  /** An attempt, and when it was made. */
  record Dated(Outcome outcome, Instant at) {}

  private final EventLog events;
  private final StateStore state;
  private final Clock clock;
  private final List<EventId> posts;
  private final String delivery;
  private final Key sent;

  Outcomes(EventLog events, StateStore state, Clock clock, Batch batch) {
    this.events = events;
    this.state = state;
    this.clock = clock;
    Alert alert = batch.alert();
    this.posts =
        (alert == null ? batch.tweetIds().stream() : Stream.ofNullable(alert.tweetId()))
            .map(id -> EventId.match(batch.customerId(), id))
            .toList();
    this.delivery = batch.destinations().get(0) + ":" + batch.batchId();
    this.sent =
        new Key("deliveries#" + batch.customerId(), "sent:" + delivery, Duration.ofDays(30));
  }

  /** The success, if there has been one. */
  Optional<Dated> proof() {
    return posts.isEmpty()
        ? state.get(sent, Dated.class).map(Versioned::value)
        : events
            .find(posts.get(0).sibling(delivered()))
            .map(event -> new Dated(event.detailsAs(Outcome.class), event.createdAt()));
  }

  void prove(Outcome success) {
    if (posts.isEmpty()) {
      state.put(sent, new Dated(success, clock.instant()));
    } else {
      append(posts.subList(0, 1), delivered(), EventType.DELIVERED, success);
    }
  }

  /** Copies the proof to the other posts. */
  void complete(Outcome success) {
    append(posts.stream().skip(1).toList(), delivered(), EventType.DELIVERED, success);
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
