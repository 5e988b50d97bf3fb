package dev.xsr.core.inbox;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.inbox.Head.Pass;
import dev.xsr.core.inbox.Head.Progress;
import dev.xsr.core.replies.ReplyItem;
import dev.xsr.core.replies.ReplyItems;
import dev.xsr.core.state.Page;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Brings a view up to date with the log. An event only says which item to look at, and the card is
 * made from the item as it now is. So events may be met twice, and in any order.
 *
 * <p>The index can show an event late. Each reading therefore goes back five seconds, and about
 * once a minute one goes over what is a minute old again.
 */
final class Follower {
  private static final Duration USUAL_LAG = Duration.ofSeconds(5);
  private static final Duration WORST_LAG = Duration.ofMinutes(1);
  private static final int PAGE = 1000;
  private static final int BATCH = 100;

  private static final List<EventType> FOLLOWED =
      Stream.concat(
              Stream.of(
                  EventType.REPLY_QUEUED,
                  EventType.LEAD_SIGNAL,
                  EventType.CORRECTED,
                  EventType.EDITED,
                  EventType.ERASED),
              ReplyItems.STEPS.stream())
          .toList();

  private final EventLog log;
  private final ReplyItems items;
  private final Clock clock;
  private final String customerId;
  private final View view;

  Follower(EventLog log, Clock clock, String customerId, View view) {
    this.log = log;
    this.items = new ReplyItems(log);
    this.clock = clock;
    this.customerId = customerId;
    this.view = view;
  }

  /** Says whether it got to the present. If not, the view's progress says where to go on. */
  boolean catchUp(BooleanSupplier hasTime) {
    Pass resumed = view.progress().unfinished();
    return (resumed == null || read(resumed, hasTime)) && read(newPass(), hasTime);
  }

  /** Makes these posts' cards again from their items. */
  void reread(Collection<String> tweetIds) {
    List<String> ids = tweetIds.stream().distinct().toList();
    Map<String, Card> known = view.find(ids);
    Map<String, Card> cards = new LinkedHashMap<>();
    Overlap.map(
            ids,
            id ->
                items
                    .read(customerId, id)
                    .map(Card::of)
                    .or(() -> Optional.ofNullable(known.get(id)).map(Card::gone)))
        .forEach(read -> read.ifPresent(card -> cards.put(card.id(), card)));
    view.putAll(cards.values());
  }

  private Pass newPass() {
    Progress progress = view.progress();
    Instant now = clock.instant();
    boolean settles = progress.settledTo().isBefore(now.minus(WORST_LAG.multipliedBy(2)));
    Map<EventType, String> left = new EnumMap<>(EventType.class);
    FOLLOWED.forEach(type -> left.put(type, ""));
    return new Pass(settles ? progress.settledTo() : progress.readTo(), now, left);
  }

  private boolean read(Pass pass, BooleanSupplier hasTime) {
    Progress before = view.progress();
    Map<EventType, String> left = new EnumMap<>(pass.left());
    boolean sawAny = false;
    do {
      sawAny |= readPages(pass.from(), left);
    } while (!left.isEmpty() && hasTime.getAsBoolean());

    boolean settles = pass.from().equals(before.settledTo());
    if (!left.isEmpty()) {
      Pass rest = new Pass(pass.from(), pass.began(), left);
      view.advance(new Progress(before.readTo(), before.settledTo(), before.tidiedAt(), rest));
    } else if (sawAny || settles || before.unfinished() != null) {
      // Otherwise nothing is new, and a refresh writes nothing.
      Instant settledTo = settles ? pass.began().minus(WORST_LAG) : before.settledTo();
      view.advance(new Progress(pass.began().minus(USUAL_LAG), settledTo, before.tidiedAt(), null));
    }
    return left.isEmpty();
  }

  /** Takes in the next page of each type that is left, and says whether any held an event. */
  private boolean readPages(Instant from, Map<EventType, String> left) {
    List<EventType> types = List.copyOf(left.keySet());
    List<Page<Event>> pages =
        Overlap.map(
            types,
            type -> {
              String after = left.getOrDefault(type, "");
              return log.page(
                  EventQuery.since(customerId, type, from), after.isEmpty() ? null : after, PAGE);
            });
    List<Event> events = new ArrayList<>();
    for (int i = 0; i < types.size(); i++) {
      Page<Event> page = pages.get(i);
      events.addAll(page.items());
      left.compute(types.get(i), (type, position) -> page.next());
    }
    takeIn(events);
    return !events.isEmpty();
  }

  private void takeIn(List<Event> events) {
    Map<String, Event> arrivals = new LinkedHashMap<>();
    List<Event> sequels = new ArrayList<>();
    for (Event event : events) {
      switch (event.type()) {
        case REPLY_QUEUED -> arrivals.put(event.tweetId(), event);
        case LEAD_SIGNAL ->
            ReplyItems.entryOf(event).ifPresent(it -> arrivals.putIfAbsent(it.tweetId(), it));
        default -> sequels.add(event);
      }
    }
    // One that has a card was met before, or was read whole for a sequel that was met first.
    Map<String, Card> met = view.find(arrivals.keySet());
    arrivals.keySet().removeAll(met.keySet());
    view.putAll(cardsOf(List.copyOf(arrivals.values())));

    Map<String, Card> known = view.find(sequels.stream().map(Event::tweetId).toList());
    reread(
        Stream.concat(
                met.values().stream().filter(it -> it.facet().shelf() == Shelf.GONE).map(Card::id),
                sequels.stream()
                    .filter(event -> !shows(known.get(event.tweetId()), event))
                    .map(Event::tweetId))
            .toList());
  }

  private List<Card> cardsOf(List<Event> entries) {
    List<List<Event>> batches =
        IntStream.iterate(0, from -> from < entries.size(), from -> from + BATCH)
            .mapToObj(from -> entries.subList(from, Math.min(entries.size(), from + BATCH)))
            .toList();
    List<ReplyItem> read =
        Overlap.map(batches, batch -> items.untouched(customerId, batch)).stream()
            .flatMap(List::stream)
            .toList();
    return read.stream().map(Card::of).toList();
  }

  /** Whether the card was made after this numbered step. */
  private static boolean shows(@Nullable Card card, Event event) {
    if (card == null || !ReplyItems.STEPS.contains(event.type())) {
      return false;
    }
    String step = event.id().step();
    int number = Integer.parseInt(step.substring(step.indexOf('-') + 1));
    return number <= (event.type() == EventType.REPLY_TRIAGED ? card.triages() : card.steps());
  }
}
