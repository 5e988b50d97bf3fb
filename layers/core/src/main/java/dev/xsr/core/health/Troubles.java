package dev.xsr.core.health;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** What periodic checks have found wrong, kept for the customer's status to show. Thread-safe. */
@Internal
public final class Troubles {
  private record Found(Map<String, List<Trouble>> byCheck) {}

  private final StateStore state;

  public Troubles(StateStore state) {
    this.state = state;
  }

  /** Replaces what the check called {@code check} found last time. An empty list clears that. */
  public void set(String customerId, String check, List<Trouble> found) {
    state.update(
        key(customerId),
        Found.class,
        stored -> {
          Map<String, List<Trouble>> all =
              new TreeMap<>(stored.map(Found::byCheck).orElse(Map.of()));
          all.put(check, found);
          return new Found(all);
        });
  }

  /** What every check found when it last ran. */
  public List<Trouble> of(String customerId) {
    return state.get(key(customerId), Found.class).stream()
        .flatMap(row -> row.value().byCheck().values().stream())
        .flatMap(List::stream)
        .toList();
  }

  private static Key key(String customerId) {
    return Key.of("troubles#" + customerId, "found");
  }
}
