package dev.xsr.core.replies;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.ReplyQueued;
import dev.xsr.core.events.Versions;
import dev.xsr.core.posts.Post;
import java.time.Clock;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads items from the log, consistently. A mention is an item once it is queued. A lead is one as
 * soon as it is stored, and is queued by the first thing that a person does with it. Thread-safe.
 */
@Internal
public final class ReplyItems {
  /** The events that follow an item's arrival and are numbered within it. */
  public static final List<EventType> STEPS =
      Stream.concat(ReplyStep.TYPES.stream(), Stream.of(EventType.REPLY_TRIAGED)).toList();

  private final EventLog log;

  public ReplyItems(EventLog log) {
    this.log = log;
  }

  /** As {@link #read}, but throws {@link NoSuchReplyException}. */
  public ReplyItem get(String customerId, String tweetId) {
    return read(customerId, tweetId).orElseThrow(NoSuchReplyException::new);
  }

  /** The item of a post, by the id of any of its versions. */
  public Optional<ReplyItem> read(String customerId, String tweetId) {
    List<Event> own = Post.isId(tweetId) ? log.history(customerId, tweetId) : List.of();
    Optional<Event> match = matchIn(own);
    String firstId = match.map(ReplyItems::firstId).orElse(tweetId);
    List<Event> events = firstId.equals(tweetId) ? own : log.history(customerId, firstId);
    Optional<ReplyHistory> queued = ReplyHistory.of(log, events);
    if (queued.isPresent()) {
      return Optional.of(
          new ReplyItem(
              queued.get(), true, triageIn(events), correction(queued.get().mention(), events)));
    }
    return match
        .map(new Versions(log)::newest)
        .flatMap(newest -> lead(newest, firstId, correction(newest, events)));
  }

  /**
   * The items that these queue entries are if nothing has been done with them, in a few batch reads
   * where {@link #read} would make a query for each.
   */
  public List<ReplyItem> untouched(String customerId, List<Event> entries) {
    Map<EventId, Event> matches = log.findAll(entries.stream().map(ReplyItems::mentionId).toList());
    Map<String, Correction> corrections =
        new Corrections(log).of(customerId, matches.values().stream().map(Event::tweetId).toList());
    List<ReplyItem> items = new ArrayList<>();
    for (Event entry : entries) {
      Event match = matches.get(mentionId(entry));
      if (match != null && Versions.isSuperseded(match)) {
        read(customerId, entry.tweetId()).ifPresent(items::add);
      } else if (match != null) {
        ReplyHistory history = new ReplyHistory(entry, match, List.of());
        items.add(new ReplyItem(history, true, List.of(), corrections.get(match.tweetId())));
      }
    }
    return items;
  }

  /** The entry that a lead's match would have in the queue, unless it is filed as history. */
  public static Optional<Event> entryOf(Event lead) {
    return entry(lead, firstId(lead));
  }

  private static Optional<Event> entry(Event lead, String firstId) {
    Match match = lead.detailsAs(Match.class);
    return match.wasBackdated()
        ? Optional.empty()
        : Optional.of(
            Event.of(
                new EventId(lead.customerId(), firstId, ReplyQueued.STEP),
                EventType.REPLY_QUEUED,
                Clock.fixed(lead.createdAt(), ZoneOffset.UTC),
                new ReplyQueued(
                    lead.id(), lead.tweetId(), match.score(), match.tone(), match.urgent())));
  }

  private static Optional<ReplyItem> lead(
      Event match, String firstId, @Nullable Correction correction) {
    boolean isLead =
        match.type() == EventType.LEAD_SIGNAL
            || (correction != null && correction.bucket() == Bucket.LEAD_SIGNAL);
    return entry(match, firstId)
        .filter(unused -> isLead)
        .map(
            entry ->
                new ReplyItem(
                    new ReplyHistory(entry, match, List.of()), false, List.of(), correction));
  }

  /** The newest version's own correction, else the one that the first version was given. */
  private @Nullable Correction correction(Event newest, List<Event> ofFirst) {
    Correction first = Corrections.newest(ofFirst).orElse(null);
    return ofFirst.contains(newest)
        ? first
        : new Corrections(log)
            .of(newest.customerId(), List.of(newest.tweetId()))
            .getOrDefault(newest.tweetId(), first);
  }

  private static Optional<Event> matchIn(List<Event> history) {
    return history.stream().filter(event -> EventType.matches().contains(event.type())).findFirst();
  }

  private static List<Event> triageIn(List<Event> history) {
    return history.stream()
        .filter(event -> event.type() == EventType.REPLY_TRIAGED)
        .sorted(Comparator.comparing(event -> event.id().step()))
        .toList();
  }

  /** The id under which a match's item stands. */
  public static String firstId(Event match) {
    return requireNonNullElse(match.detailsAs(Match.class).editOf(), match.tweetId());
  }

  private static EventId mentionId(Event entry) {
    return entry.detailsAs(ReplyQueued.class).eventId();
  }
}
