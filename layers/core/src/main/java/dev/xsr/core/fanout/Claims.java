package dev.xsr.core.fanout;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;

/** Who has each share of a run, and what a helper has to report of it. Thread-safe. */
final class Claims {
  /** How often a helper reports while it works. */
  static final Duration RENEW_EVERY = Duration.ofSeconds(10);

  /** A helper that has not reported for this long is taken for dead. */
  private static final Duration LEASE = Duration.ofSeconds(45);

  /** Longer than the queues keep a share, so that a late copy of one finds it taken. */
  private static final Duration KEEP = Duration.ofDays(1);

  record Claim(int number, Instant until, Progress progress) {}

  private final StateStore state;
  private final Clock clock;

  Claims(StateStore state, Clock clock) {
    this.state = state;
    this.clock = clock;
  }

  /** Takes or keeps a share whose claim is at {@code version} (0: none), and says whether. */
  boolean hold(Share share, long version, Progress progress) {
    return state.replace(
        new Key(partition(share), name(share.number()), KEEP),
        version,
        new Claim(share.number(), clock.instant().plus(LEASE), progress));
  }

  /** The run's claims, from that on {@code share} onwards. */
  Iterable<Versioned<Claim>> from(Share share) {
    return Page.all(
        name(share.number() - 1), after -> state.list(partition(share), after, Claim.class));
  }

  boolean hasLapsed(Claim claim) {
    return !claim.progress().ended() && claim.until().isBefore(clock.instant());
  }

  private static String partition(Share share) {
    return "shares#" + share.correlationId();
  }

  private static String name(int number) {
    return String.format(Locale.ROOT, "%06d", number);
  }
}
