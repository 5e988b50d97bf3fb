package dev.xsr.core.inbox;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.feed.QuerySearch;
import dev.xsr.core.replies.ReplyFilter;
import dev.xsr.core.replies.ReplyState;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which items to list. A null asks nothing.
 *
 * @param shelf null for the whole queue, less what is dismissed, spam or a lead that still waits
 * @param assignee a token's name, or "" for items that nobody has
 * @param since when it was queued or last acted on. Without it and a shelf, decided items are those
 *     of the last {@link ReplyFilter#WINDOW}; one that still waits is listed whatever its age
 */
@Internal
public record InboxFilter(
    @Nullable Shelf shelf,
    @Nullable ReplyState state,
    @Nullable Tone tone,
    @Nullable Boolean urgent,
    @Nullable String assignee,
    @Nullable QuerySearch search,
    @Nullable Instant since) {

  public static InboxFilter of(@Nullable Shelf shelf) {
    return new InboxFilter(shelf, null, null, null, null, null, null);
  }

  /** Whether these are all the published replies, which the log lists, newest first. */
  public boolean listsPublished() {
    return shelf == Shelf.PUBLISHED || (shelf == null && state == ReplyState.PUBLISHED);
  }

  /** Whether the counts alone can say how many it finds. */
  boolean isCountable() {
    return shelf != null && state == null && search == null && since == null && !listsPublished();
  }

  boolean takes(Facet facet) {
    Shelf at = facet.shelf();
    boolean inQueue =
        at != Shelf.GONE && at != Shelf.DISMISSED && at != Shelf.SPAM && at != Shelf.LEADS;
    // A reply that is being sent turns unknown by time alone, which no card shows.
    boolean mayBe = state == facet.state() || (state == ReplyState.UNKNOWN && at == Shelf.SENDING);
    return (shelf == null ? inQueue : shelf == at)
        && (state == null || mayBe)
        && (tone == null || tone == facet.tone())
        && (urgent == null || urgent == facet.urgent())
        && (assignee == null || assignee.equals(Objects.toString(facet.assignee(), "")));
  }

  /** All that can be told without the post's words. */
  boolean takes(Card card, Instant now) {
    boolean ages = shelf == null && !listsPublished() && card.facet().shelf().isClosed();
    Instant from =
        Optional.ofNullable(since).orElse(ages ? now.minus(ReplyFilter.WINDOW) : Instant.EPOCH);
    return takes(card.facet()) && card.touchedAt() >= from.toEpochMilli();
  }
}
