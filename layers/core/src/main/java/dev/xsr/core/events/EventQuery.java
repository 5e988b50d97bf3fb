package dev.xsr.core.events;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One customer's events of one type.
 *
 * @param since the earliest time, inclusive
 * @param until the latest time, exclusive
 */
public record EventQuery(
    String customerId,
    EventType type,
    @Nullable Instant since,
    @Nullable Instant until,
    boolean newestFirst) {
  /** Everything from {@code since} on (all of it, for null), oldest first. */
  public static EventQuery since(String customerId, EventType type, @Nullable Instant since) {
    return new EventQuery(customerId, type, since, null, false);
  }

  /** Everything, newest first. */
  public static EventQuery newest(String customerId, EventType type) {
    return new EventQuery(customerId, type, null, null, true);
  }
}
