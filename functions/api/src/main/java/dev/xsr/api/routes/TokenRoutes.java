package dev.xsr.api.routes;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Token;
import dev.xsr.core.tokens.Tokens;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An admin's view of who may sign in. */
final class TokenRoutes {
  record Wanted(
      @Nullable String name,
      Role role,
      @Nullable List<String> customerIds,
      @Nullable Instant expiresAt) {
    Wanted {
      Request.required("role", role);
    }
  }

  /** {@code customerId} is any customer that the token opens; null for an admin token. */
  record Unwanted(String id, @Nullable String customerId) {
    Unwanted {
      Request.required("id", id);
    }
  }

  private record Made(@JsonUnwrapped Token known, String token) {}

  private final Services services;
  private final Tokens tokens;

  TokenRoutes(Services services) {
    this.services = services;
    this.tokens = new Tokens(services.state(), services.clock());
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", "/v1/tokens", Role.ADMIN, this::list),
        Endpoint.json("POST", "/v1/tokens", Role.ADMIN, this::create),
        Endpoint.json("POST", "/v1/tokens/revoke", Role.ADMIN, this::revoke));
  }

  private Map<String, List<Token>> list(Request request) {
    List<Token> all = new ArrayList<>(tokens.list(null));
    request.query("customer").ifPresent(id -> all.addAll(tokens.list(known(id))));
    return Map.of("tokens", all);
  }

  private Made create(Request request) {
    Wanted wanted = request.body(Wanted.class);
    Instant own = request.token().expiresAt();
    if (own != null && (wanted.expiresAt() == null || wanted.expiresAt().isAfter(own))) {
      throw new Problem(
          403, "A token cannot outlast yours, which expires at " + Timestamps.format(own) + ".");
    }
    List<String> ids = requireNonNullElse(wanted.customerIds(), List.of());
    ids.stream().limit(Tokens.MAX_CUSTOMERS).forEach(this::known);
    Tokens.Issued issued = tokens.create(ids, wanted.role(), wanted.name(), wanted.expiresAt());
    return new Made(issued.token(), issued.secret());
  }

  private Map<String, Boolean> revoke(Request request) {
    Unwanted token = request.body(Unwanted.class);
    String customerId = token.customerId() == null ? null : known(token.customerId());
    return Map.of("revoked", tokens.revoke(customerId, token.id()));
  }

  private String known(String customerId) {
    if (services.customers().latest(Settings.name("customer", customerId)).isEmpty()) {
      throw new Problem(400, "No customer is called '" + customerId + "'.");
    }
    return customerId;
  }
}
