package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * The batches that wait for their next attempt at a destination. SQS shows a hidden message to
 * nobody, so each is also kept here, where a person can have it tried sooner. Thread-safe.
 */
@Internal
public final class Retrying {
  private final StateStore state;

  public Retrying(StateStore state) {
    this.state = state;
  }

  /** How many batches wait, counted no further than a page of 100. */
  public int count(String customerId, String destinationId) {
    return state.list(partition(customerId, destinationId), null, Batch.class).items().size();
  }

  /** Queues an extra attempt at each waiting batch, and returns how many there are. */
  public int now(String customerId, String destinationId, BatchQueues queues) {
    List<Batch> extras = new ArrayList<>();
    Page.all(null, after -> state.list(partition(customerId, destinationId), after, Batch.class))
        .forEach(row -> extras.add(row.value().asExtra()));
    queues.sendAll(extras);
    return extras.size();
  }

  void add(Batch batch) {
    state.put(key(batch), batch);
  }

  void remove(Batch batch) {
    state.delete(key(batch));
  }

  private static Key key(Batch batch) {
    return new Key(
        partition(batch.customerId(), batch.destinations().get(0)),
        batch.batchId(),
        Duration.ofDays(7));
  }

  private static String partition(String customerId, String destinationId) {
    return "retrying#" + customerId + "#" + destinationId;
  }
}
