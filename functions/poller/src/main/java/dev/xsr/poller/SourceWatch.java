package dev.xsr.poller;

import dev.xsr.aws.Services;
import dev.xsr.aws.status.SourceHealth;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.delivery.Outages;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.health.Health;
import dev.xsr.core.health.HealthLog;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.providers.polling.PollReport;
import dev.xsr.providers.polling.Poller;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** Raises the alerts for sources that are failing or have recovered. */
final class SourceWatch implements Chore {
  /**
   * Anyone can send a bad signature, and so make a source fail until its next delivery. For this
   * long after one alert, another therefore waits until its outage has lasted.
   */
  private static final Duration WARY = Duration.ofDays(1);

  private static final Duration LASTING = Duration.ofMinutes(30);

  private final Services services;
  private final Outages outages;

  SourceWatch(Services services) {
    this.services = services;
    this.outages = new Outages(services.state(), HandOffs.alerts(services));
  }

  @Override
  public void run(Visit visit) {
    if (visit.standing().paused()) {
      return;
    }
    Customer customer = visit.customer();
    Map<Health.Part, Health> stored = new HealthLog(services.state()).of(customer.id());
    List<SourceActivity.LastDelivery> deliveries =
        new SourceActivity(services.state(), services.clock()).lastDeliveries(customer.id());
    for (Source source : customer.sources()) {
      watch(
          customer,
          source.id(),
          stored,
          SourceHealth.catchUp(services, customer, source, stored, deliveries));
    }
    if (customer.poll().via() != null) {
      Poller.last(services.state(), customer.id())
          .ifPresent(poll -> watch(customer, Silence.POLL, stored, health -> after(poll, health)));
    }
  }

  private static Health after(PollReport poll, Health health) {
    if (poll.ending() != PollReport.Ending.FAILED) {
      return health.ended();
    }
    return poll.at().equals(health.lastErrorAt())
        ? health
        : health.failed(String.valueOf(poll.problem()), poll.at());
  }

  private void watch(
      Customer customer,
      String sourceId,
      Map<Health.Part, Health> stored,
      UnaryOperator<Health> change) {
    Health row = stored.get(Health.Part.source(sourceId));
    if (row == null || row.failing() || row.mended() != null || !change.apply(row).equals(row)) {
      outages.note(
          customer, Health.Part.source(sourceId), was -> announcedIfDue(change.apply(was)));
    }
  }

  private Health announcedIfDue(Health health) {
    Instant now = services.clock().instant();
    Health.Outage outage = health.outage();
    Instant announcedAt = health.announcedAt();
    boolean due =
        outage != null
            && (announcedAt == null
                || announcedAt.plus(WARY).isBefore(now)
                || outage.since().plus(LASTING).isBefore(now));
    return due ? health.announcing(now) : health;
  }
}
