package dev.xsr.core.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.tokens.Sha256;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A secret and, for a while after a rotation, the one before it. Never printed.
 *
 * @param recipient a digest of whom the settings sent it to when it was stored; null if that is not
 *     known
 */
public record Secret(
    String value,
    @Nullable String previous,
    @Nullable Instant previousUntil,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String recipient) {
  /** How long the value before a rotation stays valid, unless told otherwise. */
  public static final Duration GRACE = Duration.ofHours(24);

  /** A secret that is tied to no recipient. */
  public Secret(String value, @Nullable String previous, @Nullable Instant previousUntil) {
    this(value, previous, previousUntil, null);
  }

  /** A secret with no history. */
  public static Secret of(String value) {
    return new Secret(value, null, null);
  }

  /** The values that a signature may be made with at {@code now}, the current one first. */
  public List<String> validAt(Instant now) {
    return previous != null && previousUntil != null && now.isBefore(previousUntil)
        ? List.of(value, previous)
        : List.of(value);
  }

  /** Whether it may be sent to {@code to}. */
  public boolean isFor(String to) {
    return recipient == null || recipient.equals(digest(to));
  }

  Secret tiedTo(@Nullable String to) {
    return new Secret(value, previous, previousUntil, to == null ? null : digest(to));
  }

  // An address can be long, and two of the longest values leave little room in a parameter.
  private static String digest(String to) {
    return HexFormat.of().formatHex(Sha256.of(to.getBytes(UTF_8)), 0, 16);
  }

  /** Moves on to {@code next}. Setting the same value again can shorten the grace, no more. */
  Secret rotate(String next, Instant graceEnd) {
    if (!next.equals(value)) {
      return new Secret(next, value, graceEnd);
    }
    return previousUntil != null && graceEnd.isBefore(previousUntil)
        ? new Secret(value, previous, graceEnd)
        : this;
  }

  @Override
  public String toString() {
    return "Secret[hidden]";
  }
}
