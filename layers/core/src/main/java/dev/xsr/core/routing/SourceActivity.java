package dev.xsr.core.routing;

import dev.xsr.core.events.Backdated;
import dev.xsr.core.events.Event;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** When each source last delivered, and how many of its deliveries were not posts. */
public final class SourceActivity {
  /** A source's latest delivery, to within a minute. */
  public record LastDelivery(String sourceId, Instant at) {}

  private final StateStore state;
  private final Cache<Key, Instant> noted;
  private final Backdated backdated;

  public SourceActivity(StateStore state, Clock clock) {
    this.state = state;
    this.noted = new Cache<>(clock, Duration.ofMinutes(1));
    this.backdated = new Backdated(state, clock);
  }

  /** Notes a delivery, at most once a minute for a source so that a post costs one write. */
  void delivered(Arrival arrival) {
    Key key = Key.of("activity#" + arrival.customerId(), arrival.sourceId());
    LastDelivery latest = new LastDelivery(arrival.sourceId(), arrival.receivedAt());
    noted.get(
        key,
        () ->
            state
                .update(
                    key,
                    LastDelivery.class,
                    old -> old.filter(last -> last.at().isAfter(latest.at())).orElse(latest))
                .value()
                .at());
  }

  void backdated(Event stored) {
    backdated.note(stored);
  }

  void ignored(String customerId, Item.Ignored item) {
    state.add(ignoredKey(customerId), Map.of(item.eventType(), 1L));
  }

  /** The latest delivery of each source that has had one. */
  public List<LastDelivery> lastDeliveries(String customerId) {
    List<LastDelivery> all = new ArrayList<>();
    Page.all(null, after -> state.list("activity#" + customerId, after, LastDelivery.class))
        .forEach(row -> all.add(row.value()));
    return all;
  }

  /** How many deliveries of each ignored type the customer has had. */
  public Map<String, Long> ignoredCounts(String customerId) {
    return state.counts(ignoredKey(customerId));
  }

  private static Key ignoredKey(String customerId) {
    return Key.of("ignored#" + customerId, "total");
  }
}
