package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Duration;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells a customer something once, however many callers notice it. Thread-safe. */
public final class Alerts {
  private static final Logger LOG = LoggerFactory.getLogger(Alerts.class);

  record Raised(Alert alert, boolean queued) {}

  private final StateStore state;
  private final BatchQueues queues;
  private final Metrics metrics;

  public Alerts(StateStore state, BatchQueues queues, Metrics metrics) {
    this.state = state;
    this.queues = queues;
    this.metrics = metrics;
  }

  /**
   * Raises the alert called {@code id}. The first caller's wording is stored before anything is
   * sent, so callers that race queue copies of one message, which the dispatcher delivers once.
   */
  public void raise(Customer customer, String id, Alert alert) {
    raise(customer.id(), id, alert, Audience.ofAlerts(customer));
  }

  /** The same, to destinations of the caller's choosing. */
  @Internal
  public void raise(String customerId, String id, Alert alert, List<String> destinations) {
    Key key = new Key("alerts#" + customerId, id, Duration.ofDays(30));
    Raised raised =
        state.update(key, Raised.class, stored -> stored.orElse(new Raised(alert, false))).value();
    if (!raised.queued()) {
      queues.send(customerId, id, Batch.ALERT, List.of(), destinations, raised.alert());
      state.update(key, Raised.class, unused -> new Raised(raised.alert(), true));
      LOG.warn("alert {}: {}", id, raised.alert().message());
      metrics.count("Alerts");
    }
  }
}
