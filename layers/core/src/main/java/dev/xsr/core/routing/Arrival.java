package dev.xsr.core.routing;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.queues.Queued;
import java.time.Instant;

/**
 * The message on the matches queue: one item for one customer.
 *
 * @param historic from an import or a backfill, so never urgent
 * @param backdated also filed under the time that it was written, and handed to nobody
 */
public record Arrival(
    int v,
    String customerId,
    String sourceId,
    String correlationId,
    Instant receivedAt,
    boolean historic,
    Item item,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean backdated)
    implements Queued {
  public Arrival {
    Settings.name("customerId", customerId);
    Settings.name("sourceId", sourceId);
    requireNonNull(correlationId, "correlationId is missing");
    requireNonNull(receivedAt, "receivedAt is missing");
    requireNonNull(item, "item is missing");
  }

  /** An arrival that is filed under the time that it is stored. */
  public Arrival(
      int v,
      String customerId,
      String sourceId,
      String correlationId,
      Instant receivedAt,
      boolean historic,
      Item item) {
    this(v, customerId, sourceId, correlationId, receivedAt, historic, item, false);
  }

  /** An arrival in this release's format. */
  public static Arrival of(
      String customerId, String sourceId, String correlationId, Instant receivedAt, Item item) {
    return new Arrival(FORMAT, customerId, sourceId, correlationId, receivedAt, false, item);
  }

  /** An old post from an import or a backfill, which must never wake an agent as urgent. */
  public static Arrival historic(
      String customerId, String sourceId, String correlationId, Instant receivedAt, Item item) {
    return new Arrival(FORMAT, customerId, sourceId, correlationId, receivedAt, true, item);
  }

  /** A copy for {@code --history}. */
  public Arrival asHistory() {
    return new Arrival(v, customerId, sourceId, correlationId, receivedAt, true, item, true);
  }
}
