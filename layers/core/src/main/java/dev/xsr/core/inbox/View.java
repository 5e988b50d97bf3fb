package dev.xsr.core.inbox;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.inbox.Head.Count;
import dev.xsr.core.inbox.Head.Leaf;
import dev.xsr.core.inbox.Head.Progress;
import dev.xsr.core.state.Versioned;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One request's copy of a customer's view. Not thread-safe.
 *
 * <p>The view is a two-level tree that is copied on write. A change writes new leaves, replaces the
 * head if nobody else has, and then deletes the leaves that it replaced. So a crash between any two
 * writes leaves the old view or the new one, whole, and at worst some leaves that nothing names. A
 * row for each item would be simpler, but its counts could part from its rows, and a first reading
 * of 20,000 items would take 60,000 writes where this takes 250.
 */
final class View {
  private static final int RECENT = 100;

  private final Rows rows;
  private final Versioned<Head> stored;
  private final Map<Order, SortedCards> orders = new EnumMap<>(Order.class);
  private final Map<Facet, Integer> counts = new LinkedHashMap<>();
  private final List<String> changed;
  private long revision;
  private Progress progress;
  private boolean isAhead;

  View(Rows rows, Versioned<Head> stored) {
    Head head = stored.value();
    this.rows = rows;
    this.stored = stored;
    for (Order order : Order.values()) {
      orders.put(order, new SortedCards(order, head.leaves().getOrDefault(order, List.of()), rows));
    }
    head.counts().forEach(count -> counts.put(count.facet(), count.items()));
    changed = new ArrayList<>(head.recent());
    revision = head.revision();
    progress = head.progress();
  }

  Progress progress() {
    return progress;
  }

  void advance(Progress later) {
    progress = later;
  }

  /**
   * The revision to tell a reader. If this copy could not be stored, another writer may give its
   * numbers to other changes, so the reader is told the last that is certain.
   */
  long revision() {
    return isAhead ? stored.value().revision() : revision;
  }

  /** The cards that changed after a revision, unless that is too long ago to tell. */
  Optional<List<Card>> changedAfter(long seen) {
    if (seen > revision || revision - seen > Math.min(RECENT, changed.size())) {
      return Optional.empty();
    }
    List<String> ids = changed.subList(changed.size() - (int) (revision - seen), changed.size());
    return Optional.of(List.copyOf(find(ids).values()));
  }

  /** Those of these ids that have a card. */
  Map<String, Card> find(Collection<String> ids) {
    SortedCards byId = in(Order.ID);
    byId.prefetch(ids);
    Map<String, Card> found = new LinkedHashMap<>();
    ids.forEach(id -> byId.get(id).ifPresent(card -> found.put(id, card)));
    return found;
  }

  int count(Predicate<Facet> wanted) {
    return counts.entrySet().stream()
        .filter(count -> wanted.test(count.getKey()))
        .mapToInt(Map.Entry::getValue)
        .sum();
  }

  /** The first cards after a rank, from all the shelves that hold any of the facets wanted. */
  List<Card> ranked(Predicate<Facet> facets, Predicate<Card> wanted, String after, int limit) {
    Map<Shelf, Long> bits = new EnumMap<>(Shelf.class);
    counts.keySet().stream()
        .filter(facets)
        .forEach(facet -> bits.merge(facet.shelf(), facet.bit(), (a, b) -> a | b));
    Predicate<Card> both = card -> facets.test(card.facet()) && wanted.test(card);
    return bits.entrySet().stream()
        .map(
            it -> in(Order.RANK).scan(Order.prefix(it.getKey()), after, it.getValue(), both, limit))
        .flatMap(List::stream)
        .sorted(Comparator.comparing(Card::rank))
        .limit(limit)
        .toList();
  }

  /** An author's cards on a shelf, the last touched first. */
  List<Card> by(String author, Shelf shelf, int limit) {
    return in(Order.AUTHOR).scan(author + Order.prefix(shelf), "", -1, card -> true, limit);
  }

  void putAll(Collection<Card> cards) {
    Map<String, Card> old = find(cards.stream().map(Card::id).toList());
    List<Card> different = cards.stream().filter(it -> !it.equals(old.get(it.id()))).toList();
    orders.forEach(
        (order, sorted) ->
            sorted.prefetch(
                different.stream()
                    .flatMap(card -> Stream.of(card, old.getOrDefault(card.id(), card)))
                    .map(order::key)
                    .filter(Objects::nonNull)
                    .toList()));
    for (Card card : different) {
      replace(old.put(card.id(), card), card);
      changed.add(card.id());
      revision++;
    }
  }

  /** Reads every card. */
  void removeIf(Predicate<Card> unwanted) {
    in(Order.ID).scan("", "", -1, unwanted, Integer.MAX_VALUE).forEach(it -> replace(it, null));
  }

  /** Stores this copy, and says whether it could: another writer may have come first. */
  boolean commit() {
    Map<String, List<Card>> fresh = new HashMap<>();
    Map<Order, List<Leaf>> leaves = new EnumMap<>(Order.class);
    orders.forEach((order, sorted) -> leaves.put(order, sorted.cut(fresh)));
    Head next =
        new Head(
            leaves,
            counts.entrySet().stream().map(it -> new Count(it.getKey(), it.getValue())).toList(),
            revision,
            changed.subList(Math.max(0, changed.size() - RECENT), changed.size()),
            progress);
    if (next.equals(stored.value())) {
      return true;
    }
    rows.write(fresh);
    isAhead = !rows.replaceHead(stored.version(), next);
    // A refusal can also be of a retried put whose first attempt won, and was built upon since.
    Set<String> unused = new HashSet<>(isAhead ? fresh.keySet() : names(stored.value()));
    unused.removeAll(names(isAhead ? rows.head().map(Versioned::value).orElse(next) : next));
    rows.delete(unused);
    return !isAhead;
  }

  static Set<String> names(Head head) {
    return head.leaves().values().stream()
        .flatMap(List::stream)
        .map(Leaf::name)
        .collect(Collectors.toSet());
  }

  private void replace(@Nullable Card old, @Nullable Card card) {
    orders.values().forEach(sorted -> sorted.replace(old, card));
    if (old != null) {
      counts.computeIfPresent(old.facet(), (facet, items) -> items == 1 ? null : items - 1);
    }
    if (card != null && card.facet().shelf() != Shelf.GONE) {
      counts.merge(card.facet(), 1, Integer::sum);
    }
  }

  private SortedCards in(Order order) {
    return requireNonNull(orders.get(order));
  }
}
