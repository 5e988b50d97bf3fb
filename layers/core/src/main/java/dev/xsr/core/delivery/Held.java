package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.util.List;

/**
 * The batches of paused customers. In a queue they would use up their receives and then expire, so
 * they wait here, for as long as the pause lasts. Thread-safe.
 */
@Internal
public final class Held {
  private final StateStore state;
  private final BatchQueues queues;

  public Held(StateStore state, BatchQueues queues) {
    this.state = state;
    this.queues = queues;
  }

  /** Queues the customer's batches again. A crash leaves copies, which are delivered once. */
  public void release(String customerId) {
    String after = null;
    do {
      Page<Versioned<Batch>> page = state.list("held#" + customerId, after, Batch.class);
      List<Batch> batches = page.items().stream().map(Versioned::value).toList();
      queues.sendAll(batches);
      Overlap.each(batches, batch -> state.delete(key(batch)));
      after = page.next();
    } while (after != null);
  }

  void add(Batch batch) {
    state.put(key(batch), batch);
  }

  // A batch is either for all its destinations, or a copy for one.
  private static Key key(Batch batch) {
    List<String> to = batch.destinations();
    return Key.of(
        "held#" + batch.customerId(), batch.batchId() + ":" + (to.size() == 1 ? to.get(0) : "*"));
  }
}
