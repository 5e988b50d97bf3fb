package dev.xsr.api.routes;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Standing;
import dev.xsr.core.customers.Standings;
import dev.xsr.core.tokens.Role;
import java.util.List;

/** Pausing and resuming a customer. */
final class PauseRoutes {
  private final Services services;

  PauseRoutes(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("POST", Endpoint.CUSTOMER + "/pause", Role.ADMIN, this::pause),
        Endpoint.json("POST", Endpoint.CUSTOMER + "/resume", Role.ADMIN, this::resume));
  }

  private Standing.Pause pause(Request request) {
    String id = request.customer().id();
    return standings().pause(id, request.token().name()).asPause(id);
  }

  private Standing.Pause resume(Request request) {
    String id = request.customer().id();
    return standings().resume(id).asPause(id);
  }

  private Standings standings() {
    return services.customers().standings();
  }
}
