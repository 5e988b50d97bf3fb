package dev.xsr.core.erasure;

import dev.xsr.core.events.Derived;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.events.Versions;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.PostIds;
import dev.xsr.core.posts.Reference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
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

  private static final Duration INDEX_LAG = Duration.ofMinutes(1);
  private static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

  /**
   * What an erasure did.
   *
   * @param posts how many stored posts it blanked; none that was blank already
   * @param quotes from how many other posts it removed them, reposts and other versions included
   */
  public record Report(String customerId, int posts, int quotes) {}

  /** Of the posts that some matches hold, those that are erased and those edited since. */
  private record Gone(Set<String> erased, Set<String> superseded) {
    /** Whether {@code post} is a repost of one, or a later version of one that is erased. */
    boolean copiedBy(Post post) {
      String original = copied(post);
      return original != null
          && (post.repostOf() != null ? has(original) : erased.contains(original));
    }

    boolean has(String id) {
      return erased.contains(id) || superseded.contains(id);
    }

    Set<String> all() {
      Set<String> all = new HashSet<>(erased);
      all.addAll(superseded);
      return all;
    }
  }

  private final EventLog events;
  private final Redactor redactor;
  private final Edits edits;
  private final Derived derived;
  private final Clock clock;

  /** An eraser that leaves what is derived from the posts to the sweep. */
  public Eraser(EventLog events, Clock clock) {
    this(events, Derived.NONE, clock);
  }

  public Eraser(EventLog events, Derived derived, Clock clock) {
    this.events = events;
    this.redactor = new Redactor(events);
    this.edits = new Edits(events, clock);
    this.derived = derived;
    this.clock = clock;
  }

  /** Whether a match is blank because its post is gone from X, or was erased by command. */
  public static boolean isErased(Event match) {
    return Blanks.isErased(match);
  }

  /** Acts on a provider's deletion notice, in a bounded time. */
  public void deleted(String customerId, String tweetId) {
    if (events.find(Erased.id(customerId, tweetId)).isEmpty()) {
      var unused = erase(customerId, Set.of(tweetId), "notice", NOTICE_SEARCH);
    }
  }

  /** Acts on what X's compliance products say is gone, in a time that follows their number. */
  public void foundGone(String customerId, Set<String> tweetIds) {
    if (!tweetIds.isEmpty()) {
      var unused = erase(customerId, tweetIds, "compliance", NOTICE_SEARCH);
    }
  }

  /** Erases posts, stored or not, and searches the whole log for their quotes. */
  public Report erase(String customerId, Set<String> tweetIds) {
    return erase(customerId, tweetIds, "command", Long.MAX_VALUE);
  }

  private Report erase(String customerId, Set<String> named, String cause, long searchLimit) {
    Set<String> ids = new TreeSet<>(named);
    Collection<Event> stored =
        events.findAll(named.stream().map(id -> EventId.match(customerId, id)).toList()).values();
    // X deletes all the versions of a post together, and the first holds their reply item.
    stored.forEach(
        match -> Optional.ofNullable(match.detailsAs(Match.class).editOf()).ifPresent(ids::add));
    Instant since =
        ids.stream().map(this::writtenAfter).min(Comparator.naturalOrder()).orElse(clock.instant());
    // Before the post itself, whose words may be all that leads to a copy.
    Misfiled misfiled = new Misfiled(events, customerId);
    Set<String> copies = misfiled.rounded(named);
    if (searchLimit == Long.MAX_VALUE) {
      copies.addAll(misfiled.search(named, stored, since));
    }
    copies.forEach(id -> mark(customerId, id, "copy", since));
    int posts =
        (int)
            Stream.concat(copies.stream(), ids.stream())
                .filter(id -> blank(customerId, id))
                .count();
    ids.addAll(copies);

    Set<String> versions = new TreeSet<>();
    ids.forEach(id -> versions.addAll(edits.laterVersions(customerId, id)));
    versions.removeAll(ids);
    int quotes = (int) versions.stream().filter(id -> blank(customerId, id)).count();
    Gone gone = new Gone(new HashSet<>(ids), Set.of());
    gone.erased().addAll(versions);
    Set<String> touched = gone.all();
    Instant started = clock.instant();
    Instant checkFrom = started.minus(INDEX_LAG);
    for (EventType type : EventType.matches()) {
      long seen = 0;
      for (Event match : events.all(new EventQuery(customerId, type, since, null, true))) {
        if (removeFrom(match, gone)) {
          quotes++;
          touched.add(match.tweetId());
        }
        if (++seen == searchLimit) {
          checkFrom = since;
          break;
        }
      }
    }
    for (String id : versions) {
      mark(customerId, id, "copy", checkFrom);
    }
    for (String id : ids) {
      mark(customerId, id, cause, checkFrom);
    }
    forget(customerId, touched);
    return new Report(customerId, posts, quotes);
  }

  /**
   * The ids of an author's posts that are stored, quoted or taught, found by handle or numeric id.
   * It adds any post that is blank but not yet marked, since an interrupted erasure leaves no
   * author.
   */
  public Set<String> postsBy(String customerId, String author) {
    return postsBy(customerId, Set.of(author));
  }

  /** The same for several authors, in one reading of the log. */
  public Set<String> postsBy(String customerId, Set<String> authors) {
    Set<String> named = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    named.addAll(authors);
    Predicate<@Nullable String> isNamed = who -> who != null && named.contains(who);
    Set<String> ids = new TreeSet<>(derived.postsBy(customerId, named::contains));
    Set<EventId> unmarked = new HashSet<>();
    for (Event event : Timeline.of(events, customerId, EventType.matches())) {
      Match match = event.detailsAs(Match.class);
      Post post = match.toPost();
      if (isErased(event)) {
        unmarked.add(Erased.id(customerId, post.id()));
      } else if (isNamed.test(match.authorUsername()) || isNamed.test(post.author().id())) {
        ids.add(post.id());
      }
      Stream.of(post.quoted(), post.repostOf())
          .filter(
              other ->
                  other != null
                      && (isNamed.test(other.username()) || isNamed.test(other.authorId())))
          .map(Reference::id)
          .filter(Post::isId)
          .forEach(ids::add);
    }
    unmarked.removeAll(events.findAll(unmarked).keySet());
    unmarked.forEach(marker -> ids.add(marker.tweetId()));
    return ids;
  }

  /**
   * Removes from one customer's {@code matches} what they hold of erased or edited posts, and
   * returns how many changed. It makes no call for matches that hold nothing of another post.
   */
  public int scrub(List<Event> matches) {
    Gone gone = goneIn(matches);
    return (int) matches.stream().filter(match -> removeFrom(match, gone)).count();
  }

  /** A match that is about to be stored, less what it holds of erased or edited posts. */
  public Event scrubbed(Event event) {
    Gone gone = goneIn(List.of(event));
    if (gone.all().isEmpty()) {
      return event;
    }
    String details = markIfCopy(event, gone) ? Blanks.own(event) : Blanks.quotes(event, gone.all());
    return new Event(event.id(), event.type(), event.createdAt(), details);
  }

  private Gone goneIn(List<Event> matches) {
    List<EventId> held =
        matches.stream()
            .flatMap(
                match ->
                    held(match.detailsAs(Match.class))
                        .map(id -> EventId.match(match.customerId(), id)))
            .toList();
    Gone gone = new Gone(new HashSet<>(), new HashSet<>());
    for (Event other : events.findAll(held).values()) {
      if (isErased(other)) {
        gone.erased().add(other.tweetId());
      } else if (Versions.isSuperseded(other)) {
        gone.superseded().add(other.tweetId());
      }
    }
    return gone;
  }

  /** Blanks every step of a post, and says whether its match had anything to blank. */
  boolean blank(String customerId, String tweetId) {
    Event tombstone =
        Event.of(
            EventId.match(customerId, tweetId), EventType.NOISE, clock, Blanks.tombstone(tweetId));
    return redactor.post(events.append(tombstone).stored(), Blanks::own);
  }

  /** Has what is derived from the log forget those of these posts that are blank. */
  void forget(String customerId, Collection<String> tweetIds) {
    if (!derived.equals(Derived.NONE)) {
      derived.forget(
          customerId,
          events
              .findAll(tweetIds.stream().map(id -> EventId.match(customerId, id)).toList())
              .values()
              .stream()
              .filter(match -> match.detailsAs(Match.class).wasErased())
              .toList());
    }
  }

  /** The ids of the posts whose words or author a match holds because it quotes or answers them. */
  public static Stream<String> quoted(Match match) {
    Post post = match.toPost();
    return Stream.of(post.quoted(), post.replyTo())
        .filter(
            other ->
                other != null
                    && (other.text() != null
                        || other.username() != null
                        || other.authorId() != null))
        .map(Reference::id)
        .filter(Post::isId);
  }

  /** The ids of all the other posts whose words or author a match holds. */
  private static Stream<String> held(Match match) {
    return match.wasErased()
        ? Stream.empty()
        : Stream.concat(
            quoted(match), Stream.ofNullable(copied(match.toPost())).filter(Post::isId));
  }

  /** The post that this one is a repost, a later version or a misfiled copy of. */
  private static @Nullable String copied(Post post) {
    Reference original = post.repostOf();
    return original != null ? original.id() : Misfiled.trueId(post.id()).orElse(post.editOf());
  }

  private boolean removeFrom(Event event, Gone gone) {
    if (gone.erased().contains(event.tweetId())
        || held(event.detailsAs(Match.class)).noneMatch(gone::has)) {
      return false;
    }
    return markIfCopy(event, gone)
        ? blank(event.customerId(), event.tweetId())
        : redactor.event(event, stored -> Blanks.quotes(stored, gone.all()));
  }

  /** Marks a repost or later version of a post that is gone as erased, and says if it is one. */
  private boolean markIfCopy(Event event, Gone gone) {
    Match match = event.detailsAs(Match.class);
    if (!gone.copiedBy(match.toPost())) {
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

  /** A time before the post existed. X's ids hold the millisecond in which they were made. */
  Instant writtenAfter(String tweetId) {
    return PostIds.time(tweetId)
        .filter(made -> !made.isAfter(clock.instant()))
        .map(made -> made.minus(CLOCK_SKEW))
        .orElse(Instant.EPOCH);
  }
}
