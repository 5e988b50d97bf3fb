package dev.xsr.core.fanout;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.Internal;
import dev.xsr.core.queues.Queued;
import org.jspecify.annotations.Nullable;

/**
 * The message on the drains and polls queues: some of a run's customers, for a helper to visit.
 *
 * @param correlationId the run's id
 * @param task what the run was asked for
 * @param after the customers are those whose id sorts after this one (null: from the first)
 * @param last and no later than this one
 */
@Internal
public record Share(
    int v, String correlationId, int number, JsonNode task, @Nullable String after, String last)
    implements Queued {
  public Share {
    requireNonNull(correlationId, "correlationId is missing");
    requireNonNull(task, "task is missing");
    requireNonNull(last, "last is missing");
  }

  /** A share is no one customer's, so the queue is fair between runs instead. */
  @Override
  public String customerId() {
    return correlationId;
  }
}
