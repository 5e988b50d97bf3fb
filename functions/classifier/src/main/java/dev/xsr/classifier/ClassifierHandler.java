package dev.xsr.classifier;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestHandler;
import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.aws.Services;
import dev.xsr.aws.priming.Priming;
import dev.xsr.aws.queues.QueueConsumer;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.aws.wiring.Judges;
import dev.xsr.core.json.Json;
import dev.xsr.core.opinion.Adviser;
import dev.xsr.core.opinion.GatedClassifier;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.reading.Reader;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Classifiers;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.Router;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.advising.ChatAdviser;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.ProviderClient;
import dev.xsr.providers.followers.FollowerLookups;
import dev.xsr.providers.payloads.Payloads;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import software.amazon.lambda.powertools.logging.PowertoolsLogging;

/** Routes each queued arrival, and reports failures message by message. */
public final class ClassifierHandler implements RequestHandler<SQSEvent, SQSBatchResponse> {
  private static final Backoff BACKOFF = new Backoff(Duration.ofSeconds(4), Duration.ofMinutes(15));

  private final QueueConsumer<Arrival> consumer;

  /** For Lambda. */
  public ClassifierHandler() {
    this(Priming.services(ClassifierHandler::rehearse));
  }

  public ClassifierHandler(Services services) {
    int attempts = services.environment().number("XSR_MATCH_ATTEMPTS");
    consumer =
        new QueueConsumer<>(
            services.queue("matches"), Arrival.class, attempts, BACKOFF, router(services)::route);
  }

  @Override
  public SQSBatchResponse handleRequest(SQSEvent batch, Context context) {
    return PowertoolsLogging.withLogging(context, () -> consumer.consume(batch, context));
  }

  private static Router router(Services services) {
    StateStore state = services.state();
    Clock clock = services.clock();
    Accounts accounts = new Accounts(services::secrets, services.environment()::find, state, clock);
    return new Router(
        services.customers(),
        classifiers(services),
        new Payloads(),
        services.events(),
        HandOffs.of(services),
        new SourceActivity(state, clock),
        new FollowerLookups(accounts, state, services.metrics(), clock),
        services.metrics(),
        clock);
  }

  private static Classifiers classifiers(Services services) {
    StateStore state = services.state();
    Clock clock = services.clock();
    Adviser adviser =
        new ChatAdviser(new ProviderClient(state, clock), services.secrets(), services.isLocal());
    return new Classifiers(
        customer ->
            GatedClassifier.of(customer, Judges.of(services, customer), adviser, state, clock));
  }

  private static void rehearse(Services standIns, Context context) {
    Reader.prime();
    Post urgent =
        Post.builder("1", "@priming you lost my export")
            .author(Author.of("someone", 100_000L))
            .build();
    SQSEvent.SQSMessage message = new SQSEvent.SQSMessage();
    message.setBody(
        Json.write(
            Arrival.of(
                Priming.NAME, Priming.NAME, Priming.NAME, Instant.EPOCH, new Item.Posted(urgent))));
    message.setAttributes(Map.of());
    SQSEvent batch = new SQSEvent();
    batch.setRecords(List.of(message));
    new ClassifierHandler(standIns).handleRequest(batch, context);
  }
}
