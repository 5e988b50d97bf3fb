package dev.xsr.providers.client;

import dev.xsr.core.json.Timestamps;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Calls a provider within its rate limits. It follows no redirect, which would carry the key to
 * another host. Thread-safe.
 */
public final class ProviderClient {
  private static final int ATTEMPTS = 4;
  private static final Backoff BACKOFF = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(4));

  /** A longer wait is left to the next invocation. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final RateLimits limits;
  private final Clock clock;

  public ProviderClient(StateStore state, Clock clock) {
    this.limits = new RateLimits(state, clock);
    this.clock = clock;
  }

  /** Sends {@code call} at most once, and not at all while its limit is used up. Never throws. */
  public Outcome once(Call call) {
    Optional<Instant> closed;
    try {
      closed = limits.closedUntil(call);
    } catch (RuntimeException e) {
      return new Outcome.NotSent(
          "could not read the rate limit of " + call + ": " + e.getMessage(), null);
    }
    if (closed.isPresent()) {
      return new Outcome.NotSent(
          call + " is rate limited until " + Timestamps.format(closed.get()), closed.get());
    }
    return Transport.send(
        call,
        (status, headers, body) -> {
          Instant until = limits.note(call, status, headers).orElse(null);
          return new Outcome.Answered(
              status,
              headers,
              body,
              Advice.of(call, status, body)
                  + (until == null
                      ? ""
                      : "; the next call is allowed at " + Timestamps.format(until)),
              until);
        });
  }

  /**
   * The 2xx answer to a call that is safe to repeat. Tries again after a 5xx, a broken connection
   * or a short limit, and never after any other status.
   *
   * @throws ProviderException if there is none
   */
  public Outcome.Answered retrying(Call call) {
    for (int attempt = 1; ; attempt++) {
      Outcome outcome = once(call);
      Instant retryAt = outcome instanceof Outcome.NotSent held ? held.retryAt() : null;
      if (outcome instanceof Outcome.Answered answered) {
        if (answered.ok()) {
          return answered;
        }
        if (answered.status() < 500 && answered.status() != 429) {
          throw new ProviderException(outcome);
        }
        retryAt = answered.retryAt();
      }
      Duration wait = BACKOFF.after(attempt);
      if (retryAt != null && retryAt.isAfter(clock.instant())) {
        wait = wait.plus(Duration.between(clock.instant(), retryAt));
      }
      if (attempt == ATTEMPTS || wait.compareTo(LONGEST_WAIT) > 0) {
        throw new ProviderException(outcome);
      }
      try {
        Thread.sleep(wait.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new ProviderException(outcome);
      }
    }
  }
}
