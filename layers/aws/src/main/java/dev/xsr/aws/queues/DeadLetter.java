package dev.xsr.aws.queues;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A message that could not be handled.
 *
 * @param customerId null if the body does not tell
 * @param body the message exactly as it was queued
 */
public record DeadLetter(
    String id,
    String queue,
    @Nullable String customerId,
    Instant failedAt,
    String reason,
    String body) {}
