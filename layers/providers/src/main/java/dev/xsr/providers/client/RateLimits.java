package dev.xsr.providers.client;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.signatures.Headers;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remembers until when an endpoint is closed to a customer, across invocations. Thread-safe. */
public final class RateLimits {
  private static final Logger LOG = LoggerFactory.getLogger(RateLimits.class);
  private static final List<String> X_LIMITS =
      List.of("x-rate-limit", "x-user-limit-24hour", "x-app-limit-24hour");
  private static final Duration UNSTATED = Duration.ofMinutes(1);

  /** No documented window is longer than a day, so a later time is a mistake. */
  private static final Duration LONGEST = Duration.ofHours(25);

  private record Closed(Instant until) {}

  private final StateStore state;
  private final Clock clock;

  public RateLimits(StateStore state, Clock clock) {
    this.state = state;
    this.clock = clock;
  }

  /** When the call's endpoint opens again, if it is closed now. */
  public Optional<Instant> closedUntil(Call call) {
    return state
        .get(key(call), Closed.class)
        .map(row -> row.value().until())
        .filter(clock.instant()::isBefore);
  }

  /** Notes what an answer says of the limit, and returns the end of any wait. Never throws. */
  public Optional<Instant> note(Call call, int status, Headers headers) {
    Instant now = clock.instant();
    List<Instant> ends = new ArrayList<>();
    for (String limit : X_LIMITS) {
      if (headers.get(limit + "-remaining").equals("0")
          || (status == 429
              && limit.equals("x-rate-limit")
              && headers.get(limit + "-remaining").isEmpty())) {
        seconds(headers.get(limit + "-reset"))
            .map(Instant::ofEpochSecond)
            .filter(now::isBefore)
            .ifPresent(ends::add);
      }
    }
    if (status >= 400) {
      retryAfter(headers.get("Retry-After"), now).ifPresent(ends::add);
    }
    if (status == 429 && ends.isEmpty()) {
      ends.add(now.plus(UNSTATED));
    }
    Optional<Instant> until =
        ends.stream()
            .max(Comparator.naturalOrder())
            .map(end -> end.isAfter(now.plus(LONGEST)) ? now.plus(LONGEST) : end);
    until.ifPresent(end -> close(call, end));
    return until;
  }

  // The caller must still get its answer: it may be the only word that a post was published.
  private void close(Call call, Instant until) {
    try {
      state.update(
          key(call),
          Closed.class,
          old -> old.filter(closed -> closed.until().isAfter(until)).orElse(new Closed(until)));
    } catch (RuntimeException e) {
      LOG.warn("could not note the rate limit of {}", call.endpoint(), e);
    }
  }

  private static Optional<Instant> retryAfter(String value, Instant now) {
    try {
      return seconds(value)
          .map(now::plusSeconds)
          .or(() -> Optional.of(DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from)));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }

  private static Optional<Long> seconds(String value) {
    return value.matches("[0-9]{1,13}") ? Optional.of(Long.valueOf(value)) : Optional.empty();
  }

  private static Key key(Call call) {
    return new Key("limits#" + call.customerId(), call.endpoint(), Duration.ofDays(2));
  }
}
