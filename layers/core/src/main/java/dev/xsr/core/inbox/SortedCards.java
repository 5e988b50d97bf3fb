package dev.xsr.core.inbox;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.inbox.Head.Leaf;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Cards in one order, cut into leaves that are read only when needed. Changes stay in memory until
 * {@link #cut} gives the new leaves. Not thread-safe.
 */
final class SortedCards {
  /** Some 8 KB when stored. */
  private static final int LEAF_CARDS = 250;

  /** One leaf, and its cards once they are read. */
  private static final class Part {
    final @Nullable Leaf stored;
    @Nullable NavigableMap<String, Card> cards;
    boolean changed;

    Part(@Nullable Leaf stored) {
      this.stored = stored;
    }
  }

  private final Order order;
  private final Rows rows;
  private final NavigableMap<String, Part> parts = new TreeMap<>();

  SortedCards(Order order, List<Leaf> leaves, Rows rows) {
    this.order = order;
    this.rows = rows;
    leaves.forEach(leaf -> parts.put(parts.isEmpty() ? "" : leaf.from(), new Part(leaf)));
    parts.putIfAbsent("", new Part(null));
  }

  Optional<Card> get(String key) {
    return Optional.ofNullable(cards(partOf(key)).get(key));
  }

  /** Reads at once the leaves in which these keys fall. */
  void prefetch(Collection<String> keys) {
    Overlap.each(keys.stream().map(this::partOf).distinct().toList(), this::cards);
  }

  void replace(@Nullable Card old, @Nullable Card card) {
    String oldKey = old == null ? null : order.key(old);
    String key = card == null ? null : order.key(card);
    if (oldKey != null) {
      changing(oldKey).remove(oldKey);
    }
    if (key != null) {
      changing(key).put(key, card);
    }
  }

  /**
   * The first cards that {@code wanted} takes, of those whose key is {@code prefix} and then more
   * than {@code after}. It passes over leaves that hold none of {@code facets}.
   */
  List<Card> scan(String prefix, String after, long facets, Predicate<Card> wanted, int limit) {
    String from = prefix + after;
    String to = prefix + Character.MAX_VALUE;
    List<Card> found = new ArrayList<>();
    if (from.compareTo(to) >= 0) {
      return found;
    }
    for (Part part : parts.subMap(requireNonNull(parts.floorKey(from)), to).values()) {
      if (found.size() < limit
          && (part.changed || (part.stored != null && (part.stored.facets() & facets) != 0))) {
        cards(part).subMap(from, false, to, false).values().stream()
            .filter(wanted)
            .limit(limit - found.size())
            .forEach(found::add);
      }
    }
    return found;
  }

  /** The leaves as they should now stand. Those that are new are put in {@code fresh}. */
  List<Leaf> cut(Map<String, List<Card>> fresh) {
    List<Leaf> leaves = new ArrayList<>();
    List<Card> run = new ArrayList<>();
    for (Part part : parts.values()) {
      // A short run takes in the next leaf too, so that leaves do not dwindle as items move on.
      if (part.changed || (!run.isEmpty() && run.size() < LEAF_CARDS / 4)) {
        run.addAll(cards(part).values());
      } else if (part.stored != null) {
        leaves.addAll(cut(run, fresh));
        run.clear();
        leaves.add(part.stored);
      }
    }
    leaves.addAll(cut(run, fresh));
    return leaves;
  }

  private List<Leaf> cut(List<Card> run, Map<String, List<Card>> fresh) {
    int pieces = (run.size() + LEAF_CARDS - 1) / LEAF_CARDS;
    List<Leaf> leaves = new ArrayList<>();
    for (long i = 0; i < pieces; i++) {
      List<Card> cards =
          List.copyOf(
              run.subList((int) (run.size() * i / pieces), (int) (run.size() * (i + 1) / pieces)));
      long facets = cards.stream().mapToLong(card -> card.facet().bit()).reduce(0, (a, b) -> a | b);
      Leaf leaf = new Leaf(key(cards.get(0)), rows.newName(), facets);
      fresh.put(leaf.name(), cards);
      leaves.add(leaf);
    }
    return leaves;
  }

  private NavigableMap<String, Card> changing(String key) {
    Part part = partOf(key);
    part.changed = true;
    return cards(part);
  }

  private Part partOf(String key) {
    return requireNonNull(parts.floorEntry(key)).getValue();
  }

  private NavigableMap<String, Card> cards(Part part) {
    if (part.cards == null) {
      NavigableMap<String, Card> read = new TreeMap<>();
      if (part.stored != null) {
        rows.leaf(part.stored.name()).forEach(card -> read.put(key(card), card));
      }
      part.cards = read;
    }
    return part.cards;
  }

  private String key(Card card) {
    return requireNonNull(order.key(card));
  }
}
