package dev.xsr.core.replies;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The details of {@code x_stream_reply_triaged}: what a team does with an item besides answering
 * it. These are numbered apart from a reply's steps, so that a note never spoils an approval's
 * version and the publisher never meets one. The newest holds the whole state, notes aside.
 *
 * @param dismissedAt how many steps the reply had when it was dismissed. A later step, such as an
 *     approval that raced with the dismissal, ends it
 * @param writer unique to the call that made it, which lets a retried put know its own row
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Triage(
    String tweetId,
    Action action,
    String actor,
    String writer,
    @Nullable Integer dismissedAt,
    @Nullable String assignee,
    @Nullable String note) {
  enum Action {
    DISMISSED,
    RESTORED,
    ASSIGNED,
    NOTED;

    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
