package dev.xsr.core.delivery;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.queues.Queued;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The message on the urgent and deliveries queues. It names posts and holds nothing of them, so
 * erasure never has to reach into a queue.
 *
 * @param type {@code urgent}, {@code alert}, {@code test} or a run's name
 * @param tweetIds the candidates, in order of delivery. The batch is those whose marker names it
 * @param destinations fixed at the hand-off, so that one added later gets no history
 * @param extra a copy that a person asked for. It is tried once, and leaves the batch's own retries
 *     as they are
 */
public record Batch(
    int v,
    String customerId,
    String correlationId,
    String batchId,
    String type,
    Instant createdAt,
    List<String> tweetIds,
    List<String> destinations,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Alert alert,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean extra)
    implements Queued {
  public static final String URGENT = "urgent";
  public static final String ALERT = "alert";
  public static final String REPORT = "report";
  public static final String TEST = "test";

  public Batch {
    Settings.name("customerId", customerId);
    requireNonNull(correlationId, "correlationId is missing");
    requireNonNull(batchId, "batchId is missing");
    requireNonNull(type, "type is missing");
    requireNonNull(createdAt, "createdAt is missing");
    tweetIds = List.copyOf(requireNonNull(tweetIds, "tweetIds is missing"));
    destinations = List.copyOf(requireNonNull(destinations, "destinations is missing"));
  }

  /** A batch as it is first queued. */
  public Batch(
      int v,
      String customerId,
      String correlationId,
      String batchId,
      String type,
      Instant createdAt,
      List<String> tweetIds,
      List<String> destinations,
      @Nullable Alert alert) {
    this(
        v,
        customerId,
        correlationId,
        batchId,
        type,
        createdAt,
        tweetIds,
        destinations,
        alert,
        false);
  }

  /** Whether batches of this type use the urgent queue, where they wait behind no run's. */
  public static boolean isUrgent(String type) {
    return Set.of(URGENT, ALERT, TEST).contains(type);
  }

  /** The same batch with its members known, for one of its destinations. */
  Batch narrowed(List<String> members, String destination) {
    return with(members, List.of(destination), extra);
  }

  Batch asExtra() {
    return with(tweetIds, destinations, true);
  }

  private Batch with(List<String> posts, List<String> to, boolean isExtra) {
    return new Batch(
        v, customerId, correlationId, batchId, type, createdAt, posts, to, alert, isExtra);
  }
}
