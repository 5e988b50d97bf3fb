package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.core.delivery.Alerts;
import dev.xsr.core.delivery.BatchQueues;
import dev.xsr.core.drain.HandOff;
import dev.xsr.core.drain.UrgentBudget;

/** Wires the hand-off that the classifier and the drainer share. */
public final class HandOffs {
  private HandOffs() {}

  public static HandOff of(Services services) {
    return new HandOff(
        services.events(),
        queues(services),
        new UrgentBudget(services.state(), alerts(services)),
        services.clock());
  }

  public static BatchQueues queues(Services services) {
    return new BatchQueues(
        services.queue("urgent"), services.queue("deliveries"), services.clock());
  }

  public static Alerts alerts(Services services) {
    return new Alerts(services.state(), queues(services), services.metrics());
  }
}
