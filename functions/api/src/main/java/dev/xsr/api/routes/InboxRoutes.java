package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.export.ExportFormat;
import dev.xsr.core.feed.Cursor;
import dev.xsr.core.feed.Feed;
import dev.xsr.core.inbox.Conversation;
import dev.xsr.core.inbox.Inbox;
import dev.xsr.core.inbox.InboxFilter;
import dev.xsr.core.inbox.Shelf;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.Provenance;
import dev.xsr.core.replies.Reply;
import dev.xsr.core.replies.ReplyState;
import dev.xsr.core.state.Page;
import dev.xsr.core.tokens.Role;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reading the reply queue: its pages, counts and changes. */
final class InboxRoutes {
  private record Listing(
      List<Reply> replies,
      @Nullable String nextCursor,
      @Nullable Integer total,
      Inbox.Counts counts) {}

  private record Ids(List<String> tweetIds, @Nullable String nextCursor) {}

  private final Services services;

  InboxRoutes(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", CUSTOMER + "/replies", Role.READ, it -> page(it, filter(it))),
        Endpoint.json(
            "GET", CUSTOMER + "/replies/{tweetId}/conversation", Role.READ, this::conversation),
        Endpoint.json("GET", CUSTOMER + "/inbox", Role.READ, it -> inbox(it).counts()),
        Endpoint.json("GET", CUSTOMER + "/inbox/changes", Role.READ, this::changes),
        Endpoint.json("GET", CUSTOMER + "/inbox/ids", Role.READ, this::ids),
        new Endpoint("GET", CUSTOMER + "/provenance", Role.READ, this::provenance));
  }

  private Listing page(Request request, InboxFilter filter) {
    Inbox inbox = inbox(request);
    int limit = request.limit(50, 200);
    Inbox.Listing page = inbox.list(filter, after(request, filter), limit);
    // Only a page of very long posts passes Lambda's 6 MB. It is read again, shorter.
    while (limit > 1 && isTooLong(page)) {
      limit /= 2;
      page = inbox.list(filter, after(request, filter), limit);
    }
    return new Listing(
        page.page().items(),
        cursor(request, filter, page.page().next()),
        page.total(),
        page.counts());
  }

  private Ids ids(Request request) {
    InboxFilter filter = filter(request);
    Page<String> page =
        inbox(request).ids(filter, after(request, filter), request.limit(1000, 5000));
    return new Ids(page.items(), cursor(request, filter, page.next()));
  }

  private Inbox.Changes changes(Request request) {
    String revision = request.query("revision").orElse("0");
    if (!revision.matches("\\d{1,18}")) {
      throw new Problem(400, "revision must be the one that a list's counts gave.");
    }
    Inbox.Changes all = inbox(request).changes(filter(request), Long.parseLong(revision));
    return isTooLong(all)
        ? new Inbox.Changes(List.of(), List.of(), false, all.total(), all.counts())
        : all;
  }

  private Conversation conversation(Request request) {
    return Conversation.of(
        inbox(request), services.events(), request.customerId(), request.tweetId());
  }

  private Answer provenance(Request request) {
    Listing page =
        page(
            request,
            new InboxFilter(
                Shelf.PUBLISHED, null, null, null, null, null, request.time("since").orElse(null)));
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

  private static InboxFilter filter(Request request) {
    List<Boolean> either = List.of(true, false);
    boolean spam = request.choice("spam", either).orElse(false);
    boolean unassigned = request.choice("unassigned", either).orElse(false);
    InboxFilter filter =
        new InboxFilter(
            request.choice("view", Shelf.shown()).orElse(spam ? Shelf.SPAM : null),
            request.choice("state", List.of(ReplyState.values())).orElse(null),
            request.choice("tone", List.of(Tone.values())).orElse(null),
            request.choice("urgent", either).orElse(null),
            request.query("assignee").orElse(unassigned ? "" : null),
            request.search().orElse(null),
            request.time("since").orElse(null));
    if (!filter.listsPublished()
        && filter.since() != null
        && filter.since().isBefore(request.now().minus(Duration.ofDays(31)))) {
      throw new Problem(400, "since may be at most 31 days ago, unless state is published.");
    }
    return filter;
  }

  private static boolean isTooLong(Object answer) {
    return Json.write(answer).length() > Feed.MAX_CHARS;
  }

  private static @Nullable String after(Request request, InboxFilter filter) {
    return request
        .query("cursor")
        .map(cursor -> Cursor.position(scope(request, filter), cursor))
        .orElse(null);
  }

  private static @Nullable String cursor(
      Request request, InboxFilter filter, @Nullable String next) {
    return next == null ? null : Cursor.of(scope(request, filter), next);
  }

  private static String scope(Request request, InboxFilter filter) {
    return request.customerId() + (filter.listsPublished() ? "/published" : "/queue");
  }

  private Inbox inbox(Request request) {
    return ReplyDesks.inbox(services, request.customer(), request::hasTime);
  }
}
