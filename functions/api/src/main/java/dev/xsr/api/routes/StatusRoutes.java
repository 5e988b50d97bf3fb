package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.Run;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.core.tokens.Role;
import dev.xsr.providers.intake.Refusals;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one customer's sources and runs are doing, and for an admin the parts that all share. */
public final class StatusRoutes {
  /** A scheme is null for a source that is not a webhook, such as the stream or an import. */
  private record SourceRow(
      String id, Source.@Nullable Scheme scheme, @Nullable Instant lastDelivery, boolean silent) {}

  /** A run as one customer may see it: the rest of its report is about the others too. */
  private record RunRow(Run run, Instant startedAt, boolean complete, @Nullable String failure) {}

  private record CustomerStatus(
      List<SourceRow> sources,
      Map<String, Long> ignored,
      List<Refusals.Refused> refusals,
      List<RunRow> runs) {}

  private record StackStatus(List<SqsQueue.Depth> queues, List<Refusals.Refused> refusals) {}

  private final Services services;

  public StatusRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", CUSTOMER + "/status", Role.READ, request -> of(request.customerId())),
        Endpoint.json(
            "GET",
            "/v1/status",
            Role.ADMIN,
            unused ->
                new StackStatus(
                    services.queues().stream().map(SqsQueue::depth).toList(), refusals(null))));
  }

  private CustomerStatus of(String customerId) {
    SourceActivity activity = new SourceActivity(services.state(), services.clock());
    Customer customer = services.customers().find(customerId).orElseThrow();
    Map<String, SourceActivity.LastDelivery> last =
        activity.lastDeliveries(customerId).stream()
            .collect(Collectors.toMap(SourceActivity.LastDelivery::sourceId, each -> each));
    List<SourceRow> sources =
        Stream.concat(customer.sources().stream().map(Source::id), last.keySet().stream())
            .distinct()
            .sorted()
            .map(id -> row(customer, id, last.get(id)))
            .toList();
    Checkpoints checkpoints = new Checkpoints(services.state());
    List<RunRow> runs =
        Stream.of(Run.values())
            .flatMap(run -> checkpoints.lastRun(run).stream())
            .map(Checkpoints.LastRun::report)
            .map(
                report ->
                    new RunRow(
                        report.run(),
                        report.startedAt(),
                        report.complete(),
                        report.failed().get(customerId)))
            .toList();
    return new CustomerStatus(
        sources, activity.ignoredCounts(customerId), refusals(customerId), runs);
  }

  private SourceRow row(
      Customer customer, String sourceId, SourceActivity.@Nullable LastDelivery last) {
    return new SourceRow(
        sourceId,
        customer.source(sourceId).map(Source::scheme).orElse(null),
        last == null ? null : last.at(),
        last != null && Silence.isSilent(customer, last, services.clock().instant()));
  }

  private List<Refusals.Refused> refusals(@Nullable String customerId) {
    return new Refusals(services.state(), services.clock()).recent(customerId);
  }
}
