package dev.xsr.core.delivery;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.queues.Outbox;
import dev.xsr.core.queues.Queued;
import java.time.Clock;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** The sending end of the two queues that the dispatcher reads. Thread-safe. */
public final class BatchQueues {
  private final Outbox urgent;
  private final Outbox deliveries;
  private final Clock clock;

  public BatchQueues(Outbox urgent, Outbox deliveries, Clock clock) {
    this.urgent = urgent;
    this.deliveries = deliveries;
    this.clock = clock;
  }

  /** Queues one message for all of {@code destinations}, or nothing if there are none. */
  public void send(
      String customerId,
      String batchId,
      String type,
      List<String> tweetIds,
      List<String> destinations,
      @Nullable Alert alert) {
    if (!destinations.isEmpty()) {
      String correlationId = requireNonNullElse(MDC.get("correlation_id"), batchId);
      queueFor(type)
          .send(
              new Batch(
                  Queued.FORMAT,
                  customerId,
                  correlationId,
                  batchId,
                  type,
                  clock.instant(),
                  tweetIds,
                  destinations,
                  alert));
    }
  }

  /** Queues a copy of the batch for each destination, so that each retries on its own. */
  void fanOut(Batch batch, List<String> members) {
    queueFor(batch.type())
        .sendAll(batch.destinations().stream().map(id -> batch.narrowed(members, id)).toList());
  }

  /** Queues batches that were queued before. */
  void sendAll(List<Batch> batches) {
    batches.stream()
        .collect(Collectors.groupingBy(batch -> queueFor(batch.type())))
        .forEach(Outbox::sendAll);
  }

  private Outbox queueFor(String type) {
    return Batch.isUrgent(type) ? urgent : deliveries;
  }
}
