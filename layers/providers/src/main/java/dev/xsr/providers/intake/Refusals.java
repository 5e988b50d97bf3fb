package dev.xsr.providers.intake;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.health.SourceFailures;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.signatures.Refusal;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Why recent deliveries were refused, for the operator. Strangers must not be able to run up the
 * bill: a row holds the last few, an instance writes each cause at most once a minute for a
 * customer, and all unknown customers share one row. Thread-safe.
 */
public final class Refusals {
  private static final Logger LOG = LoggerFactory.getLogger(Refusals.class);
  private static final int KEPT = 10;

  /** One refusal, which stands for any others of its cause in that minute. */
  public record Refused(
      Instant at, @Nullable String sourceId, Refusal.Cause cause, String detail) {}

  private record Recent(List<Refused> newestFirst) {}

  private final StateStore state;
  private final Clock clock;
  private final SourceFailures sources;
  private final Cache<String, Boolean> noted;

  public Refusals(StateStore state, Clock clock) {
    this.state = state;
    this.clock = clock;
    this.sources = new SourceFailures(state, clock);
    this.noted = new Cache<>(clock, Duration.ofMinutes(1));
  }

  /** The customer's recent refusals, newest first; for null, those that named no customer. */
  public List<Refused> recent(@Nullable String customerId) {
    return state
        .get(key(customerId), Recent.class)
        .map(row -> row.value().newestFirst())
        .orElse(List.of());
  }

  /** Never throws: a failure here must not change the caller's answer. */
  void note(@Nullable String customerId, @Nullable String sourceId, Refusal refusal) {
    if (customerId != null && sourceId != null) {
      sources.refused(customerId, sourceId, refusal.detail());
    }
    Key key = key(customerId);
    noted.get(
        key.name() + "/" + refusal.cause(),
        () ->
            write(key, new Refused(clock.instant(), sourceId, refusal.cause(), refusal.detail())));
  }

  /** Notes that a source's refusals, if it had any, have ended. Never throws. */
  void accepted(String customerId, String sourceId) {
    sources.accepted(customerId, sourceId);
  }

  private boolean write(Key key, Refused refused) {
    try {
      state.update(
          key,
          Recent.class,
          old ->
              new Recent(
                  Stream.concat(
                          Stream.of(refused),
                          old.stream().flatMap(recent -> recent.newestFirst().stream()))
                      .limit(KEPT)
                      .toList()));
      return true;
    } catch (RuntimeException e) {
      LOG.warn("could not note the refusal", e);
      return false;
    }
  }

  private static Key key(@Nullable String customerId) {
    return new Key("refusals", requireNonNullElse(customerId, "?"), Duration.ofDays(7));
  }
}
