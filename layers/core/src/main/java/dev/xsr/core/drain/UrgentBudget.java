package dev.xsr.core.drain;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.delivery.Alert;
import dev.xsr.core.delivery.Alerts;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** How many mentions may wake a customer's agent at once in one UTC day. Thread-safe. */
public final class UrgentBudget {
  /** A day's row has room for about this many posts, so a cap this high is taken as none. */
  private static final int UNCAPPED = 10_000;

  private final StateStore state;
  private final Alerts alerts;

  public UrgentBudget(StateStore state, Alerts alerts) {
    this.state = state;
    this.alerts = alerts;
  }

  /**
   * Says whether the mention has a place, and tells the customer the first time that one has not.
   * The day is that on which it was stored, so asking again later gives the same answer.
   */
  boolean admits(Customer customer, Candidate mention) {
    int cap = customer.urgent().dailyCap();
    String day = LocalDate.ofInstant(mention.createdAt(), ZoneOffset.UTC).toString();
    String tweetId = mention.id().tweetId();
    if (cap >= UNCAPPED
        || state.claim(
            new Key("budget#" + customer.id(), day, Duration.ofDays(30)), tweetId, cap)) {
      return true;
    }
    if (cap > 0) {
      String message =
          "The cap of %d urgent mentions for %s (UTC) is used up. Further ones that day come with the engagement run."
              .formatted(cap, day);
      alerts.raise(customer, "urgent-cap-" + day, new Alert("urgent_cap", message, tweetId));
    }
    return false;
  }
}
