package dev.xsr.cli.inbox;

import static dev.xsr.cli.api.Api.each;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Working the queue through the API. */
class TriageIT {
  private final TestCustomer customer =
      new TestCustomer("replies: {templates: {question: 'Good question, {author}'}}");
  private final Api ana = Api.as(customer, "operator", "day desk");

  @Test
  void aDismissalLeavesTheListWithoutANewStateAndIsUndone() {
    List<String> ids = Queues.fill(customer.id, 3);
    ana.put("replies/" + ids.get(0) + "/draft", Map.of("text", "Thanks")).ok();
    ana.post("replies/" + ids.get(2) + "/approve", Map.of("text", "Thanks")).ok();

    JsonNode outcome = bulk("dismiss", ids.get(0), ids.get(0), ids.get(2), "404");

    assertThat(each(outcome.path("changed"), "")).containsExactly(ids.get(0));
    assertThat(each(outcome.path("skipped"), "/tweetId")).containsExactly(ids.get(2), "404");
    lists("", ids.get(1), ids.get(2));
    lists("view=dismissed", ids.get(0));
    lists("state=rejected");
    assertThat(ana.get("replies/" + ids.get(0)).ok().path("state").asText()).isEqualTo("drafted");
    assertThat(bulk("dismiss", ids.get(0)).path("changed")).isEmpty();
    ana.post("replies/" + ids.get(0) + "/approve", Map.of("text", "Thanks"))
        .isProblem(409, "dismissed");

    bulk("restore", ids.get(0));

    lists("state=drafted", ids.get(0));
    assertThat(ana.get("inbox").ok().path("waiting").asInt()).isEqualTo(3);
  }

  @Test
  void anApprovalThatRacesWithADismissalIsNeverHidden() {
    for (String id : Queues.fill(customer.id, 5)) {
      List<Api.Got> answers =
          Concurrently.run(
              2,
              i ->
                  i == 0
                      ? ana.post("replies/" + id + "/approve", Map.of("text", "Thanks"))
                      : ana.post("replies/dismiss", Map.of("tweetIds", List.of(id))));

      assertThat(ana.get("replies/" + id).ok().path("dismissed").asBoolean())
          .isEqualTo(answers.get(0).status() != 200);
    }
  }

  @Test
  void filtersAndSearchNarrowTheQueueAndNotesDoNotSpoilAVersion() {
    String bag = Queues.add(customer.id, "a", "My bag is lost!");
    String luggage = Queues.add(customer.id, "b", "Where is the lost luggage?");
    String other = Queues.add(customer.id, "c", "Nice flight");
    Api bot = Api.as(customer, "agent", "night desk");

    ana.post("replies/assign", Map.of("tweetIds", List.of(other), "assignee", "night desk")).ok();
    bot.post("replies/" + other + "/notes", Map.of("note", "Known customer")).ok();

    lists("query=" + Api.encode("bag OR luggage"), bag, luggage);
    lists("query=" + Api.encode("\"lost luggage\""), luggage);
    lists("tone=question", luggage);
    lists("urgent=true", bag);
    lists("assignee=night%20desk", other);
    lists("unassigned=true", bag, luggage);
    assertThat(each(ana.get("inbox/ids?query=lost").ok().path("tweetIds"), ""))
        .containsExactly(bag, luggage);
    JsonNode approved =
        ana.post("replies/" + other + "/approve", Map.of("text", "Thanks", "version", 0)).ok();
    assertThat(each(approved.path("notes"), "/by")).containsExactly("night desk");
    ana.get("replies?query=%28bag").isProblem(400, "query");
    ana.post("replies/assign", Map.of("tweetIds", List.of(bag), "assignee", "nobody"))
        .isProblem(400, "night desk");
    ana.post("replies/" + bag + "/notes", Map.of("note", " ")).isProblem(400, "1 to 4000");
  }

  @Test
  void aLeadIsWorkedApartFromMentionsAndPostedByHand() {
    Event lead = Seeds.match(customer.id, Bucket.LEAD_SIGNAL, Instant.now(), "Any good CRM?");
    String id = Seeds.append(List.of(lead)).get(0).tweetId();
    lists("view=leads", id);
    lists("");
    assertThat(ana.get("replies/" + id).ok().path("text").isNull()).isTrue();

    JsonNode approved = ana.post("replies/" + id + "/approve", Map.of("text", "Try ours")).ok();
    assertThat(approved.path("link").asText()).contains("in_reply_to=" + id);
    ana.post("replies/" + id + "/published", Map.of()).ok();

    lists("view=leads");
    lists("view=published", id);
  }

  @Test
  void theQueueFollowsCorrections() {
    String id = Queues.add(customer.id, "a", "Kettlebyte again");
    Event noise = Seeds.match(customer.id, Bucket.NOISE, Instant.now(), "Any ideas");
    String moved = Seeds.append(List.of(noise)).get(0).tweetId();
    lists("", id);

    correct(id, Map.of("tone", "question"));
    lists("tone=question", id);
    assertThat(ana.get("replies/" + id).ok().path("text").asText()).isEqualTo("Good question, @a");
    correct(id, Map.of("bucket", "noise"));
    correct(moved, Map.of("bucket", "lead_signal"));
    lists("");
    lists("view=leads", moved);

    correct(moved, Map.of("bucket", "brand_mention", "tone", "praise"));
    lists("view=leads");
    TestStack.xsr("drain").ok();
    lists("tone=praise", moved);
  }

  @Test
  void aConversationHasTheAuthorsOtherPostsOurLastWordsAndWhatIsAnswered() {
    String answered = Queues.add(customer.id, "mira_ok", "First");
    ana.post("replies/" + answered + "/approve", Map.of("text", "We are on it")).ok();
    ana.post("replies/" + answered + "/published", Map.of()).ok();
    String second = Queues.add(customer.id, "Mira_OK", "Second");
    String stranger = Queues.add(customer.id, "other", "Exports are slow");
    Post post =
        Post.builder(TestCustomer.newPostId(), "Same here")
            .author(Author.of("mira_ok", 1L))
            .replyTo(new Reference(stranger, null, null))
            .quoted(new Reference("5", "news", "An outage"))
            .build();
    Classification decision =
        new Classification(
            Bucket.BRAND_MENTION, "brand", 0.5, Tone.OTHER, false, List.of(), List.of(), List.of());
    Queues.add(
        List.of(
            Event.of(
                EventId.match(customer.id, post.id()),
                EventType.BRAND_MENTION,
                Clock.systemUTC(),
                Match.of(post, decision, null))));

    JsonNode around = ana.get("replies/" + post.id() + "/conversation").ok();

    assertThat(each(around.path("others"), "/tweetId")).containsExactly(second);
    assertThat(around.at("/lastSaid/text").asText()).isEqualTo("We are on it");
    assertThat(around.at("/answers/text").asText()).isEqualTo("Exports are slow");
    assertThat(around.at("/quotes/text").asText()).isEqualTo("An outage");
  }

  private JsonNode bulk(String verb, String... ids) {
    return ana.post("replies/" + verb, Map.of("tweetIds", List.of(ids))).ok();
  }

  private void correct(String id, Map<String, String> label) {
    ana.post("tweets/" + id + "/correction", label).ok();
  }

  private void lists(String query, String... ids) {
    TestStack.eventually()
        .untilAsserted(
            () ->
                assertThat(each(ana.get("replies?" + query).ok().path("replies"), "/tweetId"))
                    .as(query)
                    .containsExactly(ids));
  }
}
