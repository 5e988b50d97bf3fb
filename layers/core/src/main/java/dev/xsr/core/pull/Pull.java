package dev.xsr.core.pull;

import static java.util.function.Predicate.not;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.delivery.Markers;
import dev.xsr.core.drain.Candidate;
import dev.xsr.core.drain.Unconsumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Versions;
import dev.xsr.core.feed.Feed;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Lets agents consume events by the same markers as a drain, so each has one owner. Thread-safe.
 */
public final class Pull {
  public static final int MAX_IDS = 500;

  private static final Pattern BATCH_ID = Pattern.compile("[!-~]{1,128}");

  /**
   * The most important of what is waiting.
   *
   * @param remaining how many more are waiting behind these
   */
  public record Waiting(List<Event> events, int remaining) {}

  /** Which events the batch holds, now or from an earlier try, and which another batch won. */
  public record Outcome(List<EventId> consumed, List<EventId> alreadyConsumed) {}

  private final EventLog log;
  private final Markers markers;

  public Pull(EventLog log, Clock clock) {
    this.log = log;
    this.markers = new Markers(log, clock);
  }

  /** Lists and reserves nothing: only {@link #consume} gives an event to an agent. */
  public Waiting waiting(String customerId, List<Bucket> buckets, Instant since, int limit) {
    Unconsumed.Top top = new Unconsumed(log).top(customerId, buckets, since, limit);
    List<EventId> first = top.first().stream().map(Candidate::id).toList();
    Map<EventId, Event> stored = log.findAll(first);
    List<Event> events = new ArrayList<>();
    int chars = 0;
    for (EventId id : first) {
      Event event = stored.get(id);
      if (event != null && chars <= Feed.MAX_CHARS) {
        events.add(event);
        chars += event.detailsJson().length();
      }
    }
    return new Waiting(
        Correction.applyAll(top.corrections(), new Versions(log).current(events)),
        top.behind() + first.size() - events.size());
  }

  /**
   * Gives each event to the batch unless another has it. Repeating a call gives the same answer.
   *
   * @throws IllegalArgumentException before any write, if an id is not a match of this customer
   */
  public Outcome consume(String customerId, String batchId, List<EventId> ids) {
    if (!BATCH_ID.matcher(batchId).matches()) {
      throw new IllegalArgumentException(
          "batchId must be 1 to 128 ASCII characters without spaces");
    }
    List<Event> matches = matches(customerId, ids);
    Map<String, Correction> corrections =
        new Corrections(log).of(customerId, matches.stream().map(Event::tweetId).toList());
    // The reply items come first: a marker without one would hide the mention from the reply queue.
    markers.queueReplies(
        Correction.applyAll(corrections, matches).stream()
            .filter(match -> match.type() == EventType.BRAND_MENTION && !Candidate.isHistory(match))
            .map(Candidate::of)
            .toList());
    List<EventId> all = matches.stream().map(Event::id).toList();
    List<EventId> won = markers.markAll(all, batchId);
    return new Outcome(won, all.stream().filter(not(Set.copyOf(won)::contains)).toList());
  }

  private List<Event> matches(String customerId, List<EventId> ids) {
    if (ids.size() > MAX_IDS) {
      throw new IllegalArgumentException(
          "a call takes at most " + MAX_IDS + " ids; send the rest with the same batchId");
    }
    Map<EventId, Event> stored =
        log.findAll(
            ids.stream().filter(id -> id.equals(EventId.match(customerId, id.tweetId()))).toList());
    return ids.stream()
        .distinct()
        .map(
            id ->
                Optional.ofNullable(stored.get(id))
                    .orElseThrow(
                        () ->
                            new IllegalArgumentException(
                                id
                                    + " is not a match event of "
                                    + customerId
                                    + "; nothing was consumed")))
        .toList();
  }
}
