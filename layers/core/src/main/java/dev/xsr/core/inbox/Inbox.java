package dev.xsr.core.inbox;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.feed.QuerySearch;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyItem;
import dev.xsr.core.replies.ReplyItems;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Lists and counts one customer's reply queue, at a cost that follows the page and what is new. The
 * view only chooses the items: each that is shown is read from the log. Any method may throw {@link
 * Views.BehindException}.
 */
@Internal
public final class Inbox {
  /** The most posts that one call reads for a search. */
  private static final int MAX_SEARCHED = 5000;

  private static final int SEARCHED_AT_ONCE = 500;
  private static final int BATCH = 100;

  /**
   * How many items stand on each shelf that is not closed for good.
   *
   * @param urgent of those that wait
   * @param revision rises whenever an item changes
   */
  public record Counts(
      int waiting, int urgent, int leads, int spam, int sending, int dismissed, long revision) {}

  /**
   * A page of the queue. A search may give an empty one that has a next.
   *
   * @param total how many the filter finds in all, where that is known without reading them
   */
  public record Listing(Page<Reply> page, @Nullable Integer total, Counts counts) {}

  /**
   * What has changed for a list.
   *
   * @param replies the changed items that the filter takes
   * @param left the ids of the changed items that it does not
   * @param complete false if too much has changed to tell, so that the list must be read again
   */
  public record Changes(
      List<Reply> replies,
      List<String> left,
      boolean complete,
      @Nullable Integer total,
      Counts counts) {}

  private final EventLog log;
  private final Views views;
  private final Clock clock;
  private final Customer customer;
  private final BooleanSupplier hasTime;

  public Inbox(
      EventLog log, StateStore state, Clock clock, Customer customer, BooleanSupplier hasTime) {
    this.log = log;
    this.views = new Views(log, state, clock);
    this.clock = clock;
    this.customer = customer;
    this.hasTime = hasTime;
  }

  public Counts counts() {
    return ask(Inbox::counts);
  }

  /** Most important first; published and dismissed items, latest first. */
  public Listing list(InboxFilter filter, @Nullable String after, int limit) {
    return ask(
        view -> {
          Page<String> ids = ids(view, filter, after, limit);
          return new Listing(
              new Page<>(replies(ids.items(), filter), ids.next()),
              total(view, filter),
              counts(view));
        });
  }

  /** The ids alone, for acting on all that a filter finds. */
  public Page<String> ids(InboxFilter filter, @Nullable String after, int limit) {
    if (filter.listsPublished()) {
      Page<Reply> page = list(filter, after, Math.min(limit, BATCH)).page();
      return new Page<>(page.items().stream().map(Reply::tweetId).toList(), page.next());
    }
    return ask(view -> ids(view, filter, after, limit));
  }

  /** What has changed since a list was read at {@code revision}. */
  public Changes changes(InboxFilter filter, long revision) {
    return ask(
        view -> {
          Optional<List<Card>> changed = view.changedAfter(revision);
          List<Card> cards = changed.orElse(List.of());
          List<Reply> replies =
              replies(
                  cards.stream()
                      .filter(card -> filter.takes(card, clock.instant()))
                      .map(Card::id)
                      .toList(),
                  filter);
          List<String> left = new ArrayList<>(cards.stream().map(Card::id).toList());
          left.removeAll(replies.stream().map(Reply::tweetId).toList());
          return new Changes(replies, left, changed.isPresent(), total(view, filter), counts(view));
        });
  }

  /** The items on a shelf by the author of {@code item}, the last touched first. */
  List<Reply> byAuthorOf(ReplyItem item, Map<Shelf, Integer> limits) {
    String author = Card.of(item).author();
    if (author == null) {
      return List.of();
    }
    List<String> ids =
        ask(
            view ->
                Shelf.shown().stream()
                    .flatMap(it -> view.by(author, it, limits.getOrDefault(it, 0)).stream())
                    .map(Card::id)
                    .filter(id -> !id.equals(item.tweetId()))
                    .toList());
    return items(ids).stream()
        .filter(other -> limits.containsKey(Shelf.of(other)))
        .map(this::reply)
        .toList();
  }

  private <T> T ask(Function<View, T> question) {
    return views.read(customer.id(), hasTime, question);
  }

  private Page<String> ids(View view, InboxFilter filter, @Nullable String after, int limit) {
    if (filter.listsPublished()) {
      Page<Event> page =
          log.page(
              new EventQuery(customer.id(), EventType.REPLY_PUBLISHED, filter.since(), null, true),
              after,
              limit);
      return new Page<>(page.items().stream().map(Event::tweetId).toList(), page.next());
    }
    QuerySearch search = filter.search();
    String from = requireNonNullElse(after, "");
    List<Card> found = new ArrayList<>();
    int wanted = search == null ? limit + 1 : SEARCHED_AT_ONCE;
    for (int examined = 0; ; examined += wanted) {
      List<Card> cards =
          view.ranked(filter::takes, card -> filter.takes(card, clock.instant()), from, wanted);
      found.addAll(search == null ? cards : searched(cards, search));
      List<String> ids = found.stream().limit(limit).map(Card::id).toList();
      if (found.size() > limit) {
        return new Page<>(ids, found.get(limit - 1).rank());
      }
      if (cards.size() < wanted) {
        return new Page<>(ids, null);
      }
      from = cards.get(wanted - 1).rank();
      if (examined + wanted >= MAX_SEARCHED || !hasTime.getAsBoolean()) {
        return new Page<>(ids, from);
      }
    }
  }

  private List<Card> searched(List<Card> cards, QuerySearch search) {
    List<EventId> ids = cards.stream().map(this::matchId).toList();
    Map<EventId, Event> matches = new HashMap<>();
    Overlap.map(
            IntStream.iterate(0, from -> from < ids.size(), from -> from + BATCH).boxed().toList(),
            from -> log.findAll(ids.subList(from, Math.min(ids.size(), from + BATCH))))
        .forEach(matches::putAll);
    return cards.stream()
        .filter(
            card -> {
              Event match = matches.get(matchId(card));
              return match != null && search.finds(match.detailsAs(Match.class));
            })
        .toList();
  }

  private EventId matchId(Card card) {
    return EventId.match(customer.id(), card.postId());
  }

  /** The view can lag by a moment, so each item is held to the filter again. */
  private List<Reply> replies(List<String> ids, InboxFilter filter) {
    QuerySearch search = filter.search();
    return items(ids).stream()
        .filter(item -> filter.takes(Card.of(item), clock.instant()))
        .filter(item -> search == null || search.finds(item.match()))
        .map(this::reply)
        .filter(reply -> filter.state() == null || filter.state() == reply.state())
        .toList();
  }

  private List<ReplyItem> items(List<String> ids) {
    ReplyItems items = new ReplyItems(log);
    return Overlap.map(ids, id -> items.read(customer.id(), id)).stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Reply reply(ReplyItem item) {
    return Reply.of(customer, item, clock.instant());
  }

  private static @Nullable Integer total(View view, InboxFilter filter) {
    return filter.isCountable() ? view.count(filter::takes) : null;
  }

  private static Counts counts(View view) {
    Function<Shelf, Integer> on = shelf -> view.count(facet -> facet.shelf() == shelf);
    return new Counts(
        on.apply(Shelf.WAITING),
        view.count(facet -> facet.shelf() == Shelf.WAITING && facet.urgent()),
        on.apply(Shelf.LEADS),
        on.apply(Shelf.SPAM),
        on.apply(Shelf.SENDING),
        on.apply(Shelf.DISMISSED),
        view.revision());
  }
}
