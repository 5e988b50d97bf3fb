package dev.xsr.cli.api;

import static dev.xsr.cli.api.Api.each;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PullIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api agent = Api.as(customer, "agent");

  @Test
  void agentsThatPullAtOnceNeverShareAnEvent() {
    List<String> ids = seed(Bucket.LEAD_SIGNAL, 20);
    assertThat(waiting("?type=x_stream_lead_signal")).containsExactlyInAnyOrderElementsOf(ids);

    List<JsonNode> outcomes = Concurrently.run(6, i -> consume("agent-" + i, ids).ok());

    assertThat(outcomes.stream().flatMap(outcome -> each(outcome.path("consumed"), "").stream()))
        .containsExactlyInAnyOrderElementsOf(ids);
    assertThat(outcomes)
        .allSatisfy(
            outcome ->
                assertThat(outcome.path("consumed").size() + outcome.path("alreadyConsumed").size())
                    .isEqualTo(20));
    assertThat(consume("agent-0", ids).ok()).isEqualTo(outcomes.get(0));
    assertThat(waiting("")).isEmpty();
  }

  @Test
  void theMostImportantComeFirstAndNoiseOnlyWhenAskedFor() {
    seed(Bucket.COMPETITOR, 2);
    List<String> noise = seed(Bucket.NOISE, 1);
    Event urgent =
        Seeds.append(
                List.of(Seeds.match(customer.id, Bucket.BRAND_MENTION, Instant.now(), "help!")))
            .get(0);

    JsonNode first = agent.get("unconsumed?limit=1").ok();

    assertThat(each(first.path("events"), "/id")).containsExactly(urgent.id().toString());
    assertThat(first.path("remaining").asInt()).isEqualTo(2);
    assertThat(waiting("?type=noise")).isEqualTo(noise);
    agent.get("unconsumed?type=consumed").isProblem(400, "kind of match");
    agent.get("unconsumed?since=2020-01-01").isProblem(400, "31 days");
  }

  @Test
  void aMentionIsInTheReplyQueueBeforeItIsConsumedAndARetryFinishes() {
    List<String> ids = seed(Bucket.BRAND_MENTION, 1);
    String tweetId = EventId.parse(ids.get(0)).tweetId();
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(1)) {
      assertThat(
              Seeds.call(
                      proxy.services(),
                      "POST",
                      "/v1/customers/" + customer.id + "/consumed",
                      Map.of(),
                      Map.of("batchId", "b", "eventIds", ids))
                  .getStatusCode())
          .isEqualTo(503);
    }
    assertThat(customer.history(tweetId))
        .extracting(Event::type)
        .containsExactlyInAnyOrder(EventType.BRAND_MENTION, EventType.REPLY_QUEUED);

    assertThat(each(consume("b", ids).ok().path("consumed"), "")).isEqualTo(ids);
    assertThat(customer.history(tweetId)).hasSize(3);
  }

  @Test
  void oneWrongIdConsumesNothing() {
    TestCustomer neighbour = new TestCustomer();
    String ours = seed(Bucket.LEAD_SIGNAL, 1).get(0);
    String theirs = neighbour.mention();

    for (String wrong :
        List.of(
            neighbour.id + ":" + theirs + ":match",
            customer.id + ":1:match",
            ours.replace(":match", ":consumed"))) {
      consume("b", List.of(ours, wrong)).isProblem(400, "nothing was consumed");
    }

    assertThat(waiting("")).containsExactly(ours);
    assertThat(neighbour.history(theirs)).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{|not valid JSON",
        "[]|JSON object",
        "{}|batchId is missing",
        "{\"batchId\":\"b\"}|eventIds is missing",
        "{\"batchId\":\"\",\"eventIds\":[]}|batchId must",
        "{\"batchId\":\"b\",\"eventIds\":[null]}|is missing",
        "{\"batchId\":\"b\",\"eventIds\":[\"7\"]}|looks like",
        "{\"batchId\":\"b\",\"eventIds\":{}}|eventIds has the wrong type"
      })
  void aBadBodyIsNamed(String body, String detail) {
    agent.post("consumed", body).isProblem(400, detail);
  }

  private List<String> seed(Bucket bucket, int count) {
    return Seeds.append(
            Stream.generate(() -> Seeds.match(customer.id, bucket, Instant.now(), "post"))
                .limit(count)
                .toList())
        .stream()
        .map(event -> event.id().toString())
        .toList();
  }

  private List<String> waiting(String query) {
    return each(agent.get("unconsumed" + query).ok().path("events"), "/id");
  }

  private Api.Got consume(String batchId, List<String> ids) {
    return agent.post("consumed", Map.of("batchId", batchId, "eventIds", ids));
  }
}
