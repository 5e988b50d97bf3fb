package dev.xsr.aws.status;

import static java.util.Objects.requireNonNull;

import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.customers.Source;
import dev.xsr.core.delivery.Retrying;
import dev.xsr.core.health.Health;
import dev.xsr.core.health.HealthLog;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.health.Troubles;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.routing.SourceActivity;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Whether posts are getting in and out for one customer.
 *
 * @param sources those in its file, and any other that has delivered, in order of id
 * @param problems all that needs a person, what is failing first
 */
@Internal
public record CustomerHealth(
    List<Status.SourceStatus> sources,
    List<DestinationStatus> destinations,
    List<Trouble> problems) {

  /**
   * One destination.
   *
   * @param failing whether the latest attempt failed
   * @param waiting how many batches wait for a retry, counted up to 100
   */
  public record DestinationStatus(
      String id,
      Destination.Kind kind,
      boolean failing,
      @Nullable Instant failingSince,
      @Nullable Instant lastSuccess,
      @Nullable String lastError,
      @Nullable Instant lastErrorAt,
      int waiting) {}

  public static CustomerHealth of(Services services, Customer customer) {
    Map<Health.Part, Health> stored = new HealthLog(services.state()).of(customer.id());
    List<Status.SourceStatus> sources = sources(services, customer, stored);
    List<DestinationStatus> destinations =
        customer.destinations().stream()
            .map(each -> destination(services, customer, each, stored))
            .toList();
    return new CustomerHealth(
        sources, destinations, problems(services, customer, sources, destinations));
  }

  private static List<Trouble> problems(
      Services services,
      Customer customer,
      List<Status.SourceStatus> sources,
      List<DestinationStatus> destinations) {
    List<Trouble> all = new ArrayList<>();
    destinations.stream()
        .filter(DestinationStatus::failing)
        .forEach(each -> all.add(failing(each)));
    sources.stream().filter(Status.SourceStatus::failing).forEach(each -> all.add(failing(each)));
    sources.stream()
        .filter(each -> each.silent() && !each.failing())
        .forEach(each -> all.add(silent(each)));
    if (services.customers().standings().of(customer.id()).paused()) {
      all.add(
          new Trouble(
              "paused",
              null,
              Trouble.Severity.ADVICE,
              "The customer is paused: posts are stored, and nothing goes out.",
              "'xsr customer resume " + customer.id() + "' sends what has gathered."));
    }
    DeletionTroubles.of(services, customer).ifPresent(all::add);
    all.addAll(new Troubles(services.state()).of(customer.id()));
    // A stream that has stopped for good cannot clear what it last reported.
    all.removeIf(trouble -> trouble.kind().startsWith("stream_") && !customer.stream().inUse());
    all.sort(Comparator.comparing(Trouble::severity));
    return all;
  }

  private static List<Status.SourceStatus> sources(
      Services services, Customer customer, Map<Health.Part, Health> stored) {
    List<SourceActivity.LastDelivery> deliveries =
        new SourceActivity(services.state(), services.clock()).lastDeliveries(customer.id());
    Set<String> ids = new TreeSet<>(customer.sources().stream().map(Source::id).toList());
    deliveries.forEach(last -> ids.add(last.sourceId()));
    boolean pollFails =
        customer.poll().via() != null && row(stored, Health.Part.source(Silence.POLL)).failing();
    if (pollFails) {
      ids.add(Silence.POLL);
    }
    List<Status.SourceStatus> all = new ArrayList<>();
    for (String id : ids) {
      Health row = row(stored, Health.Part.source(id));
      Health health =
          customer
              .source(id)
              .map(
                  source ->
                      SourceHealth.catchUp(services, customer, source, stored, deliveries)
                          .apply(row))
              .orElse(pollFails && id.equals(Silence.POLL) ? row : Health.untried(row.part()));
      Instant last = SourceHealth.lastDelivery(deliveries, id);
      boolean silent =
          last != null
              && Silence.isSilent(
                  customer, new SourceActivity.LastDelivery(id, last), services.clock().instant());
      all.add(
          new Status.SourceStatus(
              customer.id(), id, last, silent, health.failing(), health.lastError()));
    }
    return all;
  }

  private static DestinationStatus destination(
      Services services,
      Customer customer,
      Destination destination,
      Map<Health.Part, Health> stored) {
    Health health = row(stored, Health.Part.destination(destination.id()));
    Health.Outage outage = health.outage();
    return new DestinationStatus(
        destination.id(),
        destination.kind(),
        health.failing(),
        outage == null ? null : outage.since(),
        health.lastSuccess(),
        health.lastError(),
        health.lastErrorAt(),
        health.lastError() == null
            ? 0
            : new Retrying(services.state()).count(customer.id(), destination.id()));
  }

  private static Health row(Map<Health.Part, Health> stored, Health.Part part) {
    return stored.getOrDefault(part, Health.untried(part));
  }

  private static Trouble failing(DestinationStatus destination) {
    String error = String.valueOf(destination.lastError());
    return new Trouble(
        "destination_failing",
        destination.id(),
        Trouble.Severity.FAILING,
        "The destination %s is failing: %s.".formatted(destination.id(), error),
        error.matches("HTTP 40[13]")
            ? "The receiver does not accept the secret. Set the one that it expects, then test and retry."
            : "Mend the receiver, its address or its secret, then test and retry.");
  }

  private static Trouble failing(Status.SourceStatus source) {
    String id = source.sourceId();
    return new Trouble(
        "source_failing",
        id,
        Trouble.Severity.FAILING,
        "The source %s is failing: %s.".formatted(id, source.lastError()),
        id.equals(Silence.POLL)
            ? "Polling catches up by itself once that is mended."
            : "Check its scheme, and store the provider's signing secret with 'xsr secret set %s %s'."
                .formatted(source.customerId(), id));
  }

  private static Trouble silent(Status.SourceStatus source) {
    return new Trouble(
        "source_silent",
        source.sourceId(),
        Trouble.Severity.ADVICE,
        "The source %s has delivered nothing since %s."
            .formatted(source.sourceId(), Timestamps.format(requireNonNull(source.lastDelivery()))),
        "Check the provider's credit and that it still sends. If it is just quiet, raise its quietHours.");
  }
}
