package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.AllDeadLetters;
import dev.xsr.aws.queues.RetryNow;
import dev.xsr.core.Internal;
import dev.xsr.core.delivery.Alerts;
import dev.xsr.core.delivery.BatchQueues;
import dev.xsr.core.delivery.Held;
import dev.xsr.core.delivery.Retrying;
import dev.xsr.core.delivery.Samples;
import dev.xsr.core.drain.HandOff;
import dev.xsr.core.drain.UrgentBudget;
import java.util.List;

/** Wires the ways in which functions and commands hand work to the dispatcher. */
public final class HandOffs {
  private HandOffs() {}

  public static HandOff of(Services services) {
    return new HandOff(
        services.events(),
        queues(services),
        new UrgentBudget(services.state(), alerts(services)),
        new Held(services.state(), queues(services)),
        services.clock());
  }

  public static BatchQueues queues(Services services) {
    return new BatchQueues(
        services.queue("urgent"), services.queue("deliveries"), services.clock());
  }

  @Internal
  public static Samples samples(Services services) {
    return new Samples(services.state(), queues(services), services.clock());
  }

  @Internal
  public static RetryNow retryNow(Services services) {
    return new RetryNow(
        new Retrying(services.state()),
        queues(services),
        new AllDeadLetters(List.of(services.queue("urgent"), services.queue("deliveries"))));
  }

  public static Alerts alerts(Services services) {
    return new Alerts(services.state(), queues(services), services.metrics());
  }
}
