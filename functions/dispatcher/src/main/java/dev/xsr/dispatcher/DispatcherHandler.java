package dev.xsr.dispatcher;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.aws.Services;
import dev.xsr.aws.priming.Priming;
import dev.xsr.aws.queues.QueueConsumer;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.delivery.Dispatcher;
import dev.xsr.core.queues.Backoff;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Delivers each queued batch, and reports failures message by message. */
public final class DispatcherHandler implements RequestHandler<SQSEvent, SQSBatchResponse> {
  /** For our own failures and for busy destinations. A receiver's failures follow its settings. */
  private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(1), Duration.ofHours(1));

  private final QueueConsumer<Batch> consumer;

  /** For Lambda. */
  public DispatcherHandler() {
    this(Priming.services());
  }

  public DispatcherHandler(Services services) {
    int attempts = services.environment().number("XSR_DELIVERY_ATTEMPTS");
    consumer =
        new QueueConsumer<>(
            batch -> services.queue(queueOf(batch)),
            Batch.class,
            attempts,
            BACKOFF,
            dispatcher(services)::dispatch);
  }

  @Override
  public SQSBatchResponse handleRequest(SQSEvent batch, Context context) {
    return PowertoolsLogging.withLogging(context, () -> consumer.consume(batch, context));
  }

  private static String queueOf(@Nullable Batch batch) {
    return batch != null && Batch.isUrgent(batch.type()) ? "urgent" : "deliveries";
  }

  private static Dispatcher dispatcher(Services services) {
    return new Dispatcher(
        services.customers(),
        services.events(),
        services.state(),
        HandOffs.queues(services),
        new Couriers(services),
        new Findings(services),
        services.metrics(),
        services.clock());
  }
}
