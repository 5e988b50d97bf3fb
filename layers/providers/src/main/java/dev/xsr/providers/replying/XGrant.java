package dev.xsr.providers.replying;

import java.time.Instant;

/**
 * What {@code xsr auth x} stores as the secret {@value #SECRET}. Never printed.
 *
 * @param refreshToken works once: each use brings the next
 */
public record XGrant(
    String clientId,
    String userId,
    String username,
    String accessToken,
    String refreshToken,
    Instant expiresAt) {
  public static final String SECRET = "x-oauth";

  /** The secret that holds the client secret of a confidential app. */
  public static final String CLIENT_SECRET = "x-client-secret";

  @Override
  public String toString() {
    return "XGrant[" + username + "]";
  }
}
