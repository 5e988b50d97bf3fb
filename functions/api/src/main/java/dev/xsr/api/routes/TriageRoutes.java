package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.posts.Post;
import dev.xsr.core.replies.TriageDesk;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Token;
import dev.xsr.core.tokens.Tokens;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dismissing, restoring, assigning and noting. Approval is not here: it takes one reply a call. */
final class TriageRoutes {
  private static final int MAX_IDS = 1000;

  record Chosen(List<String> tweetIds, @Nullable String assignee) {
    Chosen {
      if (Request.required("tweetIds", tweetIds).size() > MAX_IDS) {
        throw new IllegalArgumentException("tweetIds may hold at most " + MAX_IDS + " ids");
      }
      tweetIds.forEach(Post::checkId);
    }
  }

  record Noted(String note) {
    Noted {
      note = Request.required("note", note);
    }
  }

  private record Team(List<String> people, Map<Tone, String> savedReplies) {}

  private final Services services;

  TriageRoutes(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        bulk("dismiss", (request, chosen) -> desk(request).dismiss(chosen.tweetIds())),
        bulk("restore", (request, chosen) -> desk(request).restore(chosen.tweetIds())),
        bulk("assign", this::assign),
        Endpoint.json(
            "POST",
            CUSTOMER + "/replies/{tweetId}/notes",
            Role.AGENT,
            request -> desk(request).note(request.tweetId(), request.body(Noted.class).note())),
        Endpoint.json(
            "GET",
            CUSTOMER + "/inbox/team",
            Role.READ,
            request -> new Team(people(request), request.customer().replies().templates())));
  }

  private static Endpoint bulk(String verb, BiFunction<Request, Chosen, Object> action) {
    return Endpoint.json(
        "POST",
        CUSTOMER + "/replies/" + verb,
        Role.OPERATOR,
        request -> action.apply(request, request.body(Chosen.class)));
  }

  private TriageDesk.Outcome assign(Request request, Chosen chosen) {
    if (chosen.assignee() != null && !people(request).contains(chosen.assignee())) {
      throw new Problem(
          400, "assignee must be the name of a token that can reply: one of " + people(request));
    }
    return desk(request).assign(chosen.tweetIds(), chosen.assignee());
  }

  /** The names of the tokens that can work this customer's queue. Other admins are not told. */
  private List<String> people(Request request) {
    return Stream.concat(
            Stream.of(request.token()),
            new Tokens(services.state(), services.clock()).list(request.customerId()).stream())
        .filter(token -> token.role().includes(Role.AGENT))
        .filter(token -> token.expiresAt() == null || token.expiresAt().isAfter(request.now()))
        .map(Token::name)
        .distinct()
        .sorted()
        .toList();
  }

  private TriageDesk desk(Request request) {
    return new TriageDesk(
        services.events(),
        services.clock(),
        request.customer(),
        request.token().name(),
        request::hasTime);
  }
}
