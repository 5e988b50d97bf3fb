package dev.xsr.core.routing;

import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.state.Versioned;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Each customer's classifier, compiled once per settings version. Thread-safe. */
public final class Classifiers {
  private record Compiled(long version, Classifier classifier) {}

  private final Map<String, Compiled> compiled = new ConcurrentHashMap<>();
  private final Function<Customer, Classifier> compiler;

  public Classifiers(Function<Customer, Classifier> compiler) {
    this.compiler = compiler;
  }

  Classifier of(Versioned<CustomerFile> settings) {
    Customer customer = settings.value().customer();
    return compiled
        .compute(
            customer.id(),
            (id, old) ->
                old != null && old.version() == settings.version()
                    ? old
                    : new Compiled(settings.version(), compiler.apply(customer)))
        .classifier();
  }
}
