package dev.xsr.core.delivery;

import com.fasterxml.jackson.annotation.JsonInclude;
import org.jspecify.annotations.Nullable;

/**
 * Something that the customer is told once.
 *
 * @param kind such as {@code urgent_cap}, {@code spike} or {@code destination_failing}
 * @param tweetId the post that set it off, if one did, beside which its deliveries are recorded
 * @param subject the id of the source or destination that it is about, if any
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Alert(
    String kind, String message, @Nullable String tweetId, @Nullable String subject) {
  /** An alert about no source or destination. */
  public Alert(String kind, String message, @Nullable String tweetId) {
    this(kind, message, tweetId, null);
  }
}
