package dev.xsr.core.events;

import dev.xsr.core.classify.Tone;

/** The details of a mention's entry in the reply queue. It quotes nothing of the post. */
public record ReplyQueued(
    EventId eventId, String tweetId, double score, Tone tone, boolean urgent) {
  public static final String STEP = "reply_queued";
}
