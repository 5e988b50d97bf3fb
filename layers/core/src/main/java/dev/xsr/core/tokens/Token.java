package dev.xsr.core.tokens;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a token. It holds nothing that could be used to sign in.
 *
 * @param customerId null for an admin token
 * @param name who holds it, as a reply's provenance shows
 */
public record Token(
    String id, @Nullable String customerId, Role role, String name, Instant createdAt) {
  /** Whether it opens this customer's data. */
  public boolean reaches(String customer) {
    return role == Role.ADMIN || customer.equals(customerId);
  }
}
