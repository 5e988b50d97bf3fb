package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyDesk;
import dev.xsr.core.replies.ReplyText;
import dev.xsr.core.tokens.Role;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One reply, from draft to published. A token's name is the actor that provenance records. */
public final class ReplyRoutes {
  private static final String REPLY = CUSTOMER + "/replies/{tweetId}";

  /** The body of any change. Each reads the parts that it has a use for. */
  record Change(
      @Nullable String text,
      @Nullable String note,
      @Nullable String url,
      @Nullable Integer version) {
    String requiredText() {
      return Request.required("text", text);
    }
  }

  private interface Action {
    Reply on(ReplyDesk desk, ReplyDesk.Act act, Change change);
  }

  private record Length(int length, int limit) {}

  private final Services services;

  public ReplyRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", REPLY, Role.READ, this::one),
        Endpoint.json("POST", CUSTOMER + "/reply-length", Role.READ, this::length),
        change(
            "PUT",
            "/draft",
            Role.AGENT,
            (desk, act, change) -> desk.draft(act, change.requiredText())),
        change(
            "POST",
            "/approve",
            Role.OPERATOR,
            (desk, act, change) -> desk.approve(act, change.requiredText())),
        change(
            "POST",
            "/reject",
            Role.OPERATOR,
            (desk, act, change) -> desk.reject(act, change.note())),
        change(
            "POST",
            "/published",
            Role.OPERATOR,
            (desk, act, change) -> desk.markPublished(act, change.url())),
        change(
            "POST",
            "/not-published",
            Role.OPERATOR,
            (desk, act, change) -> desk.markNotPublished(act)));
  }

  private Endpoint change(String method, String path, Role role, Action action) {
    return Endpoint.json(
        method,
        REPLY + path,
        role,
        request -> {
          Change change = request.body(Change.class);
          return action.on(
              desk(),
              new ReplyDesk.Act(
                  request.customer(), request.tweetId(), request.token().name(), change.version()),
              change);
        });
  }

  private Reply one(Request request) {
    return desk()
        .find(request.customer(), request.tweetId())
        .orElseThrow(() -> new Problem(404, "The post is not in the reply queue."));
  }

  private Length length(Request request) {
    return new Length(
        ReplyText.weightedLength(request.body(Change.class).requiredText()), ReplyText.MAX_LENGTH);
  }

  private ReplyDesk desk() {
    return ReplyDesks.of(services);
  }
}
