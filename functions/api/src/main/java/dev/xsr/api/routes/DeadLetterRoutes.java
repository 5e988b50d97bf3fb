package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.AllDeadLetters;
import dev.xsr.aws.queues.DeadLetter;
import dev.xsr.core.tokens.Role;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Dead letters: a customer's own, or for an admin all of them. */
public final class DeadLetterRoutes {

  /** Redriving everything takes saying so: an empty list is not all. */
  record Choice(@Nullable Set<String> ids, boolean all) {
    Choice {
      if (all == (ids != null)) {
        throw new IllegalArgumentException("give either ids or \"all\": true");
      }
    }
  }

  private final AllDeadLetters letters;

  public DeadLetterRoutes(Services services) {
    this.letters = new AllDeadLetters(services.queues());
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json(
            "GET",
            CUSTOMER + "/dead-letters",
            Role.READ,
            request -> letters.of(request.customerId(), limit(request), request::hasTime)),
        Endpoint.json(
            "POST",
            CUSTOMER + "/dead-letters/redrive",
            Role.OPERATOR,
            request -> redrive(request, own(request))),
        Endpoint.json(
            "GET",
            "/v1/dead-letters",
            Role.ADMIN,
            request -> letters.list(letter -> true, limit(request), request::hasTime)),
        Endpoint.json(
            "POST",
            "/v1/dead-letters/redrive",
            Role.ADMIN,
            request -> redrive(request, letter -> true)));
  }

  private static Predicate<DeadLetter> own(Request request) {
    return letter -> request.customerId().equals(letter.customerId());
  }

  private static int limit(Request request) {
    return request.limit(100, 500);
  }

  private AllDeadLetters.Redriven redrive(Request request, Predicate<DeadLetter> visible) {
    return letters.redrive(visible, request.body(Choice.class).ids(), request::hasTime);
  }
}
