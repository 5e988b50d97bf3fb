package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.state.Versioned;
import dev.xsr.core.tokens.Role;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.sync.Plan;
import dev.xsr.providers.sync.Syncer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What {@code xsr sync} does, for one customer. */
final class SyncRoutes {
  /** With {@code version}, the plan is refused if the settings have changed since it was shown. */
  record Wanted(boolean apply, @Nullable Long version) {}

  /** {@code failure} says why there is no plan. */
  private record Shown(
      String provider, long changes, @Nullable String failure, List<Plan.Row> steps) {}

  /** {@code plans} has one for each provider whose key is stored. */
  private record Plans(long version, List<Shown> plans) {}

  private final Services services;

  SyncRoutes(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(Endpoint.json("POST", CUSTOMER + "/sync", Role.ADMIN, this::sync));
  }

  private Plans sync(Request request) {
    Wanted wanted = request.body(Wanted.class);
    Versioned<CustomerFile> stored =
        services.customers().latest(request.customerId()).orElseThrow();
    if (wanted.version() != null && wanted.version() != stored.version()) {
      throw new Problem(409, "The settings have changed since that plan. Look at the plan again.");
    }
    // Another instance may have stored the key a moment ago.
    services.forgetCached();
    Accounts accounts =
        new Accounts(
            services::secrets, services.environment()::find, services.state(), services.clock());
    // A request cannot wait for the webhook function's cache. If a new webhook's test meets the old
    // secret there, the next plan has that test again.
    Syncer syncer =
        new Syncer(accounts, services.customers(), services.state(), services.secrets(), () -> {});
    String address = (services.isLocal() ? "http://" : "https://") + request.host();
    return new Plans(
        stored.version(),
        syncer.plan(stored.value().customer(), new Syncer.Options(null, address, false)).stream()
            .map(
                plan ->
                    new Shown(
                        plan.provider().label(),
                        plan.changes(),
                        plan.failure().orElse(null),
                        wanted.apply() ? plan.apply() : plan.rows()))
            .toList());
  }
}
