package dev.xsr.core.routing;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.posts.Author;
import java.util.Optional;

/** Finds the follower count that a delivery left out. */
public interface Followers {
  /** The count, if it can be had at once. Never throws: the post matters more than the count. */
  Optional<Long> of(Customer customer, Author author);

  /** The author with whatever a lookup adds at once. Never throws. */
  default Author complete(Customer customer, Author author) {
    return of(customer, author).map(author::withFollowers).orElse(author);
  }
}
