package dev.xsr.core.events;

/** The details of the marker that gives a match to exactly one batch. */
public record Consumed(EventId eventId, String tweetId, String batchId) {
  public static final String STEP = "consumed";
}
