package dev.xsr.core.delivery;

import dev.xsr.core.customers.Destination;

/** Makes one attempt to hand a parcel to a destination. Implementations are thread-safe. */
public interface Courier {
  /** Returns within the destination's timeout, with an answer that holds no secret. */
  Answer send(Destination destination, Parcel parcel);
}
