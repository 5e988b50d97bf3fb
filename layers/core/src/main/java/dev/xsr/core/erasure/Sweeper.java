package dev.xsr.core.erasure;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Derived;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finishes erasures and edits. It looks once more at each erased or edited post, for a step that
 * was being written as it was blanked, has what is {@link Derived} from it forgotten, and checks
 * stored matches for quotes of it. For a customer who has had neither it reads the log once, for
 * edits that an earlier release stored, and after that only looks for a first one.
 */
public final class Sweeper {
  /** Only what is this old is read: the index has it by then, and deliveries under way are over. */
  private static final Duration SETTLED = Duration.ofMinutes(5);

  private static final int PAGE = 500;

  /** These sort before and after every position in the log. */
  private static final String START = "0";

  private static final String END = "~";

  /** A reading of the matches of a span of time, one type after another. */
  private record Pass(Instant from, Instant until, List<Bucket> left, @Nullable String after) {}

  /**
   * A new erasure moves {@code nextFrom} back, never the pass in hand, so every pass ends.
   *
   * @param erasuresTo every erasure and edit before this has been looked at
   * @param idle whether there has been none yet
   * @param caughtUp the position up to which that one reading has come; null before it
   */
  private record Progress(
      Instant erasuresTo,
      Instant nextFrom,
      @Nullable Pass pass,
      boolean idle,
      @Nullable String caughtUp) {
    Progress caughtUpTo(String position) {
      return new Progress(erasuresTo, nextFrom, pass, idle, position);
    }

    Progress passing(Instant from, Pass rest) {
      return new Progress(erasuresTo, from, rest.left().isEmpty() ? null : rest, false, caughtUp);
    }
  }

  private final EventLog events;
  private final StateStore state;
  private final Eraser eraser;
  private final Edits edits;
  private final Clock clock;

  /** A sweeper of the log alone. */
  public Sweeper(EventLog events, StateStore state, Clock clock) {
    this(events, state, Derived.NONE, clock);
  }

  public Sweeper(EventLog events, StateStore state, Derived derived, Clock clock) {
    this.events = events;
    this.state = state;
    this.eraser = new Eraser(events, derived, clock);
    this.edits = new Edits(events, clock);
    this.clock = clock;
  }

  /** Goes on from where the last sweep stopped, and returns how many matches it changed. */
  public int sweep(String customerId, BooleanSupplier hasTime) {
    Bookmark<Progress> bookmark =
        new Bookmark<>(state, Key.of("sweeps#" + customerId, "erasure"), Progress.class);
    Instant settled = clock.instant().minus(SETTLED);
    String before = bookmark.found().map(Progress::caughtUp).orElse(START);
    Progress start =
        bookmark
            .found()
            .filter(progress -> !progress.idle())
            .orElse(new Progress(Instant.EPOCH, settled, null, true, before));
    Progress noted = revisitErasures(customerId, start, settled, hasTime, bookmark);
    Consumer<String> reached = position -> bookmark.save(noted.caughtUpTo(position));
    String caughtUp =
        before.equals(END)
            ? END
            : requireNonNullElse(edits.catchUp(customerId, before, hasTime, reached), END);
    if (!noted.idle()) {
      return scrub(customerId, noted.caughtUpTo(caughtUp), settled, hasTime, bookmark);
    }
    if (!caughtUp.equals(before)) {
      reached.accept(caughtUp);
    }
    return 0;
  }

  private int scrub(
      String customerId,
      Progress progress,
      Instant settled,
      BooleanSupplier hasTime,
      Bookmark<Progress> bookmark) {
    Pass pass = progress.pass();
    Instant nextFrom = progress.nextFrom();
    if (pass == null) {
      pass = new Pass(nextFrom, settled, List.of(Bucket.values()), null);
      nextFrom = settled;
    }

    int changed = 0;
    while (!pass.left().isEmpty() && hasTime.getAsBoolean()) {
      List<Bucket> left = pass.left();
      Page<Event> page =
          events.page(
              new EventQuery(
                  customerId, EventType.of(left.get(0)), pass.from(), pass.until(), false),
              pass.after(),
              PAGE);
      changed += eraser.scrub(page.items());
      pass =
          new Pass(
              pass.from(),
              pass.until(),
              page.next() == null ? left.subList(1, left.size()) : left,
              page.next());
      if (page.items().size() >= Bookmark.STRIDE && !pass.left().isEmpty()) {
        bookmark.save(progress.passing(nextFrom, pass));
      }
    }
    bookmark.save(progress.passing(nextFrom, pass));
    return changed;
  }

  private Progress revisitErasures(
      String customerId,
      Progress progress,
      Instant settled,
      BooleanSupplier hasTime,
      Bookmark<Progress> bookmark) {
    Instant nextFrom = progress.nextFrom();
    Instant reached = settled;
    boolean idle = progress.idle();
    Set<String> blanked = new HashSet<>();
    List<EventQuery> markers =
        Stream.of(EventType.ERASED, EventType.EDITED)
            .map(type -> new EventQuery(customerId, type, progress.erasuresTo(), settled, false))
            .toList();
    for (Event marker : Timeline.of(events, markers)) {
      if (!hasTime.getAsBoolean()) {
        reached = marker.createdAt();
        break;
      }
      if (blanked.size() >= Bookmark.STRIDE) {
        eraser.forget(customerId, blanked);
        blanked.clear();
        idle = false;
        bookmark.save(
            new Progress(
                marker.createdAt(), nextFrom, progress.pass(), false, progress.caughtUp()));
      }
      Instant checkFrom;
      if (marker.type() == EventType.EDITED) {
        blanked.addAll(edits.supersede(customerId, marker.tweetId()));
        checkFrom = eraser.writtenAfter(marker.tweetId());
      } else {
        eraser.blank(customerId, marker.tweetId());
        blanked.add(marker.tweetId());
        checkFrom = marker.detailsAs(Erased.class).checkFrom();
      }
      nextFrom = checkFrom.isBefore(nextFrom) ? checkFrom : nextFrom;
    }
    eraser.forget(customerId, blanked);
    return new Progress(
        reached, nextFrom, progress.pass(), idle && blanked.isEmpty(), progress.caughtUp());
  }
}
