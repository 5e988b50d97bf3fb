package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class CorrectionsIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api operator = Api.as(customer, "operator", "sam");
  private final Corrections corrections = new Corrections(TestStack.stack().services().events());

  @Test
  void theNewestCorrectionWinsAndTheMatchStaysAsItWas() {
    String post = customer.post("the kettle thing ate my file", 100L);
    String other = customer.mention();
    Event match = customer.awaitMatch(post);

    correct(post, Map.of("bucket", "brand_mention")).ok();
    JsonNode second = correct(post, Map.of("tone", "complaint")).ok();

    assertThat(second.path("type").asText()).isEqualTo("x_stream_corrected");
    assertThat(second.at("/details/by").asText()).isEqualTo("sam");
    assertThat(customer.awaitMatch(post)).isEqualTo(match);
    Map<String, Correction> newest = corrections.of(customer.id, List.of(post, other));
    assertThat(newest).containsOnlyKeys(post);
    Event shown = newest.get(post).applyTo(match);
    assertThat(shown.type()).isEqualTo(EventType.BRAND_MENTION);
    assertThat(shown.detailsAs(Match.class).tone()).isEqualTo(Tone.COMPLAINT);
    assertThat(shown.detailsAs(Match.class).score()).isGreaterThan(0.6);
    assertThat(newest.get(post).routed().bucket()).isEqualTo(Bucket.NOISE);
    TestStack.eventually()
        .until(() -> corrections.since(customer.id, match.createdAt()).equals(newest));
  }

  @Test
  void aConfirmationIsRecordedOnceHoweverOftenItIsSent() {
    String post = customer.mention();

    List<JsonNode> answers =
        Concurrently.run(4, i -> correct(post, Map.of("bucket", "brand_mention")).ok());

    assertThat(answers).containsOnly(answers.get(0));
    assertThat(customer.history(post))
        .filteredOn(event -> event.type() == EventType.CORRECTED)
        .hasSize(1);
  }

  @Test
  void correctionsMadeAtOnceAreBothKept() {
    String post = customer.urgentMention();

    Concurrently.run(
        2, i -> correct(post, i == 0 ? Map.of("bucket", "noise") : Map.of("tone", "spam")).ok());

    Correction newest = Corrections.newest(customer.history(post)).orElseThrow();
    assertThat(newest.label()).isEqualTo(new Correction.Label(Bucket.NOISE, Tone.SPAM));
    assertThat(newest.urgent()).isFalse();
  }

  @Test
  void aCorrectionNeedsAStoredPostAndAKnownLabel() {
    String post = customer.mention();

    correct(post, Map.of()).isProblem(400, "a bucket, a tone or both");
    correct(post, Map.of("tone", "angry")).isProblem(400, "tone");
    correct(TestCustomer.newPostId(), Map.of("tone", "spam")).isProblem(404, "no post");
  }

  private Api.Got correct(String post, Map<String, String> body) {
    return operator.post("tweets/" + post + "/correction", body);
  }
}
