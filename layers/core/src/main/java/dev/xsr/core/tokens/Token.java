package dev.xsr.core.tokens;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a token. It holds nothing that could be used to sign in.
 *
 * @param customerId null for an admin token, and for one that was made for several customers
 * @param name who holds it, as a reply's provenance shows
 * @param customerIds every customer that it opens; empty for an admin token, which opens all
 * @param expiresAt null if it never does
 */
public record Token(
    String id,
    @Nullable String customerId,
    Role role,
    String name,
    Instant createdAt,
    List<String> customerIds,
    @Nullable Instant expiresAt) {
  public Token {
    customerIds =
        customerIds == null ? Stream.ofNullable(customerId).toList() : List.copyOf(customerIds);
  }

  /** A token of one customer, or of an admin, that never expires. */
  public Token(String id, @Nullable String customerId, Role role, String name, Instant createdAt) {
    this(id, customerId, role, name, createdAt, Stream.ofNullable(customerId).toList(), null);
  }

  /** Whether it opens this customer's data. */
  public boolean reaches(String customer) {
    return role == Role.ADMIN || customerIds.contains(customer);
  }

  Token without(String customer) {
    List<String> rest = customerIds.stream().filter(other -> !other.equals(customer)).toList();
    return new Token(id, customerId, role, name, createdAt, rest, expiresAt);
  }
}
