package dev.xsr.core.routing;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.json.Json;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Each customer's classifier, compiled again when its settings change. Thread-safe. */
public final class Classifiers {
  // Not by version: a new customer under a removed one's id counts from 1 again.
  private record Compiled(Customer settings, boolean paused, Classifier classifier) {}

  private final Map<String, Compiled> compiled = new ConcurrentHashMap<>();
  private final Function<Customer, Classifier> compiler;

  public Classifiers(Function<Customer, Classifier> compiler) {
    this.compiler = compiler;
  }

  /** A paused customer's classifier asks for no second opinion, which would be paid for. */
  Classifier of(Customer customer, boolean paused) {
    return compiled
        .compute(
            customer.id(),
            (id, old) ->
                new Compiled(
                    customer,
                    paused,
                    old != null
                            && old.paused() == paused
                            && Objects.equals(old.settings(), customer)
                        ? old.classifier()
                        : compiler.apply(paused ? withoutSecondOpinion(customer) : customer)))
        .classifier();
  }

  private static Customer withoutSecondOpinion(Customer customer) {
    ObjectNode settings = Json.mapper().valueToTree(customer);
    return Json.mapper().convertValue(settings.without("secondOpinion"), Customer.class);
  }
}
