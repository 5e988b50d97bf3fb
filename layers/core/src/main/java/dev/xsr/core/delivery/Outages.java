package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.health.Health;
import dev.xsr.core.health.HealthLog;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.state.StateStore;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Tells a customer once that a source or destination is failing, and once that it has recovered.
 * What is owed stands in the part's row before it is raised, so after a crash the next note makes
 * it good. Thread-safe.
 */
@Internal
public final class Outages {
  private final HealthLog log;
  private final Alerts alerts;

  public Outages(StateStore state, Alerts alerts) {
    this.log = new HealthLog(state);
    this.alerts = alerts;
  }

  /** Changes the part's health, and raises whatever alerts it then calls for. */
  public void note(Customer customer, Health.Part part, UnaryOperator<Health> change) {
    Health health = log.change(customer.id(), part, change);
    String name = "The " + part.side().label() + " " + part.id();
    Health.Outage mended = health.mended();
    if (mended != null) {
      String message =
          "%s works again, after failing from %s."
              .formatted(name, Timestamps.format(mended.since()));
      raise(customer, part, "recovered", mended, message);
      log.change(customer.id(), part, now -> now.told(mended));
    }
    Health.Outage outage = health.outage();
    if (outage != null && outage.announced()) {
      String message =
          "%s is failing: %s. See Operations in the dashboard.".formatted(name, health.lastError());
      raise(customer, part, "failing", outage, message);
    }
  }

  private void raise(
      Customer customer, Health.Part part, String news, Health.Outage outage, String message) {
    List<String> audience =
        Audience.ofOutage(customer, part.side() == Health.Side.DESTINATION ? part.id() : null);
    alerts.raise(
        customer.id(),
        news + "-" + outage.id(),
        new Alert(part.side().label() + "_" + news, message, null, part.id()),
        audience);
  }
}
