package dev.xsr.core.customers;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.Internal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Whether work is done for a customer's id. It is apart from the settings, so that applying a file
 * resumes no one, and so that it outlasts a removal.
 *
 * @param pausedAt null unless it is paused
 * @param removing true from the start of a removal until that has finished
 * @param removedAt when an earlier customer of this id was removed
 * @param resumedAt when its last pause ended, which tells a run how far back it must read
 */
@Internal
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Standing(
    @Nullable Instant pausedAt,
    @Nullable String pausedBy,
    boolean removing,
    @Nullable Instant removedAt,
    @Nullable Instant resumedAt) {
  static final Standing ACTIVE = new Standing(null, null, false, null, null);

  /** A standing as commands and the API show it. */
  public record Pause(
      String customerId, boolean paused, @Nullable Instant pausedAt, @Nullable String pausedBy) {}

  public Pause asPause(String customerId) {
    return new Pause(customerId, paused(), pausedAt, pausedBy);
  }

  /** Whether nothing may go out or be paid for. */
  public boolean paused() {
    return pausedAt != null || removing;
  }

  /** Whether work that began at {@code madeAt} was a removed customer's. */
  boolean voids(Instant madeAt) {
    return removing || (removedAt != null && !madeAt.isAfter(removedAt));
  }
}
