package dev.xsr.core.health;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Keeps a row of {@link Health} for each source and destination. Thread-safe. */
@Internal
public final class HealthLog {
  private final StateStore state;

  public HealthLog(StateStore state) {
    this.state = state;
  }

  /** The customer's rows, those of parts that its file no longer names included. */
  public Map<Health.Part, Health> of(String customerId) {
    Map<Health.Part, Health> all = new HashMap<>();
    Page.all(null, after -> state.list(partition(customerId), after, Health.class))
        .forEach(row -> all.put(row.value().part(), row.value()));
    return all;
  }

  /** Changes one row, and returns what it then holds. */
  public Health change(String customerId, Health.Part part, UnaryOperator<Health> change) {
    return state
        .update(
            Key.of(partition(customerId), part.side().label() + ":" + part.id()),
            Health.class,
            stored -> change.apply(stored.orElse(Health.untried(part))))
        .value();
  }

  private static String partition(String customerId) {
    return "health#" + customerId;
  }
}
