package dev.xsr.core.drain;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Versions;
import dev.xsr.core.fanout.Overlap;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;

/**
 * The anti-join: matches that have no {@code x_stream_consumed} sibling. A post counts in the
 * bucket of its newest correction. Those filed as history, and versions that an edit replaced,
 * never count.
 */
public final class Unconsumed {
  /** Up to this many markers are read by key. For more, the index is cheaper by a factor of ten. */
  private static final int FEW = 10;

  /**
   * What a run finds in its bucket.
   *
   * @param waiting most important first
   * @param movedIn the posts that a person moved there, consumed or not
   */
  record Found(List<Candidate> waiting, List<Candidate> movedIn) {}

  /**
   * The most important of what is waiting.
   *
   * @param behind how many more there are, which can include any consumed a moment ago
   * @param corrections the newest of each corrected post, by post id
   */
  @Internal
  public record Top(List<Candidate> first, int behind, Map<String, Correction> corrections) {}

  private final EventLog events;

  public Unconsumed(EventLog events) {
    this.events = events;
  }

  /**
   * The unconsumed matches of {@code bucket} stored or moved there from {@code since} on, most
   * important first.
   */
  public List<Candidate> since(String customerId, Bucket bucket, Instant since) {
    return find(customerId, bucket, since, unused -> {}).waiting();
  }

  /** The same, showing {@code reader} the bucket's matches, consumed or not, oldest first. */
  Found find(String customerId, Bucket bucket, Instant since, Consumer<Event> reader) {
    Reading reading = new Reading(customerId, since);
    List<Candidate> all = new ArrayList<>();
    for (Event match : events.all(reading.query(EventType.of(bucket)))) {
      reader.accept(match);
      reading.unmoved(match).ifPresent(all::add);
    }
    List<Candidate> movedIn = reading.movedInto(List.of(bucket));
    all.addAll(movedIn);
    return new Found(unmarked(reading.ranked(all)), movedIn);
  }

  /** The first {@code limit} of these buckets, at no cost of checking each of the rest. */
  @Internal
  public Top top(String customerId, List<Bucket> buckets, Instant since, int limit) {
    Reading reading = new Reading(customerId, since);
    Collection<Candidate> all = new ConcurrentLinkedQueue<>(reading.movedInto(buckets));
    Overlap.each(
        buckets,
        bucket ->
            BothEnds.read(
                events,
                reading.query(EventType.of(bucket)),
                match -> reading.unmoved(match).ifPresent(all::add)));
    List<Candidate> ranked = reading.ranked(all);
    List<Candidate> first = new ArrayList<>();
    int checked = 0;
    while (first.size() < limit && checked < ranked.size()) {
      int to = Math.min(ranked.size(), checked + limit - first.size());
      first.addAll(unmarked(ranked.subList(checked, to)));
      checked = to;
    }
    return new Top(first, ranked.size() - checked, reading.corrections);
  }

  /** Those that have no marker in the table itself, which unlike its index cannot lag. */
  private List<Candidate> unmarked(List<Candidate> candidates) {
    Set<EventId> markers =
        events.findAll(candidates.stream().map(Candidate::markerId).toList()).keySet();
    return candidates.stream().filter(each -> !markers.contains(each.markerId())).toList();
  }

  /** One customer's index from one time on. */
  private final class Reading {
    private final String customerId;
    private final Instant since;
    private final Map<String, Correction> corrections = new HashMap<>();

    /** When each post's bucket was last changed. */
    private final Map<String, Instant> moved = new HashMap<>();

    Reading(String customerId, Instant since) {
      this.customerId = customerId;
      this.since = since;
      for (Event event : events.all(query(EventType.CORRECTED))) {
        Correction correction = Correction.of(event);
        corrections.merge(
            event.tweetId(),
            correction,
            BinaryOperator.maxBy(Comparator.comparingInt(Correction::number)));
        if (correction.bucket() != correction.was().bucket()) {
          moved.put(event.tweetId(), event.createdAt());
        }
      }
    }

    /** The match as it counts in the bucket that the router put it in, if it does. */
    Optional<Candidate> unmoved(Event match) {
      Correction correction = corrections.get(match.tweetId());
      return isLive(match) && !moved.containsKey(match.tweetId())
          ? Optional.of(Candidate.of(correction == null ? match : correction.applyTo(match)))
          : Optional.empty();
    }

    /** The matches that were moved into one of {@code buckets}, each dated by its move. */
    List<Candidate> movedInto(List<Bucket> buckets) {
      List<Correction> moves =
          corrections.values().stream()
              .filter(each -> moved.containsKey(each.tweetId()) && buckets.contains(each.bucket()))
              .toList();
      Map<EventId, Event> matches =
          events.findAll(moves.stream().map(Correction::eventId).toList());
      List<Candidate> found = new ArrayList<>();
      for (Correction move : moves) {
        Event match = matches.get(move.eventId());
        if (match != null && isLive(match)) {
          found.add(
              Candidate.of(move.applyTo(match)).at(moved.getOrDefault(move.tweetId(), since)));
        }
      }
      return found;
    }

    /** Most important first, less those that the index shows to be consumed. */
    List<Candidate> ranked(Collection<Candidate> all) {
      List<Candidate> ranked = new ArrayList<>(all);
      if (ranked.size() > FEW) {
        Set<String> consumed = ConcurrentHashMap.newKeySet();
        BothEnds.read(events, query(EventType.CONSUMED), marker -> consumed.add(marker.tweetId()));
        ranked.removeIf(each -> consumed.contains(each.id().tweetId()));
      }
      ranked.sort(Candidate.MOST_IMPORTANT_FIRST);
      return ranked;
    }

    private boolean isLive(Event match) {
      return !Versions.isSuperseded(match) && !Candidate.isHistory(match);
    }

    EventQuery query(EventType type) {
      return EventQuery.since(customerId, type, since);
    }
  }
}
