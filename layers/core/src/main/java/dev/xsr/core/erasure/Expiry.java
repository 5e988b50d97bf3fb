package dev.xsr.core.erasure;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Retention;
import dev.xsr.core.events.Backdated;
import dev.xsr.core.events.Derived;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Blanks the posts that are older than a customer's {@link Retention} allows. It goes through the
 * log once, oldest first, and saves its place only after the work, so a crash repeats a part.
 * Thread-safe.
 */
@Internal
public final class Expiry implements Chore {
  /** Each run has what is derived from its posts made again, so it does not run at every visit. */
  private static final Duration EVERY = Duration.ofHours(1);

  /** How long after a day is noted as back-dated its posts can still be missing from the index. */
  private static final Duration SETTLED = Duration.ofMinutes(5);

  /** Sorts before every position in the log. */
  private static final String START = "0";

  /**
   * How far it has come.
   *
   * @param all the position up to which every match is blank
   * @param noise the same for noise, less what a person corrected into another bucket
   * @param finished whether the run that began {@code at} left nothing that was due
   */
  private record Progress(
      String all, String noise, Retention settings, Instant at, boolean finished) {}

  private record Reached(String position, boolean finished) {}

  private final EventLog events;
  private final StateStore state;
  private final Derived derived;
  private final Redactor redactor;
  private final Clock clock;

  public Expiry(EventLog events, StateStore state, Derived derived, Clock clock) {
    this.events = events;
    this.state = state;
    this.derived = derived;
    this.redactor = new Redactor(events);
    this.clock = clock;
  }

  /** Goes on from where it stopped. It makes no call for a customer who keeps everything. */
  @Override
  public void run(Visit visit) {
    Customer customer = visit.customer();
    Retention settings = customer.retention();
    if (settings.days() == null && settings.noiseDays() == null) {
      return;
    }
    Instant now = clock.instant();
    Bookmark<Progress> bookmark =
        new Bookmark<>(state, Key.of("sweeps#" + customer.id(), "retention"), Progress.class);
    Progress was = bookmark.found().orElse(new Progress(START, START, settings, now, false));
    if (was.finished() && was.settings().equals(settings) && now.isBefore(was.at().plus(EVERY))) {
      return;
    }
    Optional<String> backdated =
        new Backdated(state, clock)
            .since(customer.id(), LocalDate.EPOCH).stream()
                .filter(day -> day.at().plus(SETTLED).isAfter(was.at()))
                .map(Backdated.Day::day)
                .findFirst();
    BooleanSupplier hasTime = visit.hasTime();
    String noiseFrom = earlier(was.noise(), backdated);
    Reached all =
        blank(
            customer.id(),
            false,
            earlier(was.all(), backdated),
            settings.days(),
            hasTime,
            position -> bookmark.save(new Progress(position, noiseFrom, settings, now, false)));
    Reached noise =
        blank(
            customer.id(),
            true,
            noiseFrom,
            settings.noiseDays(),
            hasTime,
            position ->
                bookmark.save(new Progress(all.position(), position, settings, now, false)));
    if (settings.days() != null) {
      derived.expire(customer.id(), now.minus(settings.days(), ChronoUnit.DAYS));
    }
    bookmark.save(
        new Progress(
            all.position(), noise.position(), settings, now, all.finished() && noise.finished()));
  }

  // A day sorts before every position in it.
  private static String earlier(String position, Optional<String> day) {
    return day.filter(start -> start.compareTo(position) < 0).orElse(position);
  }

  private Reached blank(
      String customerId,
      boolean onlyNoise,
      String after,
      @Nullable Integer days,
      BooleanSupplier hasTime,
      Consumer<String> reached) {
    if (days == null) {
      return new Reached(after, true);
    }
    Instant until = clock.instant().minus(days, ChronoUnit.DAYS);
    Iterator<Event> due =
        Timeline.read(
            events,
            (onlyNoise ? List.of(EventType.NOISE) : EventType.matches())
                .stream()
                    .map(type -> new EventQuery(customerId, type, null, until, false))
                    .toList(),
            after,
            Derived.MAX_MATCHES);
    String position = after;
    List<Event> blanked = new ArrayList<>();
    while (due.hasNext() && hasTime.getAsBoolean()) {
      Event match = due.next();
      if (blank(match, onlyNoise)) {
        blanked.add(new Event(match.id(), match.type(), match.createdAt(), Blanks.expired(match)));
      }
      position = match.position();
      if (blanked.size() == Bookmark.STRIDE) {
        derived.forget(customerId, List.copyOf(blanked));
        blanked.clear();
        reached.accept(position);
      }
    }
    derived.forget(customerId, blanked);
    return new Reached(position, !due.hasNext());
  }

  /** Says whether the post is blank now. Its match goes last, as the sign that all of it is. */
  private boolean blank(Event match, boolean onlyNoise) {
    if (Blanks.expired(match).equals(match.detailsJson())) {
      return true;
    }
    List<Event> history = events.history(match.customerId(), match.tweetId());
    if (onlyNoise
        && Corrections.newest(history).filter(now -> now.bucket() != Bucket.NOISE).isPresent()) {
      return false;
    }
    history.stream()
        .filter(step -> !step.id().equals(match.id()))
        .forEach(step -> redactor.event(step, Blanks::expired));
    redactor.event(match, Blanks::expired);
    return true;
  }
}
