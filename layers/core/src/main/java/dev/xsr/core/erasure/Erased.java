package dev.xsr.core.erasure;

import dev.xsr.core.events.EventId;
import java.time.Instant;

/**
 * The details of the event that says a post was erased.
 *
 * @param cause {@code notice} from a provider, {@code compliance}, {@code command}, or {@code copy}
 *     for a repost or another version of an erased post
 * @param checkFrom matches stored from this time on are yet to be checked for quotes of the post
 */
public record Erased(EventId eventId, String tweetId, String cause, Instant checkFrom) {
  public static final String STEP = "erased";

  /** The id that the event has, or would have. */
  public static EventId id(String customerId, String tweetId) {
    return new EventId(customerId, tweetId, STEP);
  }
}
