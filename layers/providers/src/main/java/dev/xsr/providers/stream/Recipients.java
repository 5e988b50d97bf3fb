package dev.xsr.providers.stream;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.routing.RuleTag;
import dev.xsr.core.state.Cache;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whose a line of the stream is, by the tags of the rules that it matched. */
public final class Recipients {
  private final Customers customers;
  private final @Nullable String fallback;
  private final Cache<String, List<Customer>> everyone;

  /** {@code fallback} gets the lines whose tags name no customer. */
  public Recipients(Customers customers, @Nullable String fallback, Clock clock) {
    this.customers = customers;
    this.fallback = fallback;
    this.everyone = new Cache<>(clock, Duration.ofSeconds(30));
  }

  /**
   * The customers that the tags name, as {@code xsr:ID:NAME}, {@code ID:NAME} or {@code ID}.
   * Failing that: the fallback; else those whose {@code upstream} lists a tag; else the only
   * customer.
   */
  List<String> of(List<String> tags) {
    List<String> named =
        tags.stream()
            .map(tag -> RuleTag.parse(tag).map(RuleTag::customerId).orElse(tag.split(":", 2)[0]))
            .distinct()
            .filter(id -> customers.find(id).isPresent())
            .toList();
    if (!named.isEmpty()
        || (!tags.isEmpty() && tags.stream().allMatch(tag -> RuleTag.parse(tag).isPresent()))) {
      return named;
    }
    if (fallback != null) {
      return List.of(fallback);
    }
    List<Customer> all = everyone.get("", this::readAll);
    return all.stream()
        .filter(
            customer -> all.size() == 1 || tags.stream().anyMatch(customer.upstream()::containsKey))
        .map(Customer::id)
        .toList();
  }

  private List<Customer> readAll() {
    List<Customer> all = new ArrayList<>();
    customers.after(null).forEach(stored -> all.add(stored.value().customer()));
    return all;
  }
}
