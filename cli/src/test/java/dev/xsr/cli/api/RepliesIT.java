package dev.xsr.cli.api;

import static dev.xsr.cli.api.Api.each;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.posts.Post;
import dev.xsr.core.replies.Provenance;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The reply routes, for a customer whose replies are posted by hand. */
class RepliesIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api operator = Api.as(customer, "operator", "desk");
  private final String post = queued("Kettlebyte has a new page");
  private final String reply = "replies/" + post;

  @Test
  void aDraftIsEditedApprovedMarkedDoneAndExportedWithItsProvenance() {
    Api.as(customer, "agent", "bot").put(reply + "/draft", Map.of("text", "Thanks")).ok();
    assertThat(each(operator.get("replies?state=drafted").ok().path("replies"), "/tweetId"))
        .containsExactly(post);
    assertThat(
            operator
                .post(reply + "/approve", Map.of("text", "=Thanks, \"you\""))
                .ok()
                .path("link")
                .asText())
        .contains(post);
    operator.post(reply + "/published", Map.of("url", "https://x.com/kettlebyte/status/9")).ok();

    assertThat(operator.get("provenance?format=csv").body().lines())
        .satisfiesExactly(
            header -> assertThat(header).endsWith(Provenance.CSV_HEADER.strip()),
            row ->
                assertThat(row)
                    .startsWith(
                        "\"'"
                            + post
                            + "\",published,\"'=Thanks, \"\"you\"\"\",\"bot\",\"desk\",true,")
                    .endsWith("/status/9\""));
    assertThat(operator.get("provenance?format=jsonl").json().path("approvedBy").asText())
        .isEqualTo("desk");
  }

  @Test
  void ofEightWhoActAtOnceOneWinsAndTheOthersAreToldWho() {
    List<Api.Got> answers =
        Concurrently.run(
            8,
            i ->
                operator.post(
                    reply + (i % 2 == 0 ? "/approve" : "/reject"),
                    Map.of("text", "Thanks", "version", 0)));

    assertThat(answers)
        .filteredOn(answer -> answer.status() != 200)
        .hasSize(7)
        .allSatisfy(answer -> answer.isProblem(409, "by desk"));
  }

  @Test
  void whatCannotBeDoneSaysWhy() {
    operator.post(reply + "/approve", Map.of()).isProblem(400, "text is missing");
    operator.post(reply + "/approve", Map.of("text", "語".repeat(141))).isProblem(400, "282");
    operator.post(reply + "/published", null).isProblem(409, "open");
    operator
        .put("replies/1/draft", Map.of("text", "Thanks"))
        .isProblem(404, "not in the reply queue");
    operator.get("replies?state=late").isProblem(400, "drafted");
    assertThat(operator.post(reply + "/reject", null).ok().path("state").asText())
        .isEqualTo("rejected");
  }

  @Test
  void theQueuePagesWithACursorOfItsOwnAndFitsLambdasAnswer() {
    IntStream.range(0, 21).forEach(i -> queued("語".repeat(Post.MAX_TEXT)));

    List<JsonNode> pages = operator.pages("replies?state=open");

    assertThat(pages).hasSize(2);
    assertThat(pages.stream().flatMap(page -> each(page.path("replies"), "/tweetId").stream()))
        .hasSize(22)
        .doesNotHaveDuplicates();
    Api.as(new TestCustomer(), "read")
        .get("replies?cursor=" + pages.get(0).path("nextCursor").asText())
        .isProblem(400, "cursor");
  }

  private String queued(String text) {
    Event match =
        Seeds.append(List.of(Seeds.match(customer.id, Bucket.BRAND_MENTION, Instant.now(), text)))
            .get(0);
    operator.post("consumed", Map.of("batchId", "b", "eventIds", List.of(match.id()))).ok();
    return match.tweetId();
  }
}
