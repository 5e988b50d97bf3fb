package dev.xsr.api.routes;

import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.tokens.Role;
import java.util.List;
import java.util.Map;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Whether the router is up, who is asking, and which customers they may see. */
public final class AccountRoutes {
  private record Entry(String id) {}

  private record Listing(List<Entry> customers, @Nullable String nextCursor) {}

  private final Services services;

  public AccountRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.open("/health", unused -> Answer.json(Map.of("status", "ok"))),
        Endpoint.json("GET", "/v1/me", Role.READ, Request::token),
        Endpoint.json("GET", "/v1/customers", Role.READ, this::customers));
  }

  private Listing customers(Request request) {
    if (request.token().role() != Role.ADMIN) {
      return new Listing(request.token().customerIds().stream().map(Entry::new).toList(), null);
    }
    int limit = request.limit(100, 1000);
    String after =
        request.query("cursor").map(cursor -> Settings.name("the cursor", cursor)).orElse(null);
    List<Entry> found =
        StreamSupport.stream(services.customers().after(after).spliterator(), false)
            .limit(limit + 1L)
            .map(stored -> new Entry(stored.value().customer().id()))
            .toList();
    return found.size() > limit
        ? new Listing(found.subList(0, limit), found.get(limit - 1).id())
        : new Listing(found, null);
  }
}
