package dev.xsr.aws.status;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.Run;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.routing.SourceActivity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the stack is doing.
 *
 * @param ignored for each customer, how many deliveries of each type were not posts
 * @param destinations by customer, for those that have any
 * @param problems the same
 */
public record Status(
    List<SqsQueue.Depth> queues,
    List<SourceStatus> sources,
    Map<String, Map<String, Long>> ignored,
    List<DrainReport> runs,
    Map<String, List<CustomerHealth.DestinationStatus>> destinations,
    Map<String, List<Trouble>> problems) {

  /**
   * One source of one customer.
   *
   * @param silent whether it has been quiet for long enough to raise the alarm
   * @param failing whether it has no secret, or its latest delivery was refused or poll failed
   */
  public record SourceStatus(
      String customerId,
      String sourceId,
      @Nullable Instant lastDelivery,
      boolean silent,
      boolean failing,
      @Nullable String lastError) {
    /** A source that has never failed. */
    public SourceStatus(
        String customerId, String sourceId, @Nullable Instant lastDelivery, boolean silent) {
      this(customerId, sourceId, lastDelivery, silent, false, null);
    }
  }

  private record Read(String customerId, CustomerHealth health, Map<String, Long> ignored) {}

  /** A status without destinations or problems. */
  public Status(
      List<SqsQueue.Depth> queues,
      List<SourceStatus> sources,
      Map<String, Map<String, Long>> ignored,
      List<DrainReport> runs) {
    this(queues, sources, ignored, runs, Map.of(), Map.of());
  }

  public static Status read(Services services) {
    SourceActivity activity = new SourceActivity(services.state(), services.clock());
    List<Read> all =
        Overlap.map(
            services.customers().all(),
            customer ->
                new Read(
                    customer.id(),
                    CustomerHealth.of(services, customer),
                    activity.ignoredCounts(customer.id())));
    Map<String, Map<String, Long>> ignored = new TreeMap<>();
    Map<String, List<CustomerHealth.DestinationStatus>> destinations = new TreeMap<>();
    Map<String, List<Trouble>> problems = new TreeMap<>();
    for (Read read : all) {
      ignored.put(read.customerId(), read.ignored());
      destinations.put(read.customerId(), read.health().destinations());
      problems.put(read.customerId(), read.health().problems());
    }
    ignored.values().removeIf(Map::isEmpty);
    destinations.values().removeIf(List::isEmpty);
    problems.values().removeIf(List::isEmpty);
    return new Status(
        Overlap.map(services.queues(), SqsQueue::depth),
        all.stream().flatMap(read -> read.health().sources().stream()).toList(),
        ignored,
        lastRuns(services),
        destinations,
        problems);
  }

  /** The sources in the customer's file, and any other that has delivered, in order of id. */
  public static List<SourceStatus> sources(Services services, Customer customer) {
    return CustomerHealth.of(services, customer).sources();
  }

  /** The last run of each kind that has had one. A report speaks of all customers. */
  public static List<DrainReport> lastRuns(Services services) {
    Checkpoints checkpoints = new Checkpoints(services.state());
    return Stream.of(Run.values())
        .flatMap(run -> checkpoints.lastRun(run).stream())
        .map(Checkpoints.LastRun::report)
        .toList();
  }
}
