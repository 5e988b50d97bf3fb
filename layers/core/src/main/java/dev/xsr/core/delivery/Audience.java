package dev.xsr.core.delivery;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Destination;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of a customer's destinations get what. */
public final class Audience {
  private Audience() {}

  /** The ids of the destinations that take any of {@code topics}. */
  public static List<String> of(Customer customer, Destination.Topic... topics) {
    return customer.destinations().stream()
        .filter(destination -> !Collections.disjoint(destination.when(), List.of(topics)))
        .map(Destination::id)
        .toList();
  }

  /** Being urgent never hides a mention from a destination that takes mentions. */
  public static List<String> ofUrgent(Customer customer) {
    return of(customer, Destination.Topic.URGENT, Destination.Topic.BRAND_MENTION);
  }

  /** Those that ask for alerts or, where none does, those that get urgent mentions. */
  static List<String> ofAlerts(Customer customer) {
    List<String> asked = of(customer, Destination.Topic.ALERT);
    return asked.isEmpty() ? ofUrgent(customer) : asked;
  }

  /**
   * Who hears of an outage: of the destinations other than {@code failing}, those that take alerts,
   * or else those that get urgent mentions, or else all.
   */
  static List<String> ofOutage(Customer customer, @Nullable String failing) {
    return Stream.of(
            of(customer, Destination.Topic.ALERT),
            ofUrgent(customer),
            of(customer, Destination.Topic.values()))
        .map(ids -> ids.stream().filter(id -> !id.equals(failing)).toList())
        .filter(ids -> !ids.isEmpty())
        .findFirst()
        .orElse(List.of());
  }
}
