package dev.xsr.core.inbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.xsr.core.events.Match;
import dev.xsr.core.replies.ReplyItem;
import dev.xsr.core.tokens.Sha256;
import java.util.HexFormat;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the view keeps of an item. It holds none of the post's words.
 *
 * @param postId the id of the post's newest version
 * @param score in ten-thousandths
 * @param queuedAt in milliseconds, as is {@code touchedAt}
 * @param author a hash of the author's handle or id; null if neither is known, or once erased
 */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({
  "id",
  "postId",
  "facet",
  "score",
  "queuedAt",
  "touchedAt",
  "steps",
  "triages",
  "author"
})
record Card(
    String id,
    String postId,
    Facet facet,
    int score,
    long queuedAt,
    long touchedAt,
    int steps,
    int triages,
    @Nullable String author) {

  static Card of(ReplyItem item) {
    Match match = item.match();
    return new Card(
        item.tweetId(),
        match.tweetId(),
        new Facet(
            Shelf.of(item), item.recordedState(), match.tone(), match.urgent(), item.assignee()),
        (int) Math.round(match.score() * 10_000),
        item.queuedAt().toEpochMilli(),
        item.touchedAt().toEpochMilli(),
        item.steps(),
        item.triages(),
        authorOf(match));
  }

  /** The card of a post that is no longer an item at all. */
  Card gone() {
    Facet nowhere = new Facet(Shelf.GONE, facet.state(), facet.tone(), false, null);
    return new Card(id, postId, nowhere, score, queuedAt, touchedAt, steps, triages, null);
  }

  /**
   * Its place on its shelf, which sorts as text: urgent first, then by falling score, then oldest
   * first. The dismissed stand latest first, so that a slip is found at the top.
   */
  String rank() {
    return facet.shelf() == Shelf.DISMISSED
        ? latestFirst()
        : (facet.urgent() ? "0" : "1") + digits(10_000 - score, 5) + digits(queuedAt, 13) + id;
  }

  String latestFirst() {
    return digits(9_999_999_999_999L - touchedAt, 13) + id;
  }

  private static String digits(long number, int width) {
    String text = Long.toString(Math.max(0, number));
    return "0".repeat(Math.max(0, width - text.length())) + text;
  }

  private static @Nullable String authorOf(Match match) {
    String name =
        match.authorUsername() == null ? match.toPost().author().id() : match.authorUsername();
    return name == null
        ? null
        : HexFormat.of().formatHex(Sha256.of(name.toLowerCase(Locale.ROOT).getBytes(UTF_8)), 0, 6);
  }
}
