package dev.xsr.providers.sync;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.rules.Dialect;
import java.util.List;

/**
 * One search that a customer file calls for.
 *
 * @param name {@code brand}, {@code competitors}, {@code leads} or a rule's name. Long lists of
 *     terms give several queries of one name
 */
public record Search(String name, String text) {
  /**
   * The customer's queries for X's stream, the brand first, each of at most {@code limit}
   * characters.
   *
   * @throws IllegalArgumentException if one rule or term does not fit
   */
  public static List<Search> of(Customer customer, int limit) {
    Searches searches = new Searches(customer, Dialect.X_STREAM, limit);
    if (!searches.unfit().isEmpty()) {
      throw new IllegalArgumentException(String.join("; ", searches.unfit().values()));
    }
    return searches.sendable();
  }
}
