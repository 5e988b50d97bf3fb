package dev.xsr.core.replies;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.events.EventType;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The details of every event after {@code x_stream_reply_queued}.
 *
 * @param actor the person, agent or part of the router that took the step
 * @param writer unique to the call that made it, which lets a retried put know its own row
 * @param text the draft, or the exact text that was approved
 * @param note a rejection's note, or why a reply failed, waits or is unknown
 * @param draftedBy on an approval: who wrote the draft that it started from
 * @param edited on an approval: whether its text differs from that draft
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
record ReplyStep(
    String tweetId,
    String actor,
    String writer,
    @Nullable String text,
    @Nullable String note,
    Replies.@Nullable Via via,
    @Nullable String draftedBy,
    @Nullable Boolean edited,
    @Nullable String url,
    @Nullable Attempt attempt) {

  /**
   * What the publisher sends, or has sent.
   *
   * @param inReplyTo the version of the post that it answers
   * @param key the idempotency key, for a provider that takes one
   * @param actionId the provider's record of it, once known
   * @param notBefore the end of a wait that the provider asked for
   */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  record Attempt(
      String inReplyTo, String key, @Nullable String actionId, @Nullable Instant notBefore) {
    Attempt(String inReplyTo, String key) {
      this(inReplyTo, key, null, null);
    }
  }

  /** The types of event that carry a step. */
  static final List<EventType> TYPES =
      List.of(
          EventType.REPLY_DRAFTED,
          EventType.REPLY_APPROVED,
          EventType.REPLY_REJECTED,
          EventType.REPLY_SENDING,
          EventType.REPLY_DEFERRED,
          EventType.REPLY_UNKNOWN,
          EventType.REPLY_FAILED,
          EventType.REPLY_PUBLISHED);

  static ReplyStep by(String tweetId, String actor) {
    return new ReplyStep(
        tweetId, actor, UUID.randomUUID().toString(), null, null, null, null, null, null, null);
  }

  ReplyStep withText(String value) {
    return new ReplyStep(tweetId, actor, writer, value, note, via, draftedBy, edited, url, attempt);
  }

  ReplyStep withNote(@Nullable String value) {
    return new ReplyStep(tweetId, actor, writer, text, value, via, draftedBy, edited, url, attempt);
  }

  ReplyStep withVia(Replies.Via value) {
    return new ReplyStep(
        tweetId, actor, writer, text, note, value, draftedBy, edited, url, attempt);
  }

  ReplyStep withDraft(String by, boolean changed) {
    return new ReplyStep(tweetId, actor, writer, text, note, via, by, changed, url, attempt);
  }

  ReplyStep withUrl(@Nullable String value) {
    return new ReplyStep(
        tweetId, actor, writer, text, note, via, draftedBy, edited, value, attempt);
  }

  ReplyStep withAttempt(Attempt value) {
    return new ReplyStep(tweetId, actor, writer, text, note, via, draftedBy, edited, url, value);
  }
}
