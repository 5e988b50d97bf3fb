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
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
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
      @Nullable String caughtUp) {}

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
    Key key = Key.of("sweeps#" + customerId, "erasure");
    Instant settled = clock.instant().minus(SETTLED);
    Optional<Versioned<Progress>> stored = state.get(key, Progress.class);
    long version = stored.map(Versioned::version).orElse(0L);
    Progress start =
        stored
            .map(Versioned::value)
            .filter(progress -> !progress.idle())
            .orElse(new Progress(Instant.EPOCH, settled, null, true, null));
    String before = stored.map(row -> row.value().caughtUp()).orElse(START);
    Progress noted = revisitErasures(customerId, start, settled, hasTime);
    String caughtUp =
        before.equals(END)
            ? END
            : requireNonNullElse(edits.catchUp(customerId, before, hasTime), END);
    if (noted.idle()) {
      if (!caughtUp.equals(before)) {
        state.replace(key, version, new Progress(Instant.EPOCH, settled, null, true, caughtUp));
      }
      return 0;
    }
    Pass pass = noted.pass();
    Instant nextFrom = noted.nextFrom();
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
    }
    // If an overlapping run saved first, its record is just as true.
    state.replace(
        key,
        version,
        new Progress(
            noted.erasuresTo(), nextFrom, pass.left().isEmpty() ? null : pass, false, caughtUp));
    return changed;
  }

  private Progress revisitErasures(
      String customerId, Progress progress, Instant settled, BooleanSupplier hasTime) {
    Instant nextFrom = progress.nextFrom();
    Instant reached = settled;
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
        reached, nextFrom, progress.pass(), progress.idle() && blanked.isEmpty(), null);
  }
}
