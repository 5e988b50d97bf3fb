package dev.xsr.providers.signatures;

import dev.xsr.core.customers.Source;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One signing scheme. Implementations are thread-safe. */
public interface Signature {
  /** How far a signed timestamp may be from our clock, either way. */
  Duration WINDOW = Duration.ofMinutes(5);

  /** Why the delivery is refused, or empty if any of {@code secrets} signed these exact bytes. */
  Optional<Refusal> check(Headers headers, byte[] body, List<String> secrets, Instant now);

  /** The headers that the provider would send with {@code body}. */
  Map<String, String> sign(byte[] body, String secret, Instant now);

  /** The scheme that a source's settings name. */
  static Signature of(Source.Scheme scheme) {
    return switch (scheme) {
      case XQUIK -> new XquikSignature();
      case XQUIK_BODY -> new XquikBodySignature();
      case X -> new XSignature();
      case STANDARD_WEBHOOKS -> new StandardWebhooks();
    };
  }

  /** Refuses a correctly signed time that is outside the window. */
  static Optional<Refusal> checkClock(Instant signed, Instant now) {
    Duration off = Duration.between(signed, now).abs();
    return off.compareTo(WINDOW) <= 0
        ? Optional.empty()
        : Optional.of(
            new Refusal(
                Refusal.Cause.CLOCK,
                "the timestamp is "
                    + off.toSeconds()
                    + " s from our clock; the limit is "
                    + WINDOW.toSeconds()
                    + " s"));
  }
}
