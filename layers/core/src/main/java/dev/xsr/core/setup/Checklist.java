package dev.xsr.core.setup;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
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
  public static List<Item> of(Customer customer, List<CustomerSecrets.Need> secrets, EventLog log) {
    boolean posts = EventType.matches().stream().anyMatch(type -> has(log, customer, type));
    List<String> lacking =
        secrets.stream()
            .filter(CustomerSecrets.Need::lacking)
            .map(CustomerSecrets.Need::name)
            .toList();
    boolean source = !customer.sources().isEmpty() || customer.poll().via() != null;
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
            posts,
            "Posts have arrived.",
            "No post has arrived yet. Apply the provider's plan, or send a test post."),
        item(
            "delivery",
            has(log, customer, EventType.DELIVERED),
            "A batch has been delivered.",
            "No batch has been delivered yet. An urgent mention goes at once, others with a run."));
  }

  private static Item item(String step, boolean done, String was, String todo) {
    return new Item(step, done, done ? was : todo);
  }

  private static boolean has(EventLog log, Customer customer, EventType type) {
    return !log.page(EventQuery.newest(customer.id(), type), null, 1).items().isEmpty();
  }
}
