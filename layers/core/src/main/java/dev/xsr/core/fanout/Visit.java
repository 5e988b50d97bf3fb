package dev.xsr.core.fanout;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Standing;
import dev.xsr.core.customers.Standings;
import dev.xsr.core.text.Cut;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One customer's part of a run, on a thread of its own. */
@Internal
public final class Visit {
  private static final Logger LOG = LoggerFactory.getLogger(Visit.class);

  /** A share's causes of failure must fit one row. */
  private static final int MAX_CAUSE = 500;

  private final Customer customer;
  private final BooleanSupplier hasTime;
  private final Standings standings;
  private @Nullable Standing standing;
  private @Nullable String failure;

  Visit(Customer customer, Standings standings, BooleanSupplier hasTime) {
    this.standings = standings;
    this.customer = customer;
    this.hasTime = hasTime;
  }

  public Customer customer() {
    return customer;
  }

  /** Whether the customer is paused, as it stood when this visit first asked. */
  public Standing standing() {
    if (standing == null) {
      standing = standings.of(customer.id());
    }
    return standing;
  }

  /** To be asked between pieces of work: false once the invocation is near its deadline. */
  public BooleanSupplier hasTime() {
    return hasTime;
  }

  /** Does {@code work}. If it fails, the run reports that and the visit's other steps go on. */
  public void step(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      LOG.error("failed for this customer; the next run tries again", e);
      if (failure == null) {
        failure = Cut.marked(e.getMessage() == null ? e.toString() : e.getMessage(), MAX_CAUSE);
      }
    }
  }

  /** Why the first step that failed did. */
  Optional<String> failure() {
    return Optional.ofNullable(failure);
  }
}
