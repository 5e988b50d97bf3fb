package dev.xsr.core.replies;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Replies;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** One customer's way to put a reply on X. Neither method throws for a provider's failure. */
public interface ReplyChannel {
  /**
   * An approved reply.
   *
   * @param key the same for every attempt under one approval, until it is {@link KeySpent}
   * @param sentAt when the intent to send it was recorded
   * @param actionId the provider's record of it, after {@link Unsettled}
   */
  record Submission(
      String inReplyTo,
      String account,
      String text,
      String key,
      Instant sentAt,
      @Nullable String actionId) {
    /** One that the provider has given no record of. */
    public Submission(String inReplyTo, String account, String text, String key, Instant sentAt) {
      this(inReplyTo, account, text, key, sentAt, null);
    }
  }

  /** What is known of a submission. */
  sealed interface Result {}

  /** It is on X. */
  record Published(@Nullable String replyId) implements Result {}

  /** It is not on X, and sending it again as it is would not help. */
  record Refused(String reason) implements Result {}

  /** It is not on X, and may be sent from {@code retryAt}, or soon if that is null. */
  record NotSent(String reason, @Nullable Instant retryAt) implements Result {}

  /** It may be on X. */
  record Unknown(String reason) implements Result {}

  /** As {@link NotSent}, but the provider would only repeat this answer under the same key. */
  @Internal
  record KeySpent(String reason, @Nullable Instant retryAt) implements Result {}

  /**
   * As {@link Unknown}, but the provider has a record of it that can be read again.
   *
   * @param active whether the provider is still working on it
   */
  @Internal
  record Unsettled(String reason, String actionId, boolean active) implements Result {}

  /** Sends it once. */
  Result post(Submission submission);

  /** Finds out what became of an earlier {@link #post}, in a way that cannot publish it twice. */
  Result settle(Submission submission);

  /** Gets a channel ready, before any intent is recorded. */
  interface Opener {
    /** Throws {@link NoCredentialsException}, or anything else for a failure that may pass. */
    ReplyChannel open(String customerId, Replies.Via via);
  }
}
