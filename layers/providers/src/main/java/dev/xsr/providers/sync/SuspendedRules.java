package dev.xsr.providers.sync;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.Account;
import java.util.List;

/**
 * Takes a customer's rules off an X app that others still stream from, and puts them back. They are
 * stored before they go and forgotten after they are back, so a crash loses none.
 */
@Internal
public final class SuspendedRules {
  private record Saved(List<StreamRules.Held> rules) {}

  private final StateStore state;
  private final Account x;

  public SuspendedRules(StateStore state, Account x) {
    this.state = state;
    this.x = x;
  }

  /** Removes whatever rules {@code xsr sync} has made for the customer. */
  public void suspend(String customerId) {
    List<StreamRules.Held> rules = StreamRules.own(customerId, StreamRules.list(x));
    if (!rules.isEmpty()) {
      state.put(key(customerId), new Saved(rules));
      StreamRules.delete(x, rules);
    }
  }

  /** Puts back what was removed, if anything was, unless a sync has made newer rules meanwhile. */
  public void restore(String customerId) {
    state
        .get(key(customerId), Saved.class)
        .ifPresent(
            saved -> {
              if (StreamRules.own(customerId, StreamRules.list(x)).isEmpty()) {
                StreamRules.add(x, saved.value().rules());
              }
              state.delete(key(customerId));
            });
  }

  private static Key key(String customerId) {
    return Key.of("sync#" + customerId, "#suspended");
  }
}
