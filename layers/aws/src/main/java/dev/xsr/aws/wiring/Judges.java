package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.learning.Models;

/** Wires the classifier as a stack runs it, so that a trial gives what routing would. */
@Internal
public final class Judges {
  private Judges() {}

  /** A customer's settings, with what it has taught the reader. */
  public static Judge of(Services services, Customer customer) {
    return Judge.of(
        customer,
        new Models(services.state(), services.clock())
            .heads(customer.id(), Services.CACHE_LIFETIME),
        services.metrics());
  }
}
