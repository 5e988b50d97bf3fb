package dev.xsr.core.drain;

import dev.xsr.core.customers.Batches;
import dev.xsr.core.customers.Customer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides what a run owes one customer. Thread-safe. */
public final class Backlogs {
  private static final Logger LOG = LoggerFactory.getLogger(Backlogs.class);

  /**
   * What is left to hand off, most important first.
   *
   * @param from where the checkpoint or the request said to start reading
   */
  record Backlog(Customer customer, Instant from, List<Candidate> waiting) {}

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
      Customer customer, DrainRequest request, Checkpoints.Checkpoint checkpoint, Instant now) {
    Run run = request.run();
    if (run != Run.ENGAGEMENT && run.audience(customer).isEmpty()) {
      checkpoints.passedOver(customer.id(), run, now);
      return Optional.empty();
    }
    Long sinceSeconds = request.sinceSeconds();
    if (sinceSeconds != null) {
      Instant from = now.minusSeconds(Math.min(sinceSeconds, now.getEpochSecond()));
      return Optional.of(new Backlog(customer, from, read(customer, run, from, now)));
    }
    Instant from = checkpoint.readFrom(run, now);
    Instant start =
        run == Run.ENGAGEMENT ? from : checkpoints.withoutHistory(customer.id(), run, from);
    List<Candidate> waiting = read(customer, run, start, now);
    return run != Run.RESEARCH && canWait(waiting, customer.batches(), now)
        ? Optional.empty()
        : Optional.of(new Backlog(customer, from, waiting));
  }

  private List<Candidate> read(Customer customer, Run run, Instant from, Instant now) {
    if (run != Run.ENGAGEMENT) {
      return unconsumed.since(customer.id(), run.bucket(), from);
    }
    List<Spikes.Seen> seen = new ArrayList<>();
    List<Candidate> waiting =
        unconsumed.since(
            customer.id(),
            run.bucket(),
            from,
            mention -> Spikes.Seen.of(mention).ifPresent(seen::add));
    try {
      spikes.watch(customer, seen, now);
    } catch (RuntimeException e) {
      LOG.warn("could not look for a spike; the mentions are drained all the same", e);
    }
    return waiting;
  }

  private static boolean canWait(List<Candidate> waiting, Batches settings, Instant now) {
    Instant due = now.minus(Duration.ofMinutes(settings.holdMinutes()));
    return settings.holdMinutes() > 0
        && !waiting.isEmpty()
        && waiting.size() < settings.size()
        && waiting.stream().allMatch(each -> !each.urgent() && each.createdAt().isAfter(due));
  }
}
