package dev.xsr.providers.intake;

import dev.xsr.providers.signatures.Headers;

/** One request to a webhook route, with its body exactly as it was sent. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and too large to copy.
public record Delivery(
    String customerId, String sourceId, Headers headers, byte[] body, String correlationId) {}
