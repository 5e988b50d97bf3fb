package dev.xsr.aws.queues;

import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A note of each dead letter under its customer, for when the queue is too long to read in time. It
 * holds no body, which may be a post. The queue stays the truth: a letter that SQS moved there has
 * no note, and a note that cannot be written or removed stops nothing. Thread-safe.
 */
final class DeadLetterIndex {
  private static final Logger LOG = LoggerFactory.getLogger(DeadLetterIndex.class);

  /** As long as the queues keep a letter. */
  private static final Duration KEEP = Duration.ofDays(14);

  private final Supplier<StateStore> state;

  DeadLetterIndex(Supplier<StateStore> state) {
    this.state = state;
  }

  void add(String customerId, DeadLetter withoutBody) {
    quietly(
        () -> state.get().put(key(customerId, withoutBody.queue(), withoutBody.id()), withoutBody));
  }

  void remove(String customerId, String queue, String letterId) {
    quietly(() -> state.get().delete(key(customerId, queue, letterId)));
  }

  /** Up to {@code limit} of the customer's letters in one queue. */
  List<DeadLetter> of(String customerId, String queue, int limit) {
    List<DeadLetter> noted = new ArrayList<>();
    for (var row :
        Page.all(
            null,
            after -> state.get().list(partition(customerId, queue), after, DeadLetter.class))) {
      noted.add(row.value());
      if (noted.size() == limit) {
        break;
      }
    }
    return noted;
  }

  private static void quietly(Runnable write) {
    try {
      write.run();
    } catch (RuntimeException e) {
      LOG.warn("could not update the index of dead letters", e);
    }
  }

  private static Key key(String customerId, String queue, String letterId) {
    return new Key(partition(customerId, queue), letterId, KEEP);
  }

  private static String partition(String customerId, String queue) {
    return "dead#" + customerId + "#" + queue;
  }
}
