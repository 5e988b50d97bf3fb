package dev.xsr.core.inbox;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.replies.ReplyState;
import org.jspecify.annotations.Nullable;

/** All that a filter can ask of an item without reading its post. Items are counted by it. */
@JsonFormat(shape = JsonFormat.Shape.ARRAY)
@JsonPropertyOrder({"shelf", "state", "tone", "urgent", "assignee"})
record Facet(Shelf shelf, ReplyState state, Tone tone, boolean urgent, @Nullable String assignee) {
  /** One bit of 64, the same in every process, by which a leaf says what it may hold. */
  long bit() {
    int hash = (shelf.name() + state.name() + tone.name() + urgent + assignee).hashCode();
    return 1L << ((hash * 0x9E3779B9) >>> 26);
  }
}
