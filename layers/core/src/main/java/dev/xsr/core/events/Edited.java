package dev.xsr.core.events;

import dev.xsr.core.Internal;

/**
 * The details of the event, among the steps of a post's first version, that names a later one.
 *
 * @param eventId the match of the later version
 * @param tweetId the first version
 */
@Internal
public record Edited(EventId eventId, String tweetId, String versionId) {
  /** The id that this event has. */
  public EventId id() {
    return new EventId(eventId.customerId(), tweetId, "edited:" + versionId);
  }
}
