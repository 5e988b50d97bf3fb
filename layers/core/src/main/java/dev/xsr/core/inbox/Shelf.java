package dev.xsr.core.inbox;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.replies.ReplyItem;
import dev.xsr.core.replies.ReplyState;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Where an item stands. Each is on exactly one shelf. */
@Internal
public enum Shelf {
  /** Mentions that need a person: to answer, to post by hand, or to settle. */
  WAITING,
  /** The same for leads. */
  LEADS,
  SPAM,
  /** Approved, and with the publisher. */
  SENDING,
  PUBLISHED,
  DISMISSED,
  REJECTED,
  /** Undecided when it was erased or corrected out of the queue. It is never listed. */
  GONE;

  /** Those that can be listed. */
  public static List<Shelf> shown() {
    return Stream.of(values()).filter(shelf -> shelf != GONE).toList();
  }

  static Shelf of(ReplyItem item) {
    ReplyState state = item.recordedState();
    boolean isOurs = item.bucket() == Bucket.BRAND_MENTION || item.bucket() == Bucket.LEAD_SIGNAL;
    if ((state == ReplyState.OPEN || state == ReplyState.DRAFTED)
        && (item.match().wasErased() || !isOurs)) {
      return GONE;
    }
    if (item.isDismissed()) {
      return DISMISSED;
    }
    if (state == ReplyState.PUBLISHED || state == ReplyState.REJECTED) {
      return valueOf(state.name());
    }
    if (item.isSending()) {
      return SENDING;
    }
    if (state == ReplyState.OPEN && item.match().tone() == Tone.SPAM) {
      return SPAM;
    }
    return item.bucket() == Bucket.LEAD_SIGNAL ? LEADS : WAITING;
  }

  /** Whether nobody need look at its items again, so that they may age out of the view. */
  boolean isClosed() {
    return this != WAITING && this != LEADS && this != SENDING;
  }

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
