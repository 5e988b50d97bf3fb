package dev.xsr.core.queues;

import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The message should come back later. It is expected, so no stack trace is logged. */
public final class RetryLaterException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable Duration delay;

  /** With a null {@code delay}, the queue's own backoff applies. */
  public RetryLaterException(String reason, @Nullable Duration delay) {
    super(reason);
    this.delay = delay;
  }

  public Optional<Duration> delay() {
    return Optional.ofNullable(delay);
  }
}
