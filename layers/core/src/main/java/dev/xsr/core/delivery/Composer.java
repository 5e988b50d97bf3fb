package dev.xsr.core.delivery;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;

/**
 * Adds to a parcel what is made from posts' words. That is done as it is sent, because erasure
 * cannot reach into a queue. Implementations are thread-safe.
 */
@Internal
public interface Composer {
  Composer NONE = (customer, batch, parcel) -> parcel;

  Parcel compose(Customer customer, Batch batch, Parcel parcel);
}
