package dev.xsr.cli.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.amazonaws.services.lambda.runtime.events.SQSEvent;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.DeadLetter;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.testing.Contexts;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.delivery.Outcome;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import software.amazon.awssdk.services.sqs.model.Message;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;

/**
 * One customer and the real handlers on a clock that the test moves. It has a State table and
 * queues of its own in the shared services, so no other customer is drained and a message is
 * dispatched only when the test says so.
 */
final class Rig implements AutoCloseable {
  static final Instant START = Instant.parse("2026-03-02T00:00:00Z");

  /** Handlers on one set of services. */
  record Handlers(LocalFunction classifier, LocalFunction drainer, LocalFunction dispatcher) {
    static Handlers on(Services services) {
      return new Handlers(
          TestStack.function("ClassifierFunction", services),
          TestStack.function("DrainerFunction", services),
          TestStack.function("DispatcherFunction", services));
    }

    /** Says whether the classifier finished with all of them. */
    boolean classify(Arrival... arrivals) {
      return classifier
          .invoke(SqsEvents.of(1, (Object[]) arrivals), SQSBatchResponse.class)
          .getBatchItemFailures()
          .isEmpty();
    }

    DrainReport drain(Run run, Long sinceSeconds) {
      try {
        return Json.read(
            drainer.invoke(Json.write(new DrainRequest(run, sinceSeconds))), DrainReport.class);
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private record Held(String queueUrl, Message message) {}

  final String id = "rig" + TestCustomer.newPostId();
  private final String stateTable = id + "-StateTable";
  final Services services;
  final Handlers handlers;
  private final Services shared = TestStack.stack().services();
  private final Map<String, String> own = new HashMap<>();
  private final List<Held> retrying = new ArrayList<>();
  private volatile Instant now = START;
  private final Clock clock = ((InstantSource) () -> now).withZone(ZoneOffset.UTC);

  Rig(String yaml) {
    TestStack.copyStateTable(shared, stateTable);
    own.put("XSR_STATE_TABLE", stateTable);
    for (String name :
        List.of(
            "XSR_QUEUE_URGENT", "XSR_DLQ_URGENT", "XSR_QUEUE_DELIVERIES", "XSR_DLQ_DELIVERIES")) {
      // It ends in its logical id, as the shared queue does, for the record of AWS calls.
      String queueName = shared.environment().get(name).replaceFirst(".*-", id + "-");
      own.put(name, shared.sqs().createQueue(queue -> queue.queueName(queueName)).queueUrl());
    }
    services = apart(shared);
    handlers = Handlers.on(services);
    apply(yaml);
  }

  /** Stores the settings, and gives each destination {@link Inbox#SECRET}. */
  void apply(String yaml) {
    apply(id, yaml);
  }

  /** Adds a second customer, whose id sorts after this one's, and returns that id. */
  String neighbour(String yaml) {
    apply(id + "b", yaml);
    return id + "b";
  }

  private void apply(String customerId, String yaml) {
    CustomerFile file =
        CustomerFile.parse(
            "id: " + customerId + "\nbrand: {handles: [kettlebyte], terms: [Kettlebyte]}\n" + yaml);
    services.customers().save(file);
    file.customer()
        .destinations()
        .forEach(
            each -> services.secrets().set(customerId, each.id(), Inbox.SECRET, Duration.ZERO));
  }

  /** The handlers, making their calls through {@code proxy}. */
  Handlers behind(FaultProxy proxy) {
    return Handlers.on(apart(proxy.services()));
  }

  Instant now() {
    return now;
  }

  void pass(Duration time) {
    now = now.plus(time);
  }

  Arrival arrival(Post post) {
    return Arrival.of(id, "xquik", "test", now, new Item.Posted(post));
  }

  static Post urgentPost() {
    return Post.builder(TestCustomer.newPostId(), "Kettlebyte lost my export")
        .author(Author.of("mira_ok", 84_000L))
        .build();
  }

  /** Sends an urgent mention through the classifier, and returns its id. */
  String urgent() {
    Post post = urgentPost();
    assertThat(handlers.classify(arrival(post))).isTrue();
    return post.id();
  }

  String store(Bucket bucket, double score) {
    return store(Post.builder(TestCustomer.newPostId(), "A post").build(), bucket, score, false);
  }

  /** Stores a match and does no more, as a classifier that died after its put. */
  String store(Post post, Bucket bucket, double score, boolean urgent) {
    return store(id, post, bucket, score, urgent);
  }

  private String store(String customerId, Post post, Bucket bucket, double score, boolean urgent) {
    Classification decision =
        new Classification(
            bucket, "test", score, Tone.OTHER, urgent, List.of(), List.of(), List.of());
    services
        .events()
        .append(
            Event.of(
                EventId.match(customerId, post.id()),
                EventType.of(bucket),
                clock,
                Match.of(post, decision, null)));
    return post.id();
  }

  String storeFor(String customerId, Bucket bucket) {
    return store(
        customerId, Post.builder(TestCustomer.newPostId(), "A post").build(), bucket, 0.5, false);
  }

  /** A run whose deadline comes when {@code hasTime} says so. */
  DrainReport drainWhile(Run run, BooleanSupplier hasTime) {
    return Contexts.drain(services, run, () -> hasTime.getAsBoolean() ? 300_000 : 1_000);
  }

  DrainReport drain(Run run) {
    DrainReport report = handlers.drain(run, null);
    assertThat(report.failed()).isEmpty();
    return report;
  }

  /** Dispatches all that is queued or waiting for a retry, and says whether any must come back. */
  boolean dispatch(Handlers by) {
    retrying.forEach(held -> hide(held, 0));
    retrying.clear();
    for (List<Held> wave = receive(); !wave.isEmpty(); wave = receive()) {
      wave.forEach(held -> dispatch(by, held));
      // The delay that the handler set is in real time, which is not this rig's.
      retrying.stream().filter(wave::contains).forEach(held -> hide(held, 600));
    }
    return !retrying.isEmpty();
  }

  boolean dispatch() {
    return dispatch(handlers);
  }

  /** Dispatches, a minute at a time, until the queues are empty. */
  void settle(Handlers by) {
    for (int rounds = 0; dispatch(by); rounds++) {
      assertThat(rounds).as("rounds of retries").isLessThan(10);
      pass(Duration.ofMinutes(1));
    }
  }

  void settle() {
    settle(handlers);
  }

  List<Event> events(EventType type) {
    List<Event> all = new ArrayList<>();
    services.events().all(EventQuery.since(id, type, null)).forEach(all::add);
    return all;
  }

  List<Outcome> failures() {
    return events(EventType.DELIVERY_FAILED).stream()
        .map(event -> event.detailsAs(Outcome.class))
        .toList();
  }

  List<DeadLetter> deadLetters(String queue) {
    List<DeadLetter> letters = new ArrayList<>();
    services.queue(queue).deadLetters().browse(letters::add);
    return letters;
  }

  private void dispatch(Handlers by, Held held) {
    SQSEvent event =
        SqsEvents.of(
            Integer.parseInt(
                held.message()
                    .attributes()
                    .get(MessageSystemAttributeName.APPROXIMATE_RECEIVE_COUNT)),
            held.message().body());
    event.getRecords().get(0).setReceiptHandle(held.message().receiptHandle());
    if (by.dispatcher().invoke(event, SQSBatchResponse.class).getBatchItemFailures().isEmpty()) {
      shared
          .sqs()
          .deleteMessage(
              delete ->
                  delete.queueUrl(held.queueUrl()).receiptHandle(held.message().receiptHandle()));
    } else {
      retrying.add(held);
    }
  }

  private void hide(Held held, int seconds) {
    shared
        .sqs()
        .changeMessageVisibility(
            change ->
                change
                    .queueUrl(held.queueUrl())
                    .receiptHandle(held.message().receiptHandle())
                    .visibilityTimeout(seconds));
  }

  private List<Held> receive() {
    return Stream.of("urgent", "deliveries")
        .map(name -> services.queue(name).url())
        .flatMap(
            url ->
                shared
                    .sqs()
                    .receiveMessage(
                        receive ->
                            receive
                                .queueUrl(url)
                                .maxNumberOfMessages(10)
                                .visibilityTimeout(600)
                                .messageSystemAttributeNames(MessageSystemAttributeName.ALL))
                    .messages()
                    .stream()
                    .map(message -> new Held(url, message)))
        .toList();
  }

  Services apart(Services from) {
    Map<String, String> variables = new HashMap<>(from.environment().variables());
    variables.putAll(own);
    return new Services(new Environment(variables), clock);
  }

  @Override
  public void close() {
    own.values().stream()
        .filter(value -> !value.equals(stateTable))
        .forEach(url -> shared.sqs().deleteQueue(queue -> queue.queueUrl(url)));
  }
}
