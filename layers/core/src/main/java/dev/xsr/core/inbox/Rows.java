package dev.xsr.core.inbox;

import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/** One customer's view in the State table: a head, and leaves that are written once. */
final class Rows {
  /** Longer than any invocation, so a leaf this old that no head names never will be. */
  private static final Duration ABANDONED_AFTER = Duration.ofMinutes(20);

  /** A leaf was deleted after the head that names it was read. */
  static final class OutdatedException extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private record Cards(String name, List<Card> cards) {}

  private record Named(String name) {}

  private final StateStore state;
  private final Clock clock;
  private final Key head;
  private final String leaves;

  Rows(StateStore state, Clock clock, String customerId) {
    this.state = state;
    this.clock = clock;
    this.head = Key.of("inbox#" + customerId, "head");
    this.leaves = "inbox#" + customerId + "#leaves";
  }

  Optional<Versioned<Head>> head() {
    return state.get(head, Head.class);
  }

  boolean replaceHead(long version, Head next) {
    return state.replace(head, version, next);
  }

  List<Card> leaf(String name) {
    return state
        .get(Key.of(leaves, name), Cards.class)
        .orElseThrow(OutdatedException::new)
        .value()
        .cards();
  }

  /** Starts with the time, in base 36. */
  String newName() {
    return Long.toString(clock.instant().getEpochSecond(), 36)
        + "-"
        + UUID.randomUUID().toString().substring(24);
  }

  void write(Map<String, List<Card>> byName) {
    Overlap.each(
        List.copyOf(byName.entrySet()),
        leaf ->
            state.put(Key.of(leaves, leaf.getKey()), new Cards(leaf.getKey(), leaf.getValue())));
  }

  void delete(Collection<String> names) {
    Overlap.each(List.copyOf(names), name -> state.delete(Key.of(leaves, name)));
  }

  /** Deletes the leaves that a crash left behind, given those that a recent head names. */
  void deleteAllBut(Set<String> named) {
    long before = clock.instant().minus(ABANDONED_AFTER).getEpochSecond();
    List<String> abandoned = new ArrayList<>();
    for (var row : Page.<Versioned<Named>>all(null, it -> state.list(leaves, it, Named.class))) {
      String name = row.value().name();
      if (!named.contains(name) && Long.parseLong(name, 0, name.indexOf('-'), 36) < before) {
        abandoned.add(name);
      }
    }
    delete(abandoned);
  }
}
