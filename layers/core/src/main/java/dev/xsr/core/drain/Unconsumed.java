package dev.xsr.core.drain;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Versions;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The anti-join: matches that have no {@code x_stream_consumed} sibling. */
public final class Unconsumed {
  private final EventLog events;

  public Unconsumed(EventLog events) {
    this.events = events;
  }

  /**
   * The unconsumed matches of {@code bucket} stored from {@code since} on, most important first.
   */
  public List<Candidate> since(String customerId, Bucket bucket, Instant since) {
    return since(customerId, bucket, since, unused -> {});
  }

  /** The same, showing {@code reader} every match on the way, consumed or not, oldest first. */
  List<Candidate> since(String customerId, Bucket bucket, Instant since, Consumer<Event> reader) {
    Map<String, Candidate> candidates = new HashMap<>();
    for (Event match : events.all(EventQuery.since(customerId, EventType.of(bucket), since))) {
      reader.accept(match);
      if (!Versions.isSuperseded(match)) {
        candidates.put(match.tweetId(), Candidate.of(match));
      }
    }
    if (candidates.isEmpty()) {
      return List.of();
    }
    // The index rules out most markers at a tenth of the price of reading each by its key. It can
    // lag, so the rest are checked against the table.
    for (Event marker : events.all(EventQuery.since(customerId, EventType.CONSUMED, since))) {
      candidates.remove(marker.tweetId());
    }
    events
        .findAll(candidates.values().stream().map(Candidate::markerId).toList())
        .keySet()
        .forEach(marker -> candidates.remove(marker.tweetId()));
    return candidates.values().stream().sorted(Candidate.MOST_IMPORTANT_FIRST).toList();
  }
}
