package dev.xsr.cli.insight;

import static dev.xsr.core.classify.Tone.COMPLAINT;
import static dev.xsr.core.classify.Tone.OTHER;
import static dev.xsr.core.classify.Tone.PRAISE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Item;
import dev.xsr.core.state.Page;
import dev.xsr.core.statistics.Insight;
import dev.xsr.core.statistics.Insights;
import dev.xsr.core.statistics.Range;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class InsightIT {
  private final TestCustomer customer =
      new TestCustomer("tags: [{name: Money, query: refund OR invoice}]");
  private final Talk talk = new Talk(customer);
  private final Api api = Api.as(customer, "operator");

  @Test
  void aWeekStandsBesideTheWeekBeforeAndEachFigureOpensItsPosts() {
    talk.answer(talk.mention(9, COMPLAINT, "the battery life is poor"), 600);
    talk.mention(9, PRAISE, "I love the dark mode");
    talk.answer(talk.mention(3, COMPLAINT, "my battery life is awful, refund please"), 10);
    talk.answer(talk.mention(2, COMPLAINT, "Battery life again. Potware is better"), 30);
    talk.answer(talk.mention(2, COMPLAINT, "no battery life at all"), 50);
    talk.mention(1, PRAISE, "the dark mode is lovely");
    talk.post(1, Bucket.BRAND_MENTION, PRAISE, "dark mode!", Author.of("Loud", 90_000L));
    talk.post(1, Bucket.COMPETITOR, COMPLAINT, "Potware lost my invoice", Author.UNKNOWN);
    talk.post(1, Bucket.COMPETITOR, OTHER, "Potware has news", Author.UNKNOWN);
    talk.post(1, Bucket.NOISE, COMPLAINT, "refund my battery life", Author.of("bot", 999_999L));

    JsonNode week = week();

    assertThat(pair(week.at("/tones/complaint"))).isEqualTo("3 after 1");
    assertThat(Api.each(week.path("series"), "/counts/complaint")).hasSize(7).contains("1", "2");
    assertThat(Api.each(week.path("complaintShares"), "/share/value"))
        .containsExactly("0.6", "0.5");
    assertThat(week.at("/complaintShares/1/share/before").isNull()).isTrue();
    assertThat(phrases(week, "complaints")).containsExactly("battery life");
    assertThat(pair(week.at("/phrases/complaints/0/posts"))).isEqualTo("3 after 1");
    assertThat(Api.each(week.at("/phrases/praise/0/examples"), "/text"))
        .containsExactly("dark mode!", "the dark mode is lovely");
    assertThat(pair(week.at("/tags/0/posts"))).isEqualTo("2 after 0");
    assertThat(Api.each(week.path("authors"), "/username")).containsExactly("Loud", "mira_ok");
    assertThat(week.at("/replies/share/value").asDouble()).isEqualTo(0.6);
    assertThat(week.at("/replies/medianSeconds").asInt()).isEqualTo(30 * 60);
    assertThat(week.at("/replies/medianSecondsBefore").asInt()).isEqualTo(600 * 60);
    assertThat(week()).isEqualTo(week);
    assertThat(week.findParents("feed"))
        .hasSize(17)
        .allSatisfy(
            figure ->
                assertThat(api.get("events?" + figure.path("feed").asText()).ok().path("events"))
                    .as(figure.toString())
                    .hasSize(figure.path(figure.has("count") ? "count" : "posts").asInt()));
  }

  @Test
  void countedDaysFollowACorrectionAReplyAndANewTag() {
    Event wrong = talk.mention(3, PRAISE, "great, the wifi is gone");
    Event missed = talk.post(3, Bucket.NOISE, OTHER, "no wifi here", Author.UNKNOWN);
    Event stray = talk.mention(2, COMPLAINT, "my kettle leaks");
    assertThat(totals()).isEqualTo("2 mentions, 1 noise");
    assertThat(phrases(week(), "complaints")).isEmpty();

    correct(wrong, Map.of("tone", "complaint"));
    correct(missed, Map.of("bucket", "brand_mention", "tone", "complaint"));
    assertThat(totals()).isEqualTo("3 mentions, 0 noise");
    correct(stray, Map.of("bucket", "noise"));
    talk.answer(wrong, (int) Duration.between(wrong.createdAt(), Instant.now()).toMinutes());
    assertThat(week().at("/replies/answered/count").asInt()).isEqualTo(1);
    customer.apply("tags: [{name: Online, query: wifi}]");

    JsonNode week = week();
    assertThat(totals()).isEqualTo("2 mentions, 1 noise");
    assertThat(phrases(week, "complaints")).containsExactly("wifi");
    assertThat(pair(week.at("/tones/praise"))).isEqualTo("0 after 0");
    assertThat(pair(week.at("/tags/0/complaints"))).isEqualTo("2 after 0");
  }

  @Test
  void anEditedPostCountsOnceAndByItsNewWords() {
    Event first = talk.mention(2, COMPLAINT, "Kettlebyte ate my zeppelin");
    talk.answer(first, 5);
    assertThat(week().at("/mentions/count").asInt()).isEqualTo(1);
    assertThat(totals()).isEqualTo("1 mentions, 0 noise");
    assertThat(rollups()).contains("zeppelin");

    Post edit =
        Post.builder(TestCustomer.newPostId(), "Kettlebyte lost my refund")
            .editOf(first.tweetId())
            .build();
    talk.classify(talk.arrival(new Item.Posted(edit)));

    JsonNode week = week();
    assertThat(totals()).isEqualTo("1 mentions, 0 noise");
    assertThat(List.of("/mentions/count", "/tags/0/posts/count", "/replies/answered/count"))
        .allMatch(figure -> week.at(figure).asInt() == 1);
    assertThat(rollups()).doesNotContain("zeppelin");
  }

  @Test
  void historyIsCountedUnderItsOwnTimeInADayThatWasClosed() {
    talk.mention(4, OTHER, "earlier");
    assertThat(week().at("/mentions/count").asInt()).isEqualTo(1);
    assertThat(totals()).isEqualTo("1 mentions, 0 noise");

    Post old =
        Post.builder(TestCustomer.newPostId(), "Kettlebyte has news")
            .postedAt(Talk.daysAgo(4))
            .build();
    talk.classify(talk.arrival(new Item.Posted(old)).asHistory());

    JsonNode week = week();
    assertThat(totals()).isEqualTo("2 mentions, 0 noise");
    assertThat(Api.each(week.path("series"), "/counts/other")).containsOnly("0", "2");
    assertThat(week.at("/replies/mentions").asInt()).isEqualTo(1);
  }

  @Test
  void erasureTakesWordsAndAuthorOutOfTheRollupsWithoutAnotherRequest() {
    Event gone =
        talk.post(2, Bucket.BRAND_MENTION, COMPLAINT, "my zeppelin", Author.of("shy_one", 5L));
    talk.mention(2, COMPLAINT, "my gondola");
    week();
    assertThat(rollups()).contains("zeppelin", "shy_one");

    TestStack.xsr("erase", customer.id, "--post", gone.tweetId()).ok();

    assertThat(rollups()).doesNotContain("zeppelin", "shy_one");
    assertThat(Api.each(week().path("authors"), "/username")).containsExactly("mira_ok");
    assertThat(rollups()).contains("gondola").doesNotContain("zeppelin", "shy_one");
  }

  @Test
  void aRequestThatReadAPostBeforeItsErasureCannotStoreIt() {
    Event gone = talk.mention(2, COMPLAINT, "my zeppelin");
    AtomicBoolean erased = new AtomicBoolean();
    try (FaultProxy proxy = new FaultProxy()) {
      proxy.faults(
          call -> {
            if (call.isWrite() && call.toString().contains("zeppelin") && !erased.getAndSet(true)) {
              TestStack.xsr("erase", customer.id, "--post", gone.tweetId()).ok();
            }
            return FaultProxy.Fault.NONE;
          });
      week(proxy.services(), () -> true);
    }

    assertThat(erased).isTrue();
    assertThat(rollups()).doesNotContain("zeppelin");
  }

  @Test
  void aDayOfEndlessPhrasesFitsItsRowAndIsReadOnce() {
    Random random = new Random(16);
    Instant day = Talk.daysAgo(2);
    Seeds.append(
        IntStream.range(0, 400)
            .mapToObj(
                i ->
                    Seeds.match(
                        customer.id,
                        Bucket.BRAND_MENTION,
                        day.plusSeconds(i),
                        "the wifi, " + gibberish(random)))
            .toList());
    Services services = TestStack.stack().services();
    assertThat(week(services, () -> false).complete()).isFalse();
    assertThat(week(services, () -> true).complete()).isTrue();

    try (FaultProxy proxy = new FaultProxy()) {
      Insight week = week(proxy.services(Clock.systemUTC()), () -> true);

      assertThat(week.phrases().rising().get(0).posts().count()).isEqualTo(400);
      assertThat(proxy.bytesRead()).isLessThan(200_000);
    }
  }

  @Test
  void aTagThatCannotBeReadIsRefusedAtItsLine() {
    String file = "id: a\nbrand: {terms: [A]}\ntags:\n  - {name: Money, query: '(refund'}";

    assertThat(TestStack.xsrWithInput(file, "customer", "apply", "-").err())
        .contains("line 4", "tag 'Money'");
  }

  private static String gibberish(Random random) {
    return IntStream.range(0, 60)
        .mapToObj(
            word ->
                random
                    .ints(12, 'a', 'z' + 1)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining()))
        .collect(Collectors.joining(" "));
  }

  private JsonNode week() {
    return api.get("insight").ok();
  }

  private Insight week(Services services, BooleanSupplier hasTime) {
    return new Insights(services.events(), services.state(), services.clock())
        .of(TestStack.stack().customer(customer.id), Range.WEEK.at(Instant.now()), hasTime);
  }

  private String totals() {
    JsonNode totals = api.get("statistics?range=7d").ok().path("totals");
    return totals.path("brand_mention") + " mentions, " + totals.path("noise") + " noise";
  }

  private void correct(Event match, Map<String, String> to) {
    api.post("tweets/" + match.tweetId() + "/correction", to).ok();
  }

  private String rollups() {
    List<JsonNode> rows = new ArrayList<>();
    String partition = "statistics#" + customer.id + "#insight";
    Page.all(
            null,
            after -> TestStack.stack().services().state().list(partition, after, JsonNode.class))
        .forEach(row -> rows.add(row.value()));
    return Json.write(rows);
  }

  private static List<String> phrases(JsonNode insight, String list) {
    return Api.each(insight.path("phrases").path(list), "/phrase");
  }

  private static String pair(JsonNode figure) {
    return figure.path("count") + " after " + figure.path("before");
  }
}
