package dev.xsr.classifier;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.QueueConsumer;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Classifiers;
import dev.xsr.core.routing.Router;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.followers.FollowerLookups;
import dev.xsr.providers.payloads.Payloads;
import java.time.Duration;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Routes each queued arrival, and reports failures message by message. */
public final class ClassifierHandler implements RequestHandler<SQSEvent, SQSBatchResponse> {
  private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(4), Duration.ofMinutes(15));

  private final QueueConsumer<Arrival> consumer;

  /** For Lambda. */
  public ClassifierHandler() {
    this(new Services());
  }

  public ClassifierHandler(Services services) {
    Router router =
        new Router(
            services.customers(),
            new Classifiers(Classifier::of),
            new Payloads(),
            services.events(),
            HandOffs.of(services),
            new SourceActivity(services.state(), services.clock()),
            new FollowerLookups(
                new Accounts(
                    services::secrets,
                    services.environment()::find,
                    services.state(),
                    services.clock()),
                services.state(),
                services.metrics(),
                services.clock()),
            services.metrics(),
            services.clock());
    consumer =
        new QueueConsumer<>(
            services.queue("matches"),
            Arrival.class,
            services.environment().number("XSR_MATCH_ATTEMPTS"),
            BACKOFF,
            router::route);
  }

  @Override
  public SQSBatchResponse handleRequest(SQSEvent batch, Context context) {
    return PowertoolsLogging.withLogging(context, () -> consumer.consume(batch, context));
  }
}
