package dev.xsr.cli.ingest;

import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.posts.Author;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Posts as X's search and Xquik's listing of events give them, three to a page. */
final class PagedPosts {
  private record Posted(String id, Instant at) {}

  private final List<Posted> posts = new CopyOnWriteArrayList<>();

  /** Makes posts a second apart, and returns their ids. */
  List<String> add(int count, int minutesFromNow) {
    Instant start = Instant.now().plus(Duration.ofMinutes(minutesFromNow));
    List<Posted> made =
        IntStream.range(0, count)
            .mapToObj(i -> new Posted(TestCustomer.newPostId(), start.plusSeconds(i)))
            .toList();
    posts.addAll(made);
    return made.stream().map(Posted::id).toList();
  }

  /** X's recent search, newest first. */
  FakeProvider.Reply search(FakeProvider.Request request) {
    if (!DocumentedX.searches(request.query().get("query"))
        || request.query().containsKey("tweet.fields")) {
      return FakeProvider.Reply.of(400);
    }
    Instant start = Instant.parse(request.query().get("start_time"));
    Instant end = Instant.parse(request.query().get("end_time"));
    List<Posted> left =
        after(request.query().get("next_token"), false)
            .filter(post -> !post.at().isBefore(start) && post.at().isBefore(end))
            .toList();
    return FakeProvider.Reply.ok(
        Map.of(
            "data",
                left.stream()
                    .limit(3)
                    .map(
                        post ->
                            Map.of(
                                "id",
                                post.id(),
                                "text",
                                Ingest.COMPLAINT,
                                "author_id",
                                "51",
                                "created_at",
                                post.at()))
                    .toList(),
            "includes", Ingest.includes(),
            "meta",
                left.size() > 3
                    ? Map.of("next_token", left.get(2).id())
                    : Map.of("result_count", left.size())));
  }

  FakeProvider.Reply events(FakeProvider.Request request, boolean oldestFirst) {
    List<Posted> left = after(request.query().get("cursor"), oldestFirst).toList();
    return FakeProvider.Reply.ok(
        Map.of(
            "events",
            left.stream()
                .limit(3)
                .map(
                    post ->
                        Map.of(
                            "id",
                            "1",
                            "type",
                            "tweet.new",
                            "occurredAt",
                            post.at(),
                            "data",
                            Map.of(
                                "id",
                                post.id(),
                                "text",
                                Ingest.COMPLAINT,
                                "author",
                                Author.of("mira_ok", 84_000L))))
                .toList(),
            "hasMore",
            left.size() > 3,
            "nextCursor",
            left.size() > 3 ? left.get(2).id() : ""));
  }

  private Stream<Posted> after(String cursor, boolean oldestFirst) {
    Comparator<Posted> order = Comparator.comparing(Posted::at);
    Stream<Posted> sorted = posts.stream().sorted(oldestFirst ? order : order.reversed());
    return cursor == null ? sorted : sorted.dropWhile(post -> !post.id().equals(cursor)).skip(1);
  }
}
