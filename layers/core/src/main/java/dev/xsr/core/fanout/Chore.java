package dev.xsr.core.fanout;

import dev.xsr.core.Internal;

/** Work that rides along with each customer's visit. Implementations are thread-safe. */
@Internal
public interface Chore {
  /** Must be safe to repeat, and should cost one read when there is nothing to do. */
  void run(Visit visit);
}
