package dev.xsr.core.delivery;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The details of an {@code x_stream_delivered} or {@code x_stream_delivery_failed} event.
 *
 * @param attempt counted from 1, and again from 1 after a redrive
 * @param status the HTTP status, if there was one
 * @param reply the start of the receiver's reply. Erasure blanks it
 * @param error what went wrong; null for a success
 * @param retryAt when the next attempt is due; null if there will be none
 */
public record Outcome(
    String batchId,
    String batchType,
    String destination,
    int attempt,
    @Nullable Integer status,
    long durationMs,
    @Nullable String reply,
    @Nullable String error,
    @Nullable Instant retryAt) {

  /** The answer in a line, for a person. */
  public String describe() {
    return requireNonNullElse(error, "HTTP " + status)
        + (reply == null || reply.isBlank() ? "" : ": " + reply.strip());
  }
}
