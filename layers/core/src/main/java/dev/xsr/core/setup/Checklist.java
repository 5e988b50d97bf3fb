package dev.xsr.core.setup;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.routing.SourceActivity;
import java.util.List;

/** What stands between a customer's settings and a delivered batch. */
@Internal
public final class Checklist {
  /**
   * One thing to have done.
   *
   * @param detail what to do about it, or once it is done, what was
   */
  public record Item(String step, boolean done, String detail) {}

  private Checklist() {}

  /** The steps in the order that they are taken. */
  public static List<Item> of(
      Customer customer,
      List<CustomerSecrets.Need> secrets,
      SourceActivity activity,
      EventLog log) {
    // An import or a test post proves nothing about the source.
    boolean heard =
        activity.lastDeliveries(customer.id()).stream()
            .map(SourceActivity.LastDelivery::sourceId)
            .anyMatch(
                id ->
                    customer.source(id).isPresent()
                        || List.of(Silence.POLL, Silence.STREAM).contains(id));
    List<String> lacking =
        secrets.stream()
            .filter(CustomerSecrets.Need::lacking)
            .map(CustomerSecrets.Need::name)
            .toList();
    boolean source =
        !customer.sources().isEmpty()
            || customer.poll().via() != null
            || customer.stream().via() != null;
    boolean destination = !customer.destinations().isEmpty();
    return List.of(
        item("source", source, "A source is connected.", "Connect a source, for posts to come by."),
        item(
            "destination",
            destination,
            "A destination is connected.",
            "Connect a destination, unless you only read posts here or an agent pulls them."),
        item(
            "secrets",
            lacking.isEmpty() && (source || destination),
            "Every secret that is needed is stored.",
            lacking.isEmpty()
                ? "Store the secrets of the source and the destination."
                : "Store these secrets: " + String.join(", ", lacking) + "."),
        item(
            "posts",
            heard,
            "The source has delivered.",
            "The source has delivered nothing yet. Apply the provider's plan, or start your sender."),
        item(
            "delivery",
            !log.page(EventQuery.newest(customer.id(), EventType.DELIVERED), null, 1)
                .items()
                .isEmpty(),
            "A batch has been delivered.",
            "No batch has been delivered yet. Send the test post, which goes at once."));
  }

  private static Item item(String step, boolean done, String was, String todo) {
    return new Item(step, done, done ? was : todo);
  }
}
