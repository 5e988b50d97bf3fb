package dev.xsr.cli.stack;

import dev.xsr.aws.Services;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.state.Versioned;

/** A running stack. Commands use its tables and queues directly, as its functions do. */
public interface Stack {
  Services services();

  /** The base address of its routes, without a final slash. */
  String url();

  /** Invokes the function with this logical id in template.yaml, and waits for its answer. */
  <T> T invoke(String function, Object input, Class<T> answer);

  /** Tells the functions that settings or secrets changed, and says when that holds. */
  String settingsChanged();

  /** The customer's stored settings, or an error that says how to add them. */
  default Versioned<CustomerFile> settings(String customerId) {
    return services()
        .customers()
        .stored(customerId)
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no customer is called '"
                        + customerId
                        + "'; see 'xsr customer list', or add one with 'xsr customer apply FILE'"));
  }

  /** As {@link #settings}, for just the customer. */
  default Customer customer(String customerId) {
    return settings(customerId).value().customer();
  }
}
