package dev.xsr.core.erasure;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Edited;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.events.Versions;
import dev.xsr.core.posts.Post;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Blanks the versions of a post that an edit has replaced. Safe to repeat, and thread-safe.
 *
 * <p>Each later version is stored, then named among the first version's steps, and then reads all
 * that are named there. So of two that arrive at once or out of order, at least one sees both. A
 * first version cannot tell that it was edited: as in erasure, a blank match takes its key, and
 * storing a post needs no check.
 */
@Internal
public final class Edits {
  private static final int PAGE = 1000;

  private final EventLog events;
  private final Redactor redactor;
  private final Clock clock;

  public Edits(EventLog events, Clock clock) {
    this.events = events;
    this.redactor = new Redactor(events);
    this.clock = clock;
  }

  /**
   * Notes that {@code versionId} is an edit of {@code firstId}. If it is at hand, store it first.
   */
  public void record(String customerId, String firstId, String versionId) {
    if (!Post.isId(firstId) || firstId.equals(versionId)) {
      return; // From a file that was made by hand.
    }
    Edited edited = new Edited(EventId.match(customerId, versionId), firstId, versionId);
    events.append(Event.of(edited.id(), EventType.EDITED, clock, edited));
    var unused = supersede(customerId, firstId);
  }

  /**
   * Records the edits in the log from the position {@code after} on, for those that a release which
   * did not follow edits has stored. It tells {@code reached} its position now and then, and
   * returns where it stopped, or null at the end.
   */
  @Nullable String catchUp(
      String customerId, String after, BooleanSupplier hasTime, Consumer<String> reached) {
    Iterator<Event> matches =
        Timeline.read(
            events,
            EventType.matches().stream()
                .map(type -> EventQuery.since(customerId, type, null))
                .toList(),
            after,
            PAGE);
    String position = after;
    int recorded = 0;
    while (matches.hasNext() && hasTime.getAsBoolean()) {
      Event event = matches.next();
      Match match = event.detailsAs(Match.class);
      String firstId = match.editOf();
      if (firstId != null && !match.wasErased()) {
        record(customerId, firstId, event.tweetId());
        if (++recorded % Bookmark.STRIDE == 0) {
          reached.accept(event.position());
        }
      }
      position = event.position();
    }
    return matches.hasNext() ? position : null;
  }

  /** Blanks all known versions of an edited post but the newest, and returns their ids. */
  List<String> supersede(String customerId, String firstId) {
    List<String> later = laterVersions(customerId, firstId);
    if (later.isEmpty()) {
      return List.of();
    }
    String newest = later.get(later.size() - 1);
    List<String> replaced = new ArrayList<>(later.subList(0, later.size() - 1));
    replaced.add(0, firstId);
    for (String id : replaced) {
      Event placeholder =
          Event.of(
              EventId.match(customerId, id),
              EventType.NOISE,
              clock,
              Blanks.placeholder(id, newest));
      redactor.post(events.append(placeholder).stored(), step -> Blanks.superseded(step, newest));
    }
    return replaced;
  }

  /** The ids of a post's known edits, oldest first. */
  List<String> laterVersions(String customerId, String firstId) {
    return events.history(customerId, firstId).stream()
        .filter(step -> step.type() == EventType.EDITED)
        .map(step -> step.detailsAs(Edited.class).versionId())
        .sorted(Versions.OLDEST_FIRST)
        .toList();
  }
}
