package dev.xsr.core.events;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.posts.Post;

/**
 * Names an event by what it records, so that doing a step again names the same event.
 *
 * @param step which step of the post's history, such as {@code match} or {@code consumed}
 */
public record EventId(String customerId, String tweetId, String step) {
  /** The id of a post's match. It holds no bucket: after a rule change it is still a duplicate. */
  public static EventId match(String customerId, String tweetId) {
    return new EventId(customerId, tweetId, "match");
  }

  /** Reads the form that {@link #toString} gives, or throws IllegalArgumentException. */
  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  public static EventId parse(String id) {
    String[] parts = id.split(":", 3);
    if (parts.length < 3
        || !Settings.isName(parts[0])
        || !Post.isId(parts[1])
        || parts[2].isEmpty()) {
      throw new IllegalArgumentException("an event id looks like acme:2105000000000000101:match");
    }
    return new EventId(parts[0], parts[1], parts[2]);
  }

  /** Another step of the same post. */
  public EventId sibling(String otherStep) {
    return new EventId(customerId, tweetId, otherStep);
  }

  @JsonValue
  @Override
  public String toString() {
    return customerId + ":" + tweetId + ":" + step;
  }
}
