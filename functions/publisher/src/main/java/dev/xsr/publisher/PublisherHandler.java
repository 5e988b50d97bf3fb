package dev.xsr.publisher;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.aws.Services;
import dev.xsr.aws.priming.Priming;
import dev.xsr.aws.queues.QueueConsumer;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.replies.PublishRequest;
import dev.xsr.core.replies.Publisher;
import dev.xsr.providers.replying.ReplyChannels;
import java.time.Duration;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Publishes each approved reply that a message names. */
public final class PublisherHandler implements RequestHandler<SQSEvent, SQSBatchResponse> {
  private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(4), Duration.ofMinutes(15));

  private final QueueConsumer<PublishRequest> consumer;

  /** For Lambda. */
  public PublisherHandler() {
    this(Priming.services());
  }

  public PublisherHandler(Services services) {
    int attempts = services.environment().number("XSR_REPLY_ATTEMPTS");
    consumer =
        new QueueConsumer<>(
            services.queue("replies"),
            PublishRequest.class,
            attempts,
            BACKOFF,
            publisher(services)::publish);
  }

  @Override
  public SQSBatchResponse handleRequest(SQSEvent batch, Context context) {
    return PowertoolsLogging.withLogging(context, () -> consumer.consume(batch, context));
  }

  private static Publisher publisher(Services services) {
    ReplyChannels channels =
        new ReplyChannels(
            services.secrets(), services.state(), services.environment()::find, services.clock());
    return new Publisher(
        services.customers(), services.events(), services.state(), channels, services.clock());
  }
}
