package dev.xsr.core.classify;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Heads;

/** The seam between routing and whatever sorts posts. Implementations are thread-safe. */
public interface Classifier {
  /** Decides where {@code post} belongs, for the customer that this classifier was made for. */
  Classification classify(Post post);

  /** Compiles a customer's settings. Keep the result for as long as they do not change. */
  static Classifier of(Customer customer) {
    return Judge.of(customer, () -> Heads.UNTAUGHT);
  }
}
