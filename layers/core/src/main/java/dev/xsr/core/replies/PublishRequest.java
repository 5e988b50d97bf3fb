package dev.xsr.core.replies;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.customers.Settings;
import dev.xsr.core.queues.Queued;
import java.util.UUID;

/**
 * The message on the replies queue. It only names a reply: the log says what, if anything, to do.
 */
public record PublishRequest(int v, String customerId, String correlationId, String tweetId)
    implements Queued {
  public PublishRequest {
    Settings.name("customerId", customerId);
    requireNonNull(correlationId, "correlationId is missing");
    requireNonNull(tweetId, "tweetId is missing");
  }

  public static PublishRequest of(String customerId, String tweetId) {
    return new PublishRequest(FORMAT, customerId, UUID.randomUUID().toString(), tweetId);
  }
}
