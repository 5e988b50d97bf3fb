package dev.xsr.core.erasure;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Erases posts. Every step can be repeated, so the attempt after a crash finishes the work.
 * Thread-safe.
 *
 * <p>Erasure first puts a blank match at the post's own key. The post's put and this one are both
 * conditional, so exactly one wins: either the post can never be stored, or it is there to blank.
 * Storing a post therefore needs no check for an earlier deletion.
 *
 * <p>Nothing indexes which posts quote which, since that would double the writes. Quotes are found
 * by reading the matches stored since the post was written. What that search cannot see (the index
 * lags, a notice has little time, a quote can come later) is left to the {@link Sweeper}.
 */
public final class Eraser {
  /** How many matches of each type a deletion notice searches, newest first. */
  private static final int NOTICE_SEARCH = 1000;

  private static final int ATTEMPTS = 10;
  private static final Duration INDEX_LAG = Duration.ofMinutes(1);
  private static final long SNOWFLAKE_EPOCH = 1_288_834_974_657L;

  /**
   * What an erasure did.
   *
   * @param posts how many stored posts it blanked; none that was blank already
   * @param quotes from how many other posts it removed them, reposts and other versions included
   */
  public record Report(String customerId, int posts, int quotes) {}

  private final EventLog events;
  private final Clock clock;

  public Eraser(EventLog events, Clock clock) {
    this.events = events;
    this.clock = clock;
  }

  /** Acts on a provider's deletion notice, in a bounded time. */
  public void deleted(String customerId, String tweetId) {
    if (events.find(Erased.id(customerId, tweetId)).isEmpty()) {
      var unused = erase(customerId, Set.of(tweetId), "notice", NOTICE_SEARCH);
    }
  }

  /** Erases posts, stored or not, and searches the whole log for their quotes. */
  public Report erase(String customerId, Set<String> tweetIds) {
    return erase(customerId, tweetIds, "command", Long.MAX_VALUE);
  }

  private Report erase(String customerId, Set<String> named, String cause, long searchLimit) {
    Set<String> ids = new TreeSet<>(named);
    // X deletes all the versions of a post together, and the first holds their reply item.
    events
        .findAll(named.stream().map(id -> EventId.match(customerId, id)).toList())
        .values()
        .forEach(
            match ->
                Optional.ofNullable(match.detailsAs(Match.class).editOf()).ifPresent(ids::add));
    int posts = (int) ids.stream().filter(id -> blank(customerId, id)).count();

    Instant started = clock.instant();
    Instant since =
        ids.stream().map(this::writtenAfter).min(Comparator.naturalOrder()).orElse(started);
    Instant checkFrom = started.minus(INDEX_LAG);
    int quotes = 0;
    for (EventType type : EventType.matches()) {
      long seen = 0;
      for (Event match : events.all(new EventQuery(customerId, type, since, null, true))) {
        quotes += removeFrom(match, ids) ? 1 : 0;
        if (++seen == searchLimit) {
          checkFrom = since;
          break;
        }
      }
    }
    for (String id : ids) {
      mark(customerId, id, cause, checkFrom);
    }
    return new Report(customerId, posts, quotes);
  }

  /**
   * The ids of an author's posts that are stored or quoted, found by handle or numeric id. It adds
   * any post that is blank but not yet marked, since an interrupted erasure leaves no author.
   */
  public Set<String> postsBy(String customerId, String author) {
    Set<String> ids = new TreeSet<>();
    Set<EventId> unmarked = new HashSet<>();
    for (Event event : Timeline.of(events, customerId, EventType.matches())) {
      Match match = event.detailsAs(Match.class);
      Post post = match.toPost();
      if (match.wasErased()) {
        unmarked.add(Erased.id(customerId, post.id()));
      } else if (author.equalsIgnoreCase(match.authorUsername())
          || author.equals(post.author().id())) {
        ids.add(post.id());
      }
      Stream.of(post.quoted(), post.repostOf())
          .filter(other -> other != null && author.equalsIgnoreCase(other.username()))
          .map(Reference::id)
          .filter(Post::isId)
          .forEach(ids::add);
    }
    unmarked.removeAll(events.findAll(unmarked).keySet());
    unmarked.forEach(marker -> ids.add(marker.tweetId()));
    return ids;
  }

  /**
   * Removes from one customer's {@code matches} what they hold of erased posts, and returns how
   * many changed. It makes no call for matches that hold nothing of another post.
   */
  public int scrub(List<Event> matches) {
    Set<String> erased = erasedIn(matches);
    return erased.isEmpty()
        ? 0
        : (int) matches.stream().filter(match -> removeFrom(match, erased)).count();
  }

  /** A match that is about to be stored, less what it holds of erased posts. */
  public Event scrubbed(Event event) {
    Set<String> erased = erasedIn(List.of(event));
    if (erased.isEmpty()) {
      return event;
    }
    String details = markIfCopy(event, erased) ? Blanks.own(event) : Blanks.quotes(event, erased);
    return new Event(event.id(), event.type(), event.createdAt(), details);
  }

  private Set<String> erasedIn(List<Event> matches) {
    List<EventId> markers =
        matches.stream()
            .flatMap(
                match ->
                    held(match.detailsAs(Match.class)).map(id -> Erased.id(match.customerId(), id)))
            .toList();
    return events.findAll(markers).keySet().stream()
        .map(EventId::tweetId)
        .collect(Collectors.toSet());
  }

  /** Blanks every step of a post, and says whether its match had anything to blank. */
  boolean blank(String customerId, String tweetId) {
    Event match =
        events
            .append(
                Event.of(
                    EventId.match(customerId, tweetId),
                    EventType.NOISE,
                    clock,
                    Blanks.tombstone(tweetId)))
            .stored();
    boolean changed = redact(match, Blanks::own);
    events.history(customerId, tweetId).forEach(step -> redact(step, Blanks::own));
    return changed;
  }

  /** The ids of the other posts whose text or author this match holds. */
  private static Stream<String> held(Match match) {
    if (match.wasErased()) {
      return Stream.empty();
    }
    Post post = match.toPost();
    Stream<String> quoted =
        Stream.of(post.quoted(), post.replyTo())
            .filter(other -> other != null && (other.text() != null || other.username() != null))
            .map(Reference::id);
    return Stream.concat(quoted, Stream.ofNullable(copied(post))).filter(Post::isId);
  }

  /** The post that this one is a repost or a later version of. */
  private static @Nullable String copied(Post post) {
    Reference original = post.repostOf();
    return original != null ? original.id() : post.editOf();
  }

  private boolean removeFrom(Event event, Set<String> erased) {
    Match match = event.detailsAs(Match.class);
    if (erased.contains(event.tweetId()) || held(match).noneMatch(erased::contains)) {
      return false;
    }
    return markIfCopy(event, erased)
        ? blank(event.customerId(), event.tweetId())
        : redact(event, stored -> Blanks.quotes(stored, erased));
  }

  /** Marks a repost or later version of an erased post as erased too, and says if it is one. */
  private boolean markIfCopy(Event event, Set<String> erased) {
    Match match = event.detailsAs(Match.class);
    String original = copied(match.toPost());
    if (original == null || !erased.contains(original)) {
      return false;
    }
    // Marked first: once blank, a copy no longer shows a later attempt what it was a copy of.
    String id = event.tweetId();
    mark(
        event.customerId(),
        id,
        "copy",
        match.editOf() == null ? clock.instant() : writtenAfter(id));
    return true;
  }

  private void mark(String customerId, String tweetId, String cause, Instant checkFrom) {
    events.append(
        Event.of(
            Erased.id(customerId, tweetId),
            EventType.ERASED,
            clock,
            new Erased(EventId.match(customerId, tweetId), tweetId, cause, checkFrom)));
  }

  private boolean redact(Event seen, Function<Event, String> blanked) {
    Event event = seen;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      String details = blanked.apply(event);
      if (details.equals(event.detailsJson())) {
        return false;
      }
      if (events.redact(event, details)) {
        return true;
      }
      event = events.find(event.id()).orElseThrow();
    }
    throw new IllegalStateException("too many erasures at once of " + seen.id());
  }

  /** A time before the post existed. X's ids hold the millisecond in which they were made. */
  private Instant writtenAfter(String tweetId) {
    if (!tweetId.matches("[0-9]{15,19}")) {
      return Instant.EPOCH;
    }
    Instant made = Instant.ofEpochMilli((Long.parseUnsignedLong(tweetId) >>> 22) + SNOWFLAKE_EPOCH);
    return made.isAfter(clock.instant()) ? Instant.EPOCH : made.minus(Duration.ofHours(1));
  }
}
