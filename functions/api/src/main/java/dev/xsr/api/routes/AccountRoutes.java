package dev.xsr.api.routes;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.status.CustomerHealth;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.inbox.Inbox;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Token;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether the router is up, who is asking, and which customers they may see. */
public final class AccountRoutes {
  private static final Logger LOG = LoggerFactory.getLogger(AccountRoutes.class);
  private static final int MOST_SUMMED = 25;

  private record Summary(int open, int urgent, boolean paused, List<String> failing) {}

  private record Entry(
      String id, @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Summary summary) {}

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
    boolean summed = request.choice("summary", List.of(true, false)).orElse(false);
    int limit = Math.min(request.limit(100, 1000), summed ? MOST_SUMMED : Integer.MAX_VALUE);
    String after =
        request.query("cursor").map(cursor -> Settings.name("the cursor", cursor)).orElse(null);
    List<String> found = ids(request.token(), after).limit(limit + 1L).toList();
    List<String> page = found.stream().limit(limit).toList();
    return new Listing(
        summed
            ? Overlap.map(page, id -> new Entry(id, summary(id, request)))
            : page.stream().map(id -> new Entry(id, null)).toList(),
        found.size() > limit ? page.get(limit - 1) : null);
  }

  private Stream<String> ids(Token token, @Nullable String after) {
    return token.role() == Role.ADMIN
        ? StreamSupport.stream(services.customers().after(after).spliterator(), false)
            .map(stored -> stored.value().customer().id())
        : token.customerIds().stream().filter(id -> after == null || id.compareTo(after) > 0);
  }

  /** Null if it could not be read, which must not hide the other customers. */
  private @Nullable Summary summary(String id, Request request) {
    try {
      Customer customer = services.customers().latest(id).orElseThrow().value().customer();
      Inbox.Counts counts = ReplyDesks.inbox(services, customer, request::hasTime).counts();
      return new Summary(
          counts.waiting(),
          counts.urgent(),
          services.customers().standings().of(id).paused(),
          CustomerHealth.of(services, customer).problems().stream()
              .filter(trouble -> trouble.severity() == Trouble.Severity.FAILING)
              .map(Trouble::message)
              .toList());
    } catch (RuntimeException e) {
      LOG.error("could not sum up {}", id, e);
      return null;
    }
  }
}
