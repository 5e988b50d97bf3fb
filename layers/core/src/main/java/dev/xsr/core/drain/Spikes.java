package dev.xsr.core.drain;

import dev.xsr.core.customers.Batches;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.delivery.Alert;
import dev.xsr.core.delivery.Alerts;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.Match;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Holds each customer's last hour of brand mentions against their usual hour. It counts what the
 * engagement run reads anyway, so it adds nothing to a post's path. Thread-safe.
 */
public final class Spikes {
  private static final Duration STEP = Duration.ofMinutes(15);
  private static final Duration RECENT = Duration.ofHours(1);
  private static final Duration HISTORY = Duration.ofDays(7);

  /** With less history than this, nothing is known to be usual. */
  private static final Duration LEARNING = Duration.ofHours(6);

  /** A post stored this long after it was written is an import or a backfill, and not news. */
  private static final Duration STALE = Duration.ofHours(6);

  /** A brand mention, and when it was stored. */
  record Seen(String tweetId, Instant at) {
    static Optional<Seen> of(Event mention) {
      Match match = mention.detailsAs(Match.class);
      Instant posted = match.toPost().postedAt();
      return match.wasBackdated()
              || (posted != null && posted.plus(STALE).isBefore(mention.createdAt()))
          ? Optional.empty()
          : Optional.of(new Seen(mention.tweetId(), mention.createdAt()));
    }
  }

  /** A spike that has not died down yet. */
  record Spike(String id, Alert alert) {}

  /**
   * One customer's volume.
   *
   * @param since when the first mention was stored
   * @param latest the last mention counted
   * @param counts mentions by quarter of an hour since the epoch
   */
  record Volume(Instant since, Seen latest, Map<Long, Integer> counts, @Nullable Spike spike) {}

  private final StateStore state;
  private final Alerts alerts;

  public Spikes(StateStore state, Alerts alerts) {
    this.state = state;
    this.alerts = alerts;
  }

  /**
   * Counts those of {@code mentions}, oldest first, that are new, and raises a spike's one alert.
   */
  void watch(Customer customer, List<Seen> mentions, Instant now) {
    if (mentions.isEmpty() || customer.batches().spikeFactor() == 0) {
      return;
    }
    Spike spike =
        state
            .update(
                Key.of("volume#" + customer.id(), "mentions"),
                Volume.class,
                stored -> counted(stored.orElse(null), mentions, customer.batches(), now))
            .value()
            .spike();
    if (spike != null) {
      alerts.raise(customer, spike.id(), spike.alert());
    }
  }

  private static Volume counted(
      @Nullable Volume old, List<Seen> mentions, Batches settings, Instant now) {
    List<Seen> fresh =
        mentions.stream()
            .filter(seen -> old == null || seen.at().isAfter(old.latest().at()))
            .toList();
    if (old != null && fresh.isEmpty()) {
      return old;
    }
    NavigableMap<Long, Integer> counts = new TreeMap<>(old == null ? Map.of() : old.counts());
    fresh.forEach(seen -> counts.merge(step(seen.at()), 1, Integer::sum));
    counts.headMap(step(now.minus(HISTORY))).clear();
    Instant since = old == null ? fresh.get(0).at() : old.since();
    Seen latest = fresh.get(fresh.size() - 1);

    long recentFrom = step(now.minus(RECENT));
    int recent = sum(counts.tailMap(recentFrom));
    Duration known = Collections.min(List.of(Duration.between(since, now), HISTORY)).minus(RECENT);
    double usual = sum(counts.headMap(recentFrom)) * 60.0 / Math.max(1, known.toMinutes());
    double threshold = Math.max(settings.spikeMinimum(), settings.spikeFactor() * usual);

    // A spike ends at half the volume that starts one, so hovering at the line is one spike.
    boolean goesOn =
        old != null
            && recent >= threshold / 2
            && old.latest().at().isAfter(fresh.get(0).at().minus(RECENT));
    Spike spike = old != null && goesOn ? old.spike() : null;
    if (spike == null && recent >= threshold && known.compareTo(LEARNING) >= 0) {
      String message =
          String.format(
              Locale.ROOT,
              "%,d brand mentions came in about an hour; the usual hour has %,.1f.",
              recent,
              usual);
      spike =
          new Spike("spike-" + now.getEpochSecond(), new Alert("spike", message, latest.tweetId()));
    }
    return new Volume(since, latest, counts, spike);
  }

  private static long step(Instant time) {
    return time.getEpochSecond() / STEP.toSeconds();
  }

  private static int sum(Map<Long, Integer> counts) {
    return counts.values().stream().mapToInt(Integer::intValue).sum();
  }
}
