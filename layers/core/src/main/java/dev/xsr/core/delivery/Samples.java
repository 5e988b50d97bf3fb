package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Tests a destination. The sample travels by the urgent queue, so that the dispatcher's own
 * permissions and network are what is tested. It is tried once and leaves no event. Thread-safe.
 */
public final class Samples {
  /** No post has this id, so the sample's link leads to nobody. */
  private static final String SAMPLE_POST = "0";

  private final StateStore state;
  private final BatchQueues queues;
  private final Clock clock;

  public Samples(StateStore state, BatchQueues queues, Clock clock) {
    this.state = state;
    this.queues = queues;
    this.clock = clock;
  }

  /** Queues a sample, and returns its batch id. */
  public String request(String customerId, String destinationId) {
    String batchId = Batch.TEST + "-" + UUID.randomUUID();
    queues.send(customerId, batchId, Batch.TEST, List.of(), List.of(destinationId), null);
    return batchId;
  }

  /** What came of the sample, once the dispatcher has tried it. */
  public Optional<Outcome> outcome(String customerId, String batchId) {
    return state.get(key(customerId, batchId), Outcome.class).map(Versioned::value);
  }

  /** The same, waiting for it while {@code hasTime} allows. */
  @Internal
  public Optional<Outcome> await(String customerId, String batchId, BooleanSupplier hasTime) {
    Optional<Outcome> outcome = outcome(customerId, batchId);
    while (outcome.isEmpty() && hasTime.getAsBoolean()) {
      LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
      outcome = outcome(customerId, batchId);
    }
    return outcome;
  }

  /** Tries the sample, and shows {@code noted} the outcome before anyone else can see it. */
  void send(Batch batch, Destination destination, Courier courier, Consumer<Outcome> noted) {
    Post post =
        Post.builder(SAMPLE_POST, "This is a sample from X Stream Router. Nobody posted it.")
            .author(Author.of("xsr_sample", 8400L))
            .build();
    Classification decision =
        new Classification(
            Bucket.BRAND_MENTION,
            "sample",
            0.5,
            Tone.OTHER,
            false,
            List.of("sent as a test of this destination"),
            List.of(),
            List.of());
    Event event =
        Event.of(
            EventId.match(batch.customerId(), post.id()),
            EventType.BRAND_MENTION,
            clock,
            Match.of(post, decision, null));
    Attempt attempt = Attempt.make(courier, destination, Parcel.of(batch, List.of(event)));
    Outcome outcome = attempt.outcome(batch, 1, null);
    noted.accept(outcome);
    state.put(key(batch.customerId(), batch.batchId()), outcome);
  }

  /** Reports that the sample was not tried. */
  void refuse(Batch batch, String why) {
    state.put(
        key(batch.customerId(), batch.batchId()),
        new Attempt(Answer.refused(why), 0).outcome(batch, 1, null));
  }

  private static Key key(String customerId, String batchId) {
    return new Key("deliveries#" + customerId, "sample:" + batchId, Duration.ofDays(1));
  }
}
