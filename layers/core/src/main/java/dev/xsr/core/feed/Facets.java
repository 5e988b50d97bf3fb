package dev.xsr.core.feed;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Versions;
import dev.xsr.core.phrases.Topic;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Conditions on a match that the overview's figures are counted by, so that each opens its posts.
 */
@Internal
public final class Facets {
  private Facets() {}

  public static Predicate<Event> competitor(String name) {
    return match -> details(match).competitors().stream().anyMatch(name::equalsIgnoreCase);
  }

  public static Predicate<Event> phrase(String phrase) {
    return match -> Topic.isUsedBy(details(match), phrase);
  }

  public static Predicate<Event> rule(String name) {
    return match -> details(match).rule().equals(name);
  }

  /** Whether a reply was published, for matches from {@code since} on. */
  public static Predicate<Event> answered(
      boolean wanted, EventLog log, String customerId, @Nullable Instant since) {
    Set<String> answered = new HashSet<>();
    log.all(EventQuery.since(customerId, EventType.REPLY_PUBLISHED, since))
        .forEach(reply -> answered.add(reply.tweetId()));
    return match ->
        wanted == answered.contains(requireNonNullElse(details(match).editOf(), match.tweetId()));
  }

  /** Whether a later version of the post has taken its place. */
  public static Predicate<Event> superseded(boolean wanted) {
    return match -> wanted == Versions.isSuperseded(match);
  }

  private static Match details(Event match) {
    return match.detailsAs(Match.class);
  }
}
