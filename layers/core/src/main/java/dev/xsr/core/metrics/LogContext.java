package dev.xsr.core.metrics;

import java.util.List;
import org.slf4j.MDC;

/** Names the customer, post and delivery on every log line that this thread writes until closed. */
public final class LogContext implements AutoCloseable {
  private static final List<String> KEYS = List.of("customer_id", "tweet_id", "correlation_id");

  private LogContext() {}

  /** Starts naming a customer and the delivery or run that the work came from. */
  public static LogContext of(String customerId, String correlationId) {
    MDC.put("customer_id", customerId);
    MDC.put("correlation_id", correlationId);
    return new LogContext();
  }

  /** Also names a post, until the open context is closed. */
  public static void post(String tweetId) {
    MDC.put("tweet_id", tweetId);
  }

  @Override
  public void close() {
    KEYS.forEach(MDC::remove);
  }
}
