package dev.xsr.cli.api;

import static dev.xsr.cli.api.Api.each;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeedIT {
  private static final Instant START = Instant.parse("2026-03-01T00:00:00Z");

  private final TestCustomer customer = new TestCustomer();
  private final Api api = Api.as(customer, "read");

  @Test
  void pagesAreNewestFirstAndStableWhileEventsArrive() {
    // Three to a millisecond, across the buckets.
    List<Event> seeded =
        Seeds.append(
            IntStream.range(0, 30)
                .mapToObj(i -> match(List.of(Bucket.values()).get(i % 4), i / 3, "post " + i))
                .toList());
    List<String> seen = new ArrayList<>();
    String cursor = "";
    do {
      JsonNode page = api.get("events?type=x_stream_*&limit=5&cursor=" + cursor).ok();
      assertThat(page.path("events")).hasSize(5);
      seen.addAll(each(page.path("events"), "/details/tweetId"));
      cursor = page.path("nextCursor").textValue();
      Seeds.append(List.of(match(Bucket.NOISE, 1000, "arrives between pages")));
    } while (cursor != null);

    assertThat(seen)
        .isEqualTo(seeded.stream().map(Event::tweetId).sorted(Comparator.reverseOrder()).toList());
  }

  @Test
  void aCursorIsUselessForAnotherCustomer() {
    Seeds.append(List.of(match(Bucket.NOISE, 1, "a"), match(Bucket.NOISE, 2, "b")));
    String cursor = api.get("events?limit=1").ok().path("nextCursor").asText();

    Api.as(new TestCustomer(), "read").get("events?cursor=" + cursor).isProblem(400, "cursor");
  }

  @Test
  void filtersAndSearchFindWhatTheySay() {
    List<Event> seeded =
        Seeds.append(
            List.of(
                Seeds.match(
                    customer.id,
                    Bucket.BRAND_MENTION,
                    START,
                    "Is the CAFE\u0301\n  open?",
                    "Tax_and_Tea",
                    "brand"),
                match(Bucket.BRAND_MENTION, 1000, "ask @tax_and_tea \"now\" 100%!"),
                match(Bucket.LEAD_SIGNAL, 2000, "plain")));
    Seeds.append(List.of(Seeds.consumed(seeded.get(0), START.plusSeconds(3), "b")));
    String id = seeded.get(0).tweetId();
    BiConsumer<String, List<Integer>> finds =
        (query, expected) ->
            assertThat(each(api.get("events?" + query).ok().path("events"), "/details/tweetId"))
                .as(query)
                .isEqualTo(expected.stream().map(i -> seeded.get(i).tweetId()).toList());

    finds.accept("", List.of(0, 2, 1, 0));
    finds.accept("type=x_stream_lead_signal", List.of(2));
    finds.accept("type=brand_mention,lead_signal,brand_mention", List.of(2, 1, 0));
    finds.accept("since=2026-03-01T00:00:01Z&until=2026-03-01T01:00:02+01:00", List.of(1));
    finds.accept("since=2026-03-02&until=2026-03-01", List.of());
    finds.accept("tone=question", List.of(0));
    finds.accept("urgent=true", List.of(1));
    finds.accept("q=" + Api.encode("café open"), List.of(0));
    finds.accept("q=" + Api.encode("\"now\" 100%"), List.of(1));
    finds.accept("q=@tax_and_tea", List.of(1, 0));
    finds.accept("q=from:tax_and_tea", List.of(0));
    finds.accept("q=seeded", List.of());
    finds.accept("q=" + id, List.of(0, 0));
    finds.accept(
        "type=brand_mention&q=" + Api.encode("https://x.com/a/status/" + id + "?s=20"), List.of(0));
    assertThat(each(api.get("tweets/" + id).ok().path("events"), "/type"))
        .containsExactly("x_stream_brand_mention", "x_stream_consumed");
    Api.as(new TestCustomer(), "read").get("tweets/" + id).isProblem(404, "no post");
  }

  @Test
  void aQueryTakesTheSyntaxOfRulesAndQStaysAPhrase() {
    List<Event> seeded =
        Seeds.append(
            List.of(
                match(Bucket.BRAND_MENTION, 1, "Lost luggage, again"),
                match(Bucket.BRAND_MENTION, 2, "my bag was lost https://example.com/claim"),
                match(Bucket.NOISE, 3, "a baguette, and luggage")));
    Seeds.append(List.of(Seeds.consumed(seeded.get(0), START.plusSeconds(3), "b")));
    BiConsumer<String, List<Integer>> finds =
        (query, expected) ->
            assertThat(
                    each(
                        api.get("events?query=" + Api.encode(query)).ok().path("events"),
                        "/details/tweetId"))
                .as(query)
                .isEqualTo(expected.stream().map(i -> seeded.get(i).tweetId()).toList());

    finds.accept("\"lost luggage\"", List.of(0));
    finds.accept("bag lost", List.of(1));
    finds.accept("bag OR luggage", List.of(2, 1, 0));
    finds.accept("from:Mira_OK -lost", List.of(2));
    finds.accept("-lost", List.of(2));
    finds.accept("has:links", List.of(1));
    finds.accept(" https://x.com/a/status/" + seeded.get(0).tweetId(), List.of(0, 0));
    assertThat(api.get("events?q=bag+lost").ok().path("events")).isEmpty();
    assertThat(api.get("export?format=jsonl&query=luggage&q=again").body())
        .isEqualTo(Json.write(seeded.get(0)) + "\n");

    Api.Got refused = api.get("export?query=" + Api.encode("😡 (bag OR"));
    refused.isProblem(400, "query: column 10");
    assertThat(refused.json().path("column").asInt()).isEqualTo(10);
  }

  @Test
  void listsFiltersAndExportsFollowCorrectionsOnEveryPage() {
    Random random = new Random(7);
    List<Bucket> buckets = List.of(Bucket.values());
    List<Event> seeded =
        Seeds.append(
            IntStream.range(0, 24)
                .mapToObj(i -> match(buckets.get(i % 4), i * 1000, "post " + i))
                .toList());
    Map<String, Bucket> present = new TreeMap<>();
    seeded.forEach(event -> present.put(event.tweetId(), Bucket.valueOf(event.type().name())));
    Api operator = Api.as(customer, "operator");
    for (int i = 0; i < 20; i++) {
      String id = seeded.get(random.nextInt(12) * 2).tweetId();
      present.put(id, buckets.get(random.nextInt(4)));
      operator.post("tweets/" + id + "/correction", Map.of("bucket", present.get(id))).ok();
    }
    String praised = seeded.get(1).tweetId();
    operator.post("tweets/" + praised + "/correction", Map.of("tone", "praise")).ok();
    TestStack.eventually().until(() -> api.get("events?tone=praise").body().contains(praised));

    for (Bucket bucket : buckets) {
      List<String> expected =
          present.keySet().stream().filter(id -> present.get(id) == bucket).toList();
      assertThat(
              api.pages("events?limit=2&type=" + bucket.label()).stream()
                  .flatMap(page -> each(page.path("events"), "/details/tweetId").stream()))
          .containsExactlyElementsOf(expected.stream().sorted(Comparator.reverseOrder()).toList());
      assertThat(
              TestStack.xsr(
                      "export", customer.id, "--json", "--type", bucket.label(), "--query", "post")
                  .ok()
                  .json())
          .extracting(event -> event.at("/details/tweetId").asText())
          .containsExactlyElementsOf(expected);
    }
    assertThat(
            api.get("events?type=lead_signal&query=" + praised)
                .ok()
                .at("/events/0/details/routed/tone")
                .asText())
        .isEqualTo("other");
    assertThat(api.get("tweets/" + praised).ok().at("/events/0/details/tone").asText())
        .isEqualTo("other");
  }

  @Test
  void aFigureOpensItsPostsAndATimeMayBeALength() {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    List<Event> seeded =
        Seeds.append(
            List.of(
                Seeds.match(customer.id, Bucket.COMPETITOR, now.minusSeconds(90_000), "Potware"),
                Seeds.match(
                    customer.id, Bucket.BRAND_MENTION, now.minusSeconds(60), "Kettlebyte")));
    Seeds.append(
        List.of(
            new Event(
                seeded.get(1).id().sibling("published"), EventType.REPLY_PUBLISHED, now, "{}")));

    Map.of(
            "competitor=potware", 0,
            "rule=rule-brand_mention", 1,
            "answered=true", 1,
            "answered=false", 0,
            "since=24h&type=competitor,brand_mention", 1,
            "until=1d", 0)
        .forEach(
            (query, found) ->
                assertThat(each(api.get("events?" + query).ok().path("events"), "/id"))
                    .as(query)
                    .containsExactly(seeded.get(found).id().toString()));
    api.get("unconsumed?since=31d").ok();
  }

  @Test
  void aSearchIsSavedByNameForItsCustomerAlone() {
    Api operator = Api.as(customer, "operator");
    operator.post("searches", Map.of("name", "Bags", "query", "bag")).ok();
    operator.post("searches", Map.of("name", "angry", "query", "😡", "tone", "complaint")).ok();
    operator.post("searches", Map.of("name", "bags ", "query", "bag OR luggage")).ok();
    operator.post("searches", Map.of("name", "broken", "query", "a (b")).isProblem(400, "column 3");

    assertThat(each(api.get("searches").ok().path("searches"), "/query"))
        .containsExactly("😡", "bag OR luggage");
    assertThat(Api.as(new TestCustomer(), "read").get("searches").ok().path("searches")).isEmpty();
    assertThat(operator.post("searches/remove", Map.of("name", "Angry")).ok().path("searches"))
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "limit=0,limit",
    "limit=ten,limit",
    "type=nope,unknown event type",
    "since=yesterday,since",
    "until=%2B99999-01-01T00:00Z,until",
    "tone=angry,complaint",
    "urgent=1,true",
    "cursor=%25%25,cursor",
    "cursor=YWJj,cursor"
  })
  void badParametersAreNamed(String query, String detail) {
    api.get("events?" + query).isProblem(400, detail);
  }

  @Test
  void theLongestPostsStillFitLambdasAnswer() {
    Seeds.append(
        IntStream.range(0, 45)
            .mapToObj(i -> match(Bucket.NOISE, i, "語".repeat(Post.MAX_TEXT)))
            .toList());

    List<JsonNode> pages = api.pages("events?limit=1000");

    assertThat(pages)
        .allSatisfy(
            page -> assertThat(page.toString().getBytes(UTF_8).length).isLessThan(4_000_000));
    assertThat(pages.stream().mapToInt(page -> page.path("events").size()).sum()).isEqualTo(45);
  }

  @Test
  void anExportsPagesJoinIntoOneFileThatASpreadsheetLeavesAsText() {
    List<Event> seeded =
        Seeds.append(List.of(match(Bucket.NOISE, 1, "=1+1"), match(Bucket.NOISE, 2, "second")));

    Api.Got first = api.get("export?format=csv&limit=1");
    Api.Got last =
        api.get(
            "export?format=csv&limit=1&cursor="
                + first.headers().firstValue("x-next-cursor").orElseThrow());

    assertThat(last.headers().firstValue("x-next-cursor")).isEmpty();
    assertThat((first.body() + last.body()).lines().toList())
        .hasSize(3)
        .last()
        .asString()
        .contains("\"'=1+1\"", "\"'" + seeded.get(0).tweetId());
    assertThat(api.get("export?format=jsonl&q=second").body())
        .isEqualTo(Json.write(seeded.get(1)) + "\n");
  }

  private Event match(Bucket bucket, int millis, String text) {
    return Seeds.match(customer.id, bucket, START.plusMillis(millis), text);
  }
}
