package dev.xsr.core.erasure;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.PostIds;
import dev.xsr.core.spelling.Spelling;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * Finds the imported posts that are stored under another id than X's: one that a spreadsheet
 * rounded, one with a letter before it, or one that stands in for an id that the file seemed to
 * lack. Each goes with the post that it is a copy of.
 */
record Misfiled(EventLog events, String customerId) {
  private static final String IMPORT = "import";

  /** Shorter words than these are anybody's, unless the author is the same too. */
  private static final int TELLING_LETTERS = 40;

  /** X's id for a post that is stored with letters round it. */
  static Optional<String> trueId(String storedId) {
    return PostIds.unwrapped(storedId).filter(digits -> !digits.equals(storedId));
  }

  /** Those stored under a rounding of one of {@code ids}, found by key. */
  Set<String> rounded(Collection<String> ids) {
    List<EventId> keys =
        ids.stream()
            .flatMap(id -> PostIds.roundings(id).stream())
            .distinct()
            .map(id -> EventId.match(customerId, id))
            .toList();
    Set<String> found = new TreeSet<>();
    events.findAll(keys).values().stream()
        .filter(event -> IMPORT.equals(event.detailsAs(Match.class).source()))
        .forEach(event -> found.add(event.tweetId()));
    return found;
  }

  /**
   * The others, found by reading the log from {@code since}. One with none of X's digits can be
   * told only by its words, so only beside a post of {@code stored}.
   */
  Set<String> search(Set<String> ids, Collection<Event> stored, Instant since) {
    List<Match> known = stored.stream().map(event -> event.detailsAs(Match.class)).toList();
    Set<String> found = new TreeSet<>();
    for (EventType type : EventType.matches()) {
      for (Event event : events.all(EventQuery.since(customerId, type, since))) {
        String id = event.tweetId();
        if (trueId(id).filter(ids::contains).isPresent()
            || (PostIds.unwrapped(id).isEmpty() && isCopy(event.detailsAs(Match.class), known))) {
          found.add(id);
        }
      }
    }
    return found;
  }

  private static boolean isCopy(Match match, List<Match> known) {
    String letters = letters(match);
    if (!IMPORT.equals(match.source()) || letters.isEmpty()) {
      return false;
    }
    String author = match.authorUsername();
    return known.stream()
        .filter(
            post -> PostIds.unwrapped(post.tweetId()).isPresent() && letters(post).equals(letters))
        .anyMatch(
            post ->
                author == null
                    ? letters.length() >= TELLING_LETTERS
                    : author.equalsIgnoreCase(Objects.toString(post.authorUsername(), "")));
  }

  private static String letters(Match match) {
    return Spelling.fold(match.text().replace("\\n", ""));
  }
}
