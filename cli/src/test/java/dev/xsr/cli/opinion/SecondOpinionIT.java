package dev.xsr.cli.opinion;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.serverError;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.awaitRoomInTheDay;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.stack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.opinion.Adviser;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.providers.advising.ChatAdviser;
import dev.xsr.providers.client.ProviderClient;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SecondOpinionIT {
  private static final String SARCASM = "Kettlebyte has outdone itself today";

  private final String base = "/model/" + UUID.randomUUID();
  private final TestCustomer customer =
      new TestCustomer(
          "mute: {terms: [giveaway]}\nsecondOpinion: {url: '"
              + outsideUrl(base)
              + "', model: small, dailyCap: 2, timeoutSeconds: 5}");

  @Test
  void onlyPostsPastTheGateAreAskedAboutUpToTheCapAndTheReasonsSayWhoDecided() {
    awaitRoomInTheDay();
    answers(says("```json\n{\"bucket\":\"brand_mention\",\"tone\":\"complaint\"}\n```"));

    assertThat(
            Stream.of(
                match(SARCASM, 5000, 9),
                match(SARCASM, 9000, 5),
                match("Kettlebyte giveaway", 9000, 9)))
        .noneMatch(match -> match.reasons().toString().contains("model"));
    Match asked = match(SARCASM, 9000, 6);
    match(SARCASM, 9000, 6);
    Match capped = match(SARCASM, 9000, 6);

    assertThat(asked).extracting(Match::tone, Match::urgent).containsExactly(Tone.COMPLAINT, true);
    assertThat(asked.reasons()).last().asString().startsWith("decided by the model small");
    assertThat(capped.reasons()).last().asString().contains("decided by the rules", "cap");
    assertThat(OUTSIDE.findAll(postRequestedFor(urlEqualTo(base + "/chat/completions"))))
        .hasSize(2);
  }

  @Test
  void whereEveryAuthorCountsAComplaintThatTheModelFindsIsUrgentWithNoFollowerCount() {
    answers(says("{\"bucket\":\"brand_mention\",\"tone\":\"complaint\"}"));
    customer.apply(
        "urgent: {minFollowers: 0}\nsecondOpinion: {url: '"
            + outsideUrl(base)
            + "', model: small, minFollowers: 0, minReplies: 0, timeoutSeconds: 5}");

    assertThat(customer.awaitMatch(customer.post(SARCASM, null)).detailsAs(Match.class))
        .extracting(Match::tone, Match::urgent)
        .containsExactly(Tone.COMPLAINT, true);
  }

  @Test
  void theGateCanAlsoTakeOtherLanguagesAndWhatTheReaderIsUnsureOf() {
    String german = "Kettlebyte hat schon wieder meine Rechnung verloren";
    answers(says("{\"bucket\":\"brand_mention\",\"tone\":\"complaint\"}"));
    assertThat(match(german, 10, 0).tone()).isEqualTo(Tone.OTHER);
    customer.apply(
        "secondOpinion: {url: '%s', model: small, otherLanguages: true, unsure: true, timeoutSeconds: 5}"
            .formatted(outsideUrl(base)));

    assertThat(match(german, 10, 0).tone()).isEqualTo(Tone.COMPLAINT);
    assertThat(match(SARCASM, 10, 0).reasons()).last().asString().contains("model");
    assertThat(Stream.of("Das ist nicht mein Tag", "Kettlebyte has a new reports page"))
        .noneMatch(text -> match(text, 10, 0).reasons().toString().contains("model"));
  }

  @Test
  void aDeployedStackDoesNotCallLoopback() {
    Services services = stack().services();
    Adviser deployed =
        new ChatAdviser(
            new ProviderClient(services.state(), services.clock()), services.secrets(), false);

    assertThatThrownBy(
            () -> deployed.ask(stack().customer(customer.id), Post.builder("1", SARCASM).build()))
        .hasMessageContaining("must be public");
  }

  static Stream<ResponseDefinitionBuilder> failures() {
    return Stream.of(
        serverError(),
        okJson("{}"),
        says("{\"bucket\":\"approve\",\"tone\":\"complaint\"}"),
        says("Sure! It is a complaint."),
        says("{\"bucket\":\"noise\",\"tone\":\"spam\"}").withFixedDelay(15_000));
  }

  @ParameterizedTest(name = "failure {index}")
  @MethodSource("failures")
  void theRulesResultStandsOnAnyFailure(ResponseDefinitionBuilder failure) {
    customer.apply(
        "secondOpinion: {url: '%s', model: small, timeoutSeconds: 2}".formatted(outsideUrl(base)));
    answers(failure);

    Match ruled = match(SARCASM, 9000, 5);
    Match failed = match(SARCASM, 9000, 6);

    assertThat(failed)
        .extracting(Match::tone, Match::urgent, Match::rule)
        .containsExactly(ruled.tone(), ruled.urgent(), ruled.rule());
    assertThat(failed.reasons())
        .last()
        .isEqualTo("decided by the rules: the model gave no usable answer");
  }

  private Match match(String text, long followers, int replies) {
    String id = TestCustomer.newPostId();
    customer.send(
        Json.write(
                Map.of(
                    "eventType",
                    "tweet.new",
                    "data",
                    Map.of(
                        "id",
                        id,
                        "text",
                        text,
                        "replyCount",
                        replies,
                        "author",
                        Author.of("mira_ok", followers))))
            .getBytes(UTF_8));
    return customer.awaitMatch(id).detailsAs(Match.class);
  }

  private void answers(ResponseDefinitionBuilder answer) {
    OUTSIDE.stubFor(post(base + "/chat/completions").willReturn(answer));
  }

  private static ResponseDefinitionBuilder says(String content) {
    return okJson(
        Json.write(Map.of("choices", List.of(Map.of("message", Map.of("content", content))))));
  }
}
