package dev.xsr.core.feed;

import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Which of a customer's events are wanted. A null part lets everything through.
 *
 * @param since inclusive
 * @param until exclusive
 */
public record Filter(
    List<EventType> types,
    @Nullable Instant since,
    @Nullable Instant until,
    @Nullable Search search,
    @Nullable Tone tone,
    @Nullable Boolean urgent,
    @Nullable QuerySearch query,
    List<Predicate<Event>> facets) {
  private static final List<EventType> MATCHES = EventType.matches();

  /** A filter with no query or facets. */
  public Filter(
      List<EventType> types,
      @Nullable Instant since,
      @Nullable Instant until,
      @Nullable Search search,
      @Nullable Tone tone,
      @Nullable Boolean urgent) {
    this(types, since, until, search, tone, urgent, null, List.of());
  }

  /** The one post that a search names. */
  Optional<String> postId() {
    return Optional.ofNullable(search)
        .flatMap(Search::postId)
        .or(() -> Optional.ofNullable(query).flatMap(QuerySearch::postId));
  }

  /** Whether the index alone cannot tell which events pass. */
  boolean readsDetails() {
    return search != null || query != null || asksOfMatches();
  }

  private boolean asksOfMatches() {
    return tone != null || urgent != null || !facets.isEmpty();
  }

  List<EventQuery> queries(String customerId, boolean newestFirst) {
    return types.stream()
        .distinct()
        .map(type -> new EventQuery(customerId, type, since, until, newestFirst))
        .toList();
  }

  boolean covers(Instant time) {
    return (since == null || !time.isBefore(since)) && (until == null || time.isBefore(until));
  }

  boolean passes(Event event) {
    return types.contains(event.type())
        && covers(event.createdAt())
        && (!readsDetails() || detailsPass(event));
  }

  private boolean detailsPass(Event event) {
    boolean found = search == null || search.finds(event.tweetId());
    if (!MATCHES.contains(event.type())) {
      return found && (query == null || query.names(event.tweetId())) && !asksOfMatches();
    }
    Match match = event.detailsAs(Match.class);
    return (tone == null || tone == match.tone())
        && (urgent == null || urgent == match.urgent())
        && (found || (search != null && search.finds(match)))
        && facets.stream().allMatch(facet -> facet.test(event))
        && (query == null || query.finds(match));
  }
}
