package dev.xsr.core.erasure;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a customer's daily check for deleted posts stands. Each step that works ends any problem.
 *
 * @param startedAt when the latest round began. It covers what was stored before then
 * @param after the position in the log up to which that round is done; null once all of it is
 * @param checked how many ids that round has had checked so far
 * @param erased how many of them were gone
 * @param last the latest round that was finished
 */
@Internal
public record CheckProgress(
    Instant startedAt,
    @Nullable String after,
    int checked,
    int erased,
    @Nullable Job job,
    @Nullable Problem problem,
    @Nullable Round last) {

  /**
   * A job at X.
   *
   * @param through the position of its last post; null if it reaches the round's end
   * @param linesDone how many lines of its results have been acted on
   */
  public record Job(String id, Instant at, int ids, @Nullable String through, int linesDone) {}

  /** Why the last step failed. */
  public record Problem(Instant at, String message) {}

  /** A finished round. */
  public record Round(Instant at, int checked, int erased) {}

  public static Key key(String customerId) {
    return Key.of("sweeps#" + customerId, "compliance");
  }

  /** The stored row, or at version 0 one whose first round is due. */
  public static Versioned<CheckProgress> read(StateStore state, String customerId) {
    return state
        .get(key(customerId), CheckProgress.class)
        .orElse(new Versioned<>(new CheckProgress(Instant.EPOCH, null, 0, 0, null, null, null), 0));
  }

  /** A new round, from before the first position. */
  public CheckProgress begun(Instant now) {
    return new CheckProgress(now, "0", 0, 0, null, null, last);
  }

  public CheckProgress with(@Nullable Job inHand) {
    return new CheckProgress(startedAt, after, checked, erased, inHand, null, last);
  }

  public CheckProgress plusErased(int more) {
    return new CheckProgress(startedAt, after, checked, erased + more, job, null, last);
  }

  /** With {@code more} ids checked, up to {@code position}, or for null to the round's end. */
  public CheckProgress past(@Nullable String position, int more, Instant now) {
    return new CheckProgress(
        startedAt,
        position,
        checked + more,
        erased,
        null,
        null,
        position == null ? new Round(now, checked + more, erased) : last);
  }

  public CheckProgress failed(Instant now, String message) {
    return new CheckProgress(
        startedAt, after, checked, erased, job, new Problem(now, message), last);
  }
}
