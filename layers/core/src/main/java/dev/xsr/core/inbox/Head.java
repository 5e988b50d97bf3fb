package dev.xsr.core.inbox;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.xsr.core.events.EventType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The one mutable row of a customer's view. Replacing it commits cards, counts and progress
 * together.
 *
 * @param revision how many times a card has changed
 * @param recent the ids of the last cards to change, the latest last
 */
record Head(
    Map<Order, List<Leaf>> leaves,
    List<Count> counts,
    long revision,
    List<String> recent,
    Progress progress) {

  /**
   * A row of cards.
   *
   * @param from its first key
   * @param facets the {@link Facet#bit}s of its cards
   */
  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"from", "name", "facets"})
  record Leaf(String from, String name, long facets) {}

  @JsonFormat(shape = JsonFormat.Shape.ARRAY)
  @JsonPropertyOrder({"facet", "items"})
  record Count(Facet facet, int items) {}

  /**
   * How far the log has been read.
   *
   * @param readTo where the next reading starts
   * @param settledTo before this, the log has been read long enough after it was written
   * @param unfinished a reading that ran out of time
   */
  record Progress(Instant readTo, Instant settledTo, Instant tidiedAt, @Nullable Pass unfinished) {}

  /**
   * One reading of the log.
   *
   * @param left for each type still to read, the position reached, or "" at its start
   */
  record Pass(Instant from, Instant began, Map<EventType, String> left) {}

  /** A view that has read nothing. Its revision goes on, so that every reader starts again. */
  static Head empty(long revision) {
    return new Head(
        Map.of(),
        List.of(),
        revision,
        List.of(),
        new Progress(Instant.EPOCH, Instant.EPOCH, Instant.EPOCH, null));
  }
}
