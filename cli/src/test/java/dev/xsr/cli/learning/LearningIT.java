package dev.xsr.cli.learning;

import static dev.xsr.cli.api.Api.each;
import static dev.xsr.cli.learning.LearnCommandTest.rows;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.servicesAt;
import static dev.xsr.cli.testing.TestStack.stack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Corrector;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.learning.Lesson;
import dev.xsr.core.learning.Models;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Versioned;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LearningIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api operator = Api.as(customer, "operator");
  private final Services services = stack().services();

  @Test
  void correctionsOfMistakesAloneTeachWithThePostsThatWereLetStand() {
    List<Event> mistakes = seedAmongOthers();

    mistakes.forEach(match -> correct(match.tweetId(), Map.of("tone", "complaint")));

    JsonNode tone = operator.get("learning").ok().at("/parts/0");
    assertThat(tone.path("used").asBoolean()).as(tone.toString()).isTrue();
    assertThat(tone.path("heldBack").asInt()).isGreaterThan(tone.path("labels").asInt());
    assertThat(routed(customer, Jargon.UNSEEN).tone()).isEqualTo(Tone.COMPLAINT);
    assertThat(trial(Jargon.UNSEEN)).isEqualTo("complaint");
    assertThat(trial("Kettlebyte opens an office in Rome")).isEqualTo("other");
    assertThat(routed(new TestCustomer(), Jargon.UNSEEN).tone()).isEqualTo(Tone.OTHER);
  }

  @Test
  void aFileTeachesAStackWhoseModelCanBeSwitchedOffAndRolledBack() {
    operator.post("learning/rollback", Map.of()).isProblem(409, "no earlier model");
    teachFromFile();
    assertThat(trial(Jargon.UNSEEN)).isEqualTo("complaint");

    operator.put("learning", Map.of("enabled", false)).ok();
    assertThat(trial(Jargon.UNSEEN)).isEqualTo("other");
    operator.put("learning", Map.of("enabled", true)).ok();
    assertThat(trial(Jargon.UNSEEN)).isEqualTo("complaint");

    assertThat(operator.post("learning/rollback", Map.of()).ok().path("version").asInt()).isZero();
    correct(customer.mention(), Map.of("tone", "other"));
    assertThat(trial(Jargon.UNSEEN)).isEqualTo("other");
    assertThat(operator.post("learning/train", Map.of()).ok().path("version").asInt()).isEqualTo(2);
    assertThat(trial(Jargon.UNSEEN)).isEqualTo("complaint");
  }

  @Test
  void trainingMakesUpForACorrectionThatWasStoredAndNotLearnt() {
    String post = customer.mention();
    new Corrector(services.events(), services.clock())
        .correct(stack().customer(customer.id), post, null, Tone.PRAISE, "sam");

    eventually()
        .until(() -> operator.post("learning/train", Map.of()).ok().path("labels").asInt() == 1);
  }

  @Test
  void aDeletedPostLeavesTheLessonsAndEveryModelThatSawIt() {
    teachFromFile();
    String post = TestCustomer.newPostId();
    route(customer, new Item.Posted(Post.builder(post, Jargon.UNSEEN).build()));
    correct(post, Map.of("tone", "complaint"));
    JsonNode before = operator.post("learning/train", Map.of()).ok();

    route(customer, new Item.Deleted(post));
    eventually()
        .until(
            () -> {
              pollIn(Duration.ofMinutes(6));
              return !lessonIds().contains(post);
            });

    JsonNode after = operator.get("learning").ok();
    assertThat(after.path("labels").asInt()).isEqualTo(before.path("labels").asInt() - 1);
    assertThat(after.path("version").asInt()).isGreaterThan(before.path("version").asInt());
    operator.post("learning/rollback", Map.of()).ok();
    assertThat(operator.get("learning").ok().path("version").asInt()).isZero();
    operator
        .post("tweets/" + post + "/correction", Map.of("tone", "spam"))
        .isProblem(404, "erased");
  }

  @Test
  void forgettingIsFinishedByTheNextCallAfterACrashAtAnyWrite() {
    teachFromFile();
    for (int writes = 1; writes <= 2; writes++) {
      Event match = customer.awaitMatch(customer.mention());
      correct(match.tweetId(), Map.of("tone", "other"));
      try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
        Models dying = new Models(proxy.services().state(), services.clock());
        assertThat(catchThrowable(() -> dying.forget(customer.id, List.of(match)))).isNotNull();
      }
      assertThat(operator.get("learning").ok().path("version").asInt()).isZero();

      new Models(services.state(), services.clock()).forget(customer.id, List.of(match));

      assertThat(lessonIds()).doesNotContain(match.tweetId());
      assertThat(trial(Jargon.UNSEEN)).isEqualTo("complaint");
    }
  }

  @Test
  void anErasureDropsTheModelThatAnotherErasureTrainedMeanwhile() {
    teachFromFile();
    Event slow = customer.awaitMatch(customer.mention());
    Event quick = customer.awaitMatch(customer.mention());
    List.of(slow, quick).forEach(match -> correct(match.tweetId(), Map.of("tone", "other")));

    try (FaultProxy proxy = new FaultProxy()) {
      proxy.faults(
          call -> {
            if (call.action().equals("DeleteItem")) {
              new Models(services.state(), services.clock()).forget(customer.id, List.of(quick));
            }
            return FaultProxy.Fault.NONE;
          });
      new Models(proxy.services().state(), services.clock()).forget(customer.id, List.of(slow));
    }

    assertThat(operator.post("learning/rollback", Map.of()).ok().path("version").asInt()).isZero();
  }

  @Test
  void aLabelFromAFileGoesWithItsAuthorOrItsAgeThoughItsPostWasNeverStored() throws IOException {
    teachFromFile();
    String post = TestCustomer.newPostId();
    String labelled =
        "id,username,text,label\n%s,mira_ok,%s,complaint\n".formatted(post, Jargon.UNSEEN);
    TestStack.xsrWithInput(labelled, "learn", customer.id, "-").ok();
    assertThat(lessonIds()).contains(post);

    TestStack.xsr("erase", customer.id, "--author", "@Mira_OK").ok();
    customer.apply("retention: {days: 1}");
    pollIn(Duration.ofHours(23));
    assertThat(lessonIds()).hasSize(72).doesNotContain(post);

    pollIn(Duration.ofHours(25));
    assertThat(lessonIds()).isEmpty();
    assertThat(operator.get("learning").ok().path("version").asInt()).isZero();
  }

  @Test
  void onlyTheNewestLessonsAreKept() {
    String post = customer.mention();
    correct(post, Map.of("tone", "other"));
    Lesson made = services.state().get(key(post), Lesson.class).orElseThrow().value();
    IntStream.rangeClosed(0, 500)
        .parallel()
        .mapToObj(
            i ->
                new Lesson(
                    "n" + i,
                    List.of(),
                    made.sample(),
                    made.answers(),
                    false,
                    0,
                    made.at().plusSeconds(i)))
        .forEach(lesson -> services.state().put(key(lesson.tweetId()), lesson));

    operator.post("learning/train", Map.of()).ok();

    assertThat(services.state().get(key("n0"), Lesson.class)).isEmpty();
    assertThat(services.state().get(key("n1"), Lesson.class)).isPresent();
    assertThat(services.state().get(key(post), Lesson.class)).isPresent();
  }

  @Test
  void reviewAsksAboutTheLeastSurePostsUntilTheyAreAnswered() {
    List<String> texts =
        List.of(
            "@kettlebyte the new menu is a choice",
            "@kettlebyte how do I add a second user?",
            "Thinking about an invoicing tool, maybe");
    texts.forEach(text -> customer.post(text, 100L));
    customer.post("nothing to do with anything", 100L);
    JsonNode posts =
        eventually().until(() -> operator.get("review").ok().path("posts"), all -> all.size() == 3);

    assertThat(each(posts, "/event/details/text")).containsExactlyInAnyOrderElementsOf(texts);
    assertThat(each(posts, "/confidence").stream().map(Double::valueOf).toList()).isSorted();
    String first = posts.at("/0/event/details/tweetId").asText();
    JsonNode answered = correct(first, posts.at("/0/alternative")).path("details");
    String asked = posts.at("/0/ask").asText();
    assertThat(answered.path(asked)).isNotEqualTo(posts.get(0).path(asked));
    assertThat(each(operator.get("review").ok().path("posts"), "/event/details/tweetId"))
        .hasSize(2)
        .doesNotContain(first);
  }

  @Test
  void theWordsThatWeighedMostAreFoundInTheText() {
    String text = "🙂 Kettlebyte on my tablet is useless today";

    JsonNode weighed = operator.get("tweets/" + customer.post(text, 100L) + "/words").ok();

    JsonNode heaviest = weighed.at("/words/0");
    assertThat(weighed.path("label").asText()).isEqualTo("complaint");
    assertThat(text.substring(heaviest.path("start").asInt(), heaviest.path("end").asInt()))
        .isEqualTo("useless");
    assertThat(
            operator
                .get("tweets/" + customer.post("just tea", 1L) + "/words")
                .ok()
                .path("why")
                .asText())
        .contains("noise");
  }

  /** Stores each jargon complaint after four other posts, all with the tone "other". */
  private List<Event> seedAmongOthers() {
    List<Event> all = new ArrayList<>();
    Instant start = Instant.now().minusSeconds(100);
    for (int i = 0; i < 60; i++) {
      String text = i % 5 == 4 ? Jargon.complaints().get(i / 5) : Jargon.others().get(i - i / 5);
      all.add(Seeds.match(customer.id, Bucket.BRAND_MENTION, start.plusSeconds(i), text));
    }
    return Seeds.append(all).stream().filter(e -> e.detailsJson().contains("singing")).toList();
  }

  private void teachFromFile() {
    String labelled =
        "text,label\n" + rows(Jargon.complaints(), "complaint") + rows(Jargon.others(), "other");
    assertThat(TestStack.xsrWithInput(labelled, "learn", customer.id, "-").ok().out())
        .contains("72 labels", "model 1");
  }

  private JsonNode correct(String post, Object label) {
    return operator.post("tweets/" + post + "/correction", label).ok();
  }

  private String trial(String text) {
    return operator.post("classify", Map.of("text", text)).ok().at("/details/tone").asText();
  }

  private static Match routed(TestCustomer whose, String text) {
    Post post = Post.builder(TestCustomer.newPostId(), text).build();
    route(whose, new Item.Posted(post));
    return whose.awaitMatch(post.id()).detailsAs(Match.class);
  }

  /** Through a new classifier, which has cached no model. */
  private static void route(TestCustomer whose, Item item) {
    function("ClassifierFunction", stack().services())
        .invoke(
            SqsEvents.of(1, Arrival.of(whose.id, "xquik", "c", Instant.now(), item)),
            SQSBatchResponse.class);
  }

  private void pollIn(Duration later) throws IOException {
    function("PollerFunction", servicesAt(Clock.offset(Clock.systemUTC(), later)))
        .invoke(Json.write(Map.of("customerId", customer.id)));
  }

  private List<String> lessonIds() {
    return services.state().list("lessons#" + customer.id, null, Lesson.class).items().stream()
        .map(Versioned::value)
        .map(Lesson::tweetId)
        .toList();
  }

  private Key key(String post) {
    return Key.of("lessons#" + customer.id, post);
  }
}
