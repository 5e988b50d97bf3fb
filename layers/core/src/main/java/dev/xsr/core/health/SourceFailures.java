package dev.xsr.core.health;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The webhook's notes on the health of sources. Anyone can send a bad signature, so an instance
 * notes a source's refusals once a minute, and a success only where it has noted a refusal. Other
 * successes show by the source's last delivery. Never throws. Thread-safe.
 */
@Internal
public final class SourceFailures {
  private static final Logger LOG = LoggerFactory.getLogger(SourceFailures.class);

  private record Source(String customerId, String id) {}

  private record Refusal(Source source, boolean hadNoSecret) {}

  private final HealthLog log;
  private final Clock clock;
  private final Cache<Refusal, Boolean> noted;
  private final Set<Source> failing = ConcurrentHashMap.newKeySet();

  public SourceFailures(StateStore state, Clock clock) {
    this.log = new HealthLog(state);
    this.clock = clock;
    this.noted = new Cache<>(clock, Duration.ofMinutes(1));
  }

  /** Notes that a delivery to a source that exists was not authentic. */
  public void refused(String customerId, String sourceId, String why) {
    Source source = new Source(customerId, sourceId);
    Instant now = clock.instant();
    noted.get(
        new Refusal(source, why.equals(Health.noSecret(sourceId))),
        () -> {
          change(source, health -> health.failed(why, now));
          return failing.add(source);
        });
  }

  /** Notes that a delivery was authentic. */
  public void accepted(String customerId, String sourceId) {
    Source source = new Source(customerId, sourceId);
    if (failing.remove(source)) {
      change(source, health -> health.succeeded(clock.instant()));
    }
  }

  private void change(Source source, UnaryOperator<Health> change) {
    try {
      log.change(source.customerId(), Health.Part.source(source.id()), change);
    } catch (RuntimeException e) {
      LOG.warn("could not note how the source is doing", e);
    }
  }
}
