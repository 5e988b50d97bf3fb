package dev.xsr.core.drain;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.fanout.Visit;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what a run owes one customer. Thread-safe. */
public final class Backlogs {
  private static final Logger LOG = LoggerFactory.getLogger(Backlogs.class);

  /**
   * What is left to hand off.
   *
   * @param from where the checkpoint or the request said to start reading
   */
  record Backlog(Instant from, Unconsumed.Found found) {}

  private final Unconsumed unconsumed;
  private final Checkpoints checkpoints;
  private final Spikes spikes;

  public Backlogs(Unconsumed unconsumed, Checkpoints checkpoints, Spikes spikes) {
    this.unconsumed = unconsumed;
    this.checkpoints = checkpoints;
    this.spikes = spikes;
  }

  /** The backlog, or nothing if the run should leave this customer's events as they are. */
  Optional<Backlog> of(
      Visit visit, DrainRequest request, Checkpoints.Checkpoint checkpoint, Instant now) {
    Customer customer = visit.customer();
    Run run = request.run();
    if (run != Run.ENGAGEMENT && run.audience(customer).isEmpty()) {
      checkpoints.passedOver(customer.id(), run, now);
      return Optional.empty();
    }
    Long sinceSeconds = request.sinceSeconds();
    Instant from =
        sinceSeconds == null
            ? checkpoint.readFrom(run, now)
            : now.minusSeconds(Math.min(sinceSeconds, now.getEpochSecond()));
    from = checkpoint.acrossPause(from, visit.standing());
    Instant start =
        run == Run.ENGAGEMENT || sinceSeconds != null
            ? from
            : checkpoints.withoutHistory(customer.id(), run, from);
    Unconsumed.Found found = read(customer, run, start, now);
    return sinceSeconds == null && canWait(found, new Pace(customer.batches(), run), now)
        ? Optional.empty()
        : Optional.of(new Backlog(from, found));
  }

  private Unconsumed.Found read(Customer customer, Run run, Instant from, Instant now) {
    if (run != Run.ENGAGEMENT) {
      return unconsumed.find(customer.id(), run.bucket(), from, unused -> {});
    }
    List<Spikes.Seen> seen = new ArrayList<>();
    Unconsumed.Found found =
        unconsumed.find(
            customer.id(),
            run.bucket(),
            from,
            mention -> Spikes.Seen.of(mention).ifPresent(seen::add));
    try {
      spikes.watch(customer, seen, now);
    } catch (RuntimeException e) {
      LOG.warn("could not look for a spike; the mentions are drained all the same", e);
    }
    return found;
  }

  // Whoever moved a post here has found it wanted, so it waits for nothing.
  private static boolean canWait(Unconsumed.Found found, Pace pace, Instant now) {
    Pace.Load load =
        found.waiting().stream()
            .map(each -> pace.of(each.tone(), each.urgent(), each.createdAt()))
            .reduce(Pace.Load.NONE, Pace.Load::plus);
    return pace.holds(load, now) && Collections.disjoint(found.waiting(), found.movedIn());
  }
}
