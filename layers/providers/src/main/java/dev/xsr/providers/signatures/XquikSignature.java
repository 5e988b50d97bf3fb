package dev.xsr.providers.signatures;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * Xquik's current scheme: {@code timestamp.nonce.body}, with the timestamp in milliseconds. Nonces
 * are not remembered, because a replayed post is a duplicate to the event log.
 */
final class XquikSignature implements Signature {
  static final String TIMESTAMP = "X-Xquik-Timestamp";
  private static final String NONCE = "X-Xquik-Nonce";
  private static final Pattern MILLIS = Pattern.compile("[0-9]{1,16}");

  // With a dot in it, a nonce could take over the start of a signed body.
  private static final Pattern PLAIN_NONCE = Pattern.compile("[\\w-]{1,128}");

  @Override
  public Optional<Refusal> check(Headers headers, byte[] body, List<String> secrets, Instant now) {
    String timestamp = headers.get(TIMESTAMP);
    String nonce = headers.get(NONCE);
    if (!MILLIS.matcher(timestamp).matches() || !PLAIN_NONCE.matcher(nonce).matches()) {
      return Optional.of(
          new Refusal(
              Refusal.Cause.SCHEME,
              TIMESTAMP
                  + " or "
                  + NONCE
                  + " is missing or malformed; a sender that signs only the body needs scheme xquik-body"));
    }
    return XquikBodySignature.checkDigest(headers, timestamp + "." + nonce + ".", body, secrets)
        .or(() -> Signature.checkClock(Instant.ofEpochMilli(Long.parseLong(timestamp)), now));
  }

  @Override
  public Map<String, String> sign(byte[] body, String secret, Instant now) {
    String timestamp = Long.toString(now.toEpochMilli());
    String nonce = UUID.randomUUID().toString().replace("-", "");
    return Map.of(
        TIMESTAMP,
        timestamp,
        NONCE,
        nonce,
        XquikBodySignature.HEADER,
        XquikBodySignature.digest(secret, timestamp + "." + nonce + ".", body));
  }
}
