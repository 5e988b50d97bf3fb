package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.export.ExportFormat;
import dev.xsr.core.feed.Cursor;
import dev.xsr.core.feed.Feed;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.NoSuchReplyException;
import dev.xsr.core.replies.Provenance;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyConflictException;
import dev.xsr.core.replies.ReplyDesk;
import dev.xsr.core.replies.ReplyFilter;
import dev.xsr.core.replies.ReplyState;
import dev.xsr.core.replies.ReplyText;
import dev.xsr.core.state.Page;
import dev.xsr.core.tokens.Role;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reply queue. A token's name is the actor that provenance records. */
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

  private record Listing(List<Reply> replies, @Nullable String nextCursor) {}

  private record Length(int length, int limit) {}

  private final Services services;

  public ReplyRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", CUSTOMER + "/replies", Role.READ, this::list),
        Endpoint.json("GET", REPLY, Role.READ, this::one),
        Endpoint.json("POST", CUSTOMER + "/reply-length", Role.READ, this::length),
        new Endpoint("GET", CUSTOMER + "/provenance", Role.READ, this::provenance),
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
          try {
            return action.on(
                desk(),
                new ReplyDesk.Act(
                    request.customer(),
                    request.tweetId(),
                    request.token().name(),
                    change.version()),
                change);
          } catch (NoSuchReplyException e) {
            throw new Problem(404, e.getMessage());
          } catch (ReplyConflictException e) {
            throw new Problem(409, e.getMessage());
          }
        });
  }

  private Listing list(Request request) {
    return page(
        request,
        request.choice("state", List.of(ReplyState.values())).orElse(null),
        request.choice("spam", List.of(true, false)).orElse(false));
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

  private Answer provenance(Request request) {
    Listing page = page(request, ReplyState.PUBLISHED, false);
    return Download.of(
        request,
        "replies",
        page.nextCursor(),
        (format, first, out) -> {
          boolean csv = format != ExportFormat.JSONL;
          if (first && csv) {
            out.write(Provenance.CSV_HEADER);
          }
          for (Reply reply : page.replies()) {
            out.write(csv ? Provenance.csvRow(reply) : Json.write(reply) + "\n");
          }
        });
  }

  private Listing page(Request request, @Nullable ReplyState state, boolean spam) {
    String scope = request.customerId() + (state == ReplyState.PUBLISHED ? "/published" : "/queue");
    String after =
        request.query("cursor").map(cursor -> Cursor.position(scope, cursor)).orElse(null);
    ReplyFilter filter = new ReplyFilter(state, spam, request.time("since").orElse(null));
    if (state != ReplyState.PUBLISHED
        && filter.since() != null
        && filter.since().isBefore(services.clock().instant().minus(Duration.ofDays(31)))) {
      throw new Problem(400, "since may be at most 31 days ago, unless state is published.");
    }
    int limit = request.limit(50, 200);
    Page<Reply> page = desk().list(request.customer(), filter, after, limit);
    // Only a page of very long posts passes Lambda's 6 MB. It is read again, shorter.
    while (limit > 1 && Json.write(page.items()).length() > Feed.MAX_CHARS) {
      limit /= 2;
      page = desk().list(request.customer(), filter, after, limit);
    }
    return new Listing(page.items(), page.next() == null ? null : Cursor.of(scope, page.next()));
  }

  private ReplyDesk desk() {
    return ReplyDesks.of(services);
  }
}
