package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.RetryNow;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.core.delivery.Outcome;
import dev.xsr.core.delivery.Samples;
import dev.xsr.core.tokens.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tests a destination, and retries what it is owed. */
final class DestinationRoutes {
  private static final String DESTINATION = CUSTOMER + "/destinations/{destination}";

  /** The outcome is null until the dispatcher has tried the sample. */
  private record Tested(String batchId, @Nullable Outcome outcome) {}

  private final Services services;
  private final Samples samples;
  private final RetryNow retryNow;

  DestinationRoutes(Services services) {
    this.services = services;
    this.samples = HandOffs.samples(services);
    this.retryNow = HandOffs.retryNow(services);
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("POST", DESTINATION + "/test", Role.OPERATOR, this::test),
        Endpoint.json("GET", DESTINATION + "/test/{batchId}", Role.OPERATOR, this::outcome),
        Endpoint.json(
            "POST",
            DESTINATION + "/retry",
            Role.OPERATOR,
            request -> retryNow.run(request.customerId(), destination(request), request::hasTime)));
  }

  private Tested test(Request request) {
    String batchId = samples.request(request.customerId(), destination(request));
    return new Tested(
        batchId, samples.await(request.customerId(), batchId, request::hasTime).orElse(null));
  }

  private Tested outcome(Request request) {
    var unused = destination(request);
    String batchId = request.path("batchId");
    if (!batchId.matches("test-[0-9a-f-]{36}")) {
      throw new Problem(404, "That is not the batchId of a test.");
    }
    return new Tested(batchId, samples.outcome(request.customerId(), batchId).orElse(null));
  }

  // Not from the cache: a destination is tested right after it was added.
  private String destination(Request request) {
    String id = request.path("destination");
    if (services.customers().latest(request.customerId()).stream()
        .flatMap(stored -> stored.value().customer().destinations().stream())
        .noneMatch(each -> each.id().equals(id))) {
      throw new Problem(404, "The customer has no such destination.");
    }
    return id;
  }
}
