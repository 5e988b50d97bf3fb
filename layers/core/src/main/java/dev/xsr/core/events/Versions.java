package dev.xsr.core.events;

import dev.xsr.core.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the newest version of an edited post. Each version has an id and a match of its own, and
 * all but the newest are blank and name their successor. Thread-safe.
 */
@Internal
public final class Versions {
  /** The field of a blank match that holds the id of a later version. */
  public static final String SUPERSEDED_BY = "supersededBy";

  /** X's ids are numbers that grow with time. */
  public static final Comparator<String> OLDEST_FIRST =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  /** X allows five edits. The bound is for an imported file whose versions name each other. */
  private static final int MAX_HOPS = 10;

  private record Successor(@Nullable String supersededBy) {}

  private final EventLog log;

  public Versions(EventLog log) {
    this.log = log;
  }

  /** Whether a later version has taken this match's place. */
  public static boolean isSuperseded(Event match) {
    return successor(match).isPresent();
  }

  /** The newest version's match, which may be of another bucket. Reads only if it is another. */
  public Event newest(Event match) {
    Event newest = match;
    for (int hops = 0; hops < MAX_HOPS; hops++) {
      Optional<Event> later = successor(newest).flatMap(log::find);
      if (later.isEmpty()) {
        break;
      }
      newest = later.get();
    }
    return newest;
  }

  /** The newest version of each, in the same order. */
  public List<Event> newest(List<Event> matches) {
    return matches.stream().map(this::newest).toList();
  }

  /**
   * The matches as an agent gets them. One that was edited after it was chosen keeps its id and
   * takes the newest version's details, or is left out if that version is there too.
   */
  public List<Event> current(List<Event> matches) {
    Set<EventId> shown = new HashSet<>(matches.stream().map(Event::id).toList());
    List<Event> current = new ArrayList<>();
    for (Event match : matches) {
      Event newest = newest(match);
      if (newest.id().equals(match.id()) || shown.add(newest.id())) {
        current.add(new Event(match.id(), match.type(), match.createdAt(), newest.detailsJson()));
      }
    }
    return current;
  }

  private static Optional<EventId> successor(Event match) {
    // Asked of every match in a drain, so most are ruled out without being parsed.
    return match.detailsJson().contains(SUPERSEDED_BY)
        ? Optional.ofNullable(match.detailsAs(Successor.class).supersededBy())
            .map(id -> EventId.match(match.customerId(), id))
        : Optional.empty();
  }
}
