package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import dev.xsr.api.http.Answer;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.feed.Facets;
import dev.xsr.core.feed.Feed;
import dev.xsr.core.feed.Filter;
import dev.xsr.core.feed.Search;
import dev.xsr.core.pull.Pull;
import dev.xsr.core.tokens.Role;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The feed, one post's history, and agents that pull. */
public final class EventRoutes {
  private static final Duration PULL_WINDOW = Duration.ofHours(24);
  private static final Duration LONGEST_PULL_WINDOW = Duration.ofDays(31);

  private record History(String tweetId, List<Event> events) {}

  record Claim(String batchId, List<EventId> eventIds) {
    Claim {
      Request.required("batchId", batchId);
      Request.required("eventIds", eventIds);
    }
  }

  private final Services services;

  public EventRoutes(Services services) {
    this.services = services;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json(
            "GET",
            CUSTOMER + "/events",
            Role.READ,
            request -> page(request, request.limit(50, 1000))),
        new Endpoint("GET", CUSTOMER + "/export", Role.READ, this::export),
        Endpoint.json("GET", CUSTOMER + "/tweets/{tweetId}", Role.READ, this::history),
        Endpoint.json("GET", CUSTOMER + "/unconsumed", Role.READ, this::unconsumed),
        Endpoint.json("POST", CUSTOMER + "/consumed", Role.AGENT, this::consume));
  }

  private Feed.Part page(Request request, int limit) {
    Instant since = request.time("since").orElse(null);
    Filter filter =
        new Filter(
            types(request),
            since,
            request.time("until").orElse(null),
            request.query("q").map(Search::new).orElse(null),
            request.choice("tone", List.of(Tone.values())).orElse(null),
            request.choice("urgent", List.of(true, false)).orElse(null),
            request.search().orElse(null),
            facets(request, since));
    return new Feed(services.events())
        .page(
            request.customerId(),
            filter,
            request.query("cursor").orElse(null),
            limit,
            request::hasTime);
  }

  private List<Predicate<Event>> facets(Request request, @Nullable Instant since) {
    return Stream.of(
            request.query("competitor").map(Facets::competitor),
            request.query("phrase").map(Facets::phrase),
            request.query("rule").map(Facets::rule),
            request.choice("superseded", List.of(true, false)).map(Facets::superseded),
            request
                .choice("answered", List.of(true, false))
                .map(
                    wanted ->
                        Facets.answered(wanted, services.events(), request.customerId(), since)))
        .flatMap(Optional::stream)
        .toList();
  }

  private Answer export(Request request) {
    Feed.Part page = page(request, request.limit(2000, 2000));
    return Download.of(
        request,
        "events",
        page.nextCursor(),
        (format, first, out) -> {
          if (first) {
            format.writeHeader(out);
          }
          for (Event event : page.events()) {
            format.write(event, out);
          }
        });
  }

  private History history(Request request) {
    List<Event> events = services.events().history(request.customerId(), request.tweetId());
    if (events.isEmpty()) {
      throw new Problem(404, "The customer has no post with this id.");
    }
    return new History(request.tweetId(), events);
  }

  private Pull.Waiting unconsumed(Request request) {
    List<EventType> types = types(request);
    boolean wantsNoise = request.query("type").filter(type -> type.contains("noise")).isPresent();
    List<Bucket> buckets =
        Stream.of(Bucket.values())
            .filter(
                bucket ->
                    types.contains(EventType.of(bucket)) && (wantsNoise || bucket != Bucket.NOISE))
            .toList();
    if (buckets.isEmpty()) {
      throw new Problem(400, "type must name a kind of match, such as x_stream_lead_signal.");
    }
    Instant now = request.now();
    Instant since = request.time("since").orElse(now.minus(PULL_WINDOW));
    if (since.isBefore(now.minus(LONGEST_PULL_WINDOW))) {
      throw new Problem(400, "since may be at most 31 days ago; /events reaches further back.");
    }
    return pull().waiting(request.customerId(), buckets, since, request.limit(100, Pull.MAX_IDS));
  }

  private Pull.Outcome consume(Request request) {
    Claim claim = request.body(Claim.class);
    return pull().consume(request.customerId(), claim.batchId(), claim.eventIds());
  }

  private Pull pull() {
    return new Pull(services.events(), services.clock());
  }

  // API Gateway joins a repeated parameter with commas.
  private static List<EventType> types(Request request) {
    return Stream.of(request.query("type").orElse("*").split(",", -1))
        .flatMap(pattern -> EventType.matching(pattern.strip()).stream())
        .toList();
  }
}
