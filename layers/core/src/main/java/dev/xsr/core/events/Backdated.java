package dev.xsr.core.events;

import dev.xsr.core.Internal;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.PostIds;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The days under which posts were filed as history. Whatever reads the log from a checkpoint
 * onwards would miss those posts, so it asks here which earlier days to read again. Thread-safe.
 */
@Internal
public final class Backdated {

  /** A day is noted at most this often, so that a post still costs about one write. */
  public static final Duration NOTED_EVERY = Duration.ofSeconds(5);

  /**
   * A UTC day that gained posts.
   *
   * @param day as in {@code 2026-10-02}
   * @param at when it last did. More may have followed for {@link #NOTED_EVERY}, and the index lags
   *     behind that
   */
  public record Day(String day, Instant at) {}

  private final StateStore state;
  private final Clock clock;
  private final Cache<Key, Day> noted;

  public Backdated(StateStore state, Clock clock) {
    this.state = state;
    this.clock = clock;
    this.noted = new Cache<>(clock, NOTED_EVERY);
  }

  /** When a post was written, by its own word or else by its id, if that is a time in the past. */
  public static Optional<Instant> writtenAt(Post post, Instant now) {
    return Optional.ofNullable(post.postedAt())
        .or(() -> PostIds.time(post.id()))
        .filter(time -> time.isAfter(Instant.EPOCH) && time.isBefore(now))
        .map(time -> time.truncatedTo(ChronoUnit.MILLIS));
  }

  /** Notes the day of a back-dated event that has been stored. */
  public void note(Event stored) {
    String day = LocalDate.ofInstant(stored.createdAt(), ZoneOffset.UTC).toString();
    Key key = Key.of(partition(stored.customerId()), day);
    noted.get(
        key,
        () -> {
          Day latest = new Day(day, clock.instant());
          state.put(key, latest);
          return latest;
        });
  }

  /** The days from {@code first} on that hold back-dated posts, the earliest first. */
  public List<Day> since(String customerId, LocalDate first) {
    List<Day> days = new ArrayList<>();
    Page.all(
            first.minusDays(1).toString(),
            after -> state.list(partition(customerId), after, Day.class))
        .forEach(row -> days.add(row.value()));
    return days;
  }

  private static String partition(String customerId) {
    return "backdated#" + customerId;
  }
}
