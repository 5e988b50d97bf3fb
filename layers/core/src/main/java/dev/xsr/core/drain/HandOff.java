package dev.xsr.core.drain;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Audience;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.delivery.BatchQueues;
import dev.xsr.core.delivery.Held;
import dev.xsr.core.delivery.Markers;
import dev.xsr.core.events.EventLog;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Consumes a batch. The work is handed on before any marker exists, and each write is idempotent,
 * so a crash at any line leaves an event either unconsumed or wholly handed off. Thread-safe.
 */
public final class HandOff {
  /** How many events a turn consumed, and in how many batches. */
  record Handed(int consumed, int batches) {}

  private enum Urgency {
    SENT,
    CONSUMED_BEFORE,
    WAITS_FOR_A_RUN
  }

  private final EventLog events;
  private final Markers markers;
  private final BatchQueues queues;
  private final UrgentBudget budget;
  private final @Nullable Held held;

  public HandOff(EventLog events, BatchQueues queues, UrgentBudget budget, Clock clock) {
    this(events, queues, budget, null, clock);
  }

  /** A hand-off that can also release what was {@code held} for a paused customer. */
  @Internal
  public HandOff(
      EventLog events, BatchQueues queues, UrgentBudget budget, @Nullable Held held, Clock clock) {
    this.held = held;
    this.events = events;
    this.markers = new Markers(events, clock);
    this.queues = queues;
    this.budget = budget;
  }

  /** Queues again the batches that the dispatcher held while the customer was paused. */
  void release(String customerId) {
    if (held != null) {
      held.release(customerId);
    }
  }

  /** A post that became a mention needs its reply item, even if it was consumed as another kind. */
  void movedIn(Run run, List<Candidate> posts) {
    if (run == Run.ENGAGEMENT) {
      markers.queueReplies(posts);
    }
  }

  /**
   * Consumes an urgent mention as a batch of one, whose id is the same on every attempt. One that
   * is past the day's cap, or another version of a post handled before, is left for the next run.
   */
  public void urgent(Customer customer, Candidate mention) {
    sendUrgent(customer, mention);
  }

  /** Consumes {@code candidates}, less those that another batch gets to first. */
  Handed batch(Customer customer, Run run, List<Candidate> candidates) {
    // A run can get to an urgent mention before the classifier has. It then takes the classifier's
    // steps, under the same batch id, or a destination that takes only `urgent` would miss it.
    boolean awaited = !Audience.of(customer, Destination.Topic.URGENT).isEmpty();
    List<Candidate> rest = new ArrayList<>();
    List<Candidate> unqueued = new ArrayList<>();
    int alone = 0;
    for (Candidate candidate : candidates) {
      if (run != Run.ENGAGEMENT) {
        rest.add(candidate);
      } else if (candidate.urgent() && awaited) {
        Urgency urgency = sendUrgent(customer, candidate);
        alone += urgency == Urgency.SENT ? 1 : 0;
        if (urgency == Urgency.WAITS_FOR_A_RUN) {
          rest.add(candidate);
        }
      } else {
        unqueued.add(candidate);
        rest.add(candidate);
      }
    }
    markers.queueReplies(unqueued);
    rest.sort(Comparator.comparingDouble(Candidate::score).reversed());
    int together =
        rest.isEmpty()
            ? 0
            : consume(
                customer,
                run.label() + "-" + UUID.randomUUID(),
                run.label(),
                rest,
                run.audience(customer));
    return new Handed(alone + together, alone + Math.min(1, together));
  }

  private Urgency sendUrgent(Customer customer, Candidate mention) {
    if (!markers.queueReply(mention).equals(mention.id())) {
      return Urgency.WAITS_FOR_A_RUN;
    }
    if (events.find(mention.markerId()).isPresent()) {
      return Urgency.CONSUMED_BEFORE;
    }
    if (!budget.admits(customer, mention)) {
      return Urgency.WAITS_FOR_A_RUN;
    }
    int won =
        consume(
            customer,
            Batch.URGENT + "-" + mention.id().tweetId(),
            Batch.URGENT,
            List.of(mention),
            Audience.ofUrgent(customer));
    return won > 0 ? Urgency.SENT : Urgency.CONSUMED_BEFORE;
  }

  private int consume(
      Customer customer,
      String batchId,
      String type,
      List<Candidate> candidates,
      List<String> destinations) {
    queues.send(
        customer.id(),
        batchId,
        type,
        candidates.stream().map(candidate -> candidate.id().tweetId()).toList(),
        destinations,
        null);
    return markers.markAll(candidates.stream().map(Candidate::id).toList(), batchId).size();
  }
}
