package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.aws.status.CustomerHealth;
import dev.xsr.aws.status.Status;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.drain.Run;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.core.tokens.Role;
import dev.xsr.providers.intake.Refusals;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * How one customer's sources, destinations and runs are doing, and for an admin the parts that all
 * share.
 */
public final class StatusRoutes {
  /** A scheme is null for a source that is not a webhook, such as the stream or an import. */
  private record SourceRow(
      String id,
      Source.@Nullable Scheme scheme,
      @Nullable Instant lastDelivery,
      boolean silent,
      boolean failing,
      @Nullable String lastError) {}

  /** A run as one customer may see it: the rest of its report is about the others too. */
  private record RunRow(Run run, Instant startedAt, boolean complete, @Nullable String failure) {}

  private record CustomerStatus(
      List<SourceRow> sources,
      Map<String, Long> ignored,
      List<Refusals.Refused> refusals,
      List<RunRow> runs,
      List<CustomerHealth.DestinationStatus> destinations,
      List<Trouble> problems) {}

  private record StackStatus(List<SqsQueue.Depth> queues, List<Refusals.Refused> refusals) {}

  private final Services services;

  public StatusRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", CUSTOMER + "/status", Role.READ, request -> of(request.customer())),
        Endpoint.json(
            "GET",
            "/v1/status",
            Role.ADMIN,
            unused ->
                new StackStatus(
                    services.queues().stream().map(SqsQueue::depth).toList(), refusals(null))));
  }

  private CustomerStatus of(Customer customer) {
    CustomerHealth health = CustomerHealth.of(services, customer);
    List<SourceRow> sources =
        health.sources().stream().map(source -> row(customer, source)).toList();
    List<RunRow> runs =
        Status.lastRuns(services).stream()
            .map(
                report ->
                    new RunRow(
                        report.run(),
                        report.startedAt(),
                        report.complete(),
                        report.failed().get(customer.id())))
            .toList();
    SourceActivity activity = new SourceActivity(services.state(), services.clock());
    return new CustomerStatus(
        sources,
        activity.ignoredCounts(customer.id()),
        refusals(customer.id()),
        runs,
        health.destinations(),
        health.problems());
  }

  private static SourceRow row(Customer customer, Status.SourceStatus source) {
    return new SourceRow(
        source.sourceId(),
        customer.source(source.sourceId()).map(Source::scheme).orElse(null),
        source.lastDelivery(),
        source.silent(),
        source.failing(),
        source.lastError());
  }

  private List<Refusals.Refused> refusals(@Nullable String customerId) {
    return new Refusals(services.state(), services.clock()).recent(customerId);
  }
}
