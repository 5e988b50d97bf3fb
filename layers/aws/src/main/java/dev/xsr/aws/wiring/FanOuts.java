package dev.xsr.aws.wiring;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.core.Internal;
import dev.xsr.core.fanout.FanOut;

/** Wires the fan-out that the drainer and the poller share. */
@Internal
public final class FanOuts {
  private FanOuts() {}

  /** Asks for help on the queue that {@code variable} names, or works alone if it is not set. */
  public static FanOut of(Services services, String variable) {
    return services
        .environment()
        .find(variable)
        // Only SQS itself moves a share to the dead-letter queue, so that one needs no address.
        .map(url -> new SqsQueue(services::sqs, "shares", url, ""))
        .map(shares -> new FanOut(services.customers(), shares, services.state(), services.clock()))
        .orElseGet(() -> new FanOut(services.customers()));
  }
}
