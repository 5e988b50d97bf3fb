package dev.xsr.cli.replies;

import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.anyRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.anyUrl;
import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.awaitClassified;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.ReplyState;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PauseIT {
  private final Desk at = new Desk(LoopbackX.SETTINGS);
  private final LoopbackX x = new LoopbackX(at.customer);
  private final String own = "/pause/" + at.customer.id + "/";

  @Test
  void whilePausedPostsAreStoredAndNothingLeavesAndAfterwardsAllOfItDoes() throws IOException {
    String approved = at.approvedButNotQueued();
    assertThat(xsr("customer", "pause", at.customer.id).ok().out()).contains("is paused");
    OUTSIDE.stubFor(any(urlPathMatching(own + ".*")).willReturn(ok()));
    String agent =
        "\ndestinations: [{id: agent, kind: webhook, url: '%s'}]"
            .formatted(outsideUrl(own + "agent"));
    at.customer.apply(
        LoopbackX.SETTINGS
            + agent
            + "\npoll: {via: x}\ncompliance: {check: true}"
            + "\nsecondOpinion: {url: '%s', model: m, minFollowers: 0, minReplies: 0}"
                .formatted(outsideUrl(own + "model")));
    at.customer.secret("agent", "whsec_" + "MTIz".repeat(8));
    at.customer.secret("x-bearer-token", x.token);

    String urgent = at.customer.urgentMention();
    String unknownAuthor = TestCustomer.newPostId();
    at.customer.send(
        "{\"data\":{\"id\":\"%s\",\"text\":\"Kettlebyte is new\",\"author_id\":\"51\"}}"
            .formatted(unknownAuthor)
            .getBytes(UTF_8));
    at.customer.awaitMatch(unknownAuthor);
    awaitClassified();
    xsr("drain").ok();
    at.publishIn(Duration.ZERO, approved);
    function("PollerFunction", stack().services())
        .invoke(Json.write(Map.of("customerId", at.customer.id)));

    assertThat(requests()).isEmpty();
    assertThat(at.customer.events(EventType.CONSUMED))
        .extracting(Event::tweetId)
        .doesNotContain(urgent, unknownAuthor);

    at.customer.apply(LoopbackX.SETTINGS + agent);
    Api admin = Api.admin(at.customer);
    assertThat(admin.post("pause", null).ok().path("pausedBy").asText())
        .as("neither a file nor a second pause changes it")
        .isEqualTo(System.getProperty("user.name"));
    assertThat(admin.post("resume", null).ok().path("paused").asBoolean()).isFalse();
    xsr("drain").ok();

    at.awaitState(approved, ReplyState.PUBLISHED);
    eventually()
        .untilAsserted(
            () ->
                assertThat(at.customer.events(EventType.DELIVERED))
                    .extracting(Event::tweetId)
                    .contains(urgent, unknownAuthor));
  }

  /** All that reached an outside party for this customer. */
  private List<LoggedRequest> requests() {
    return OUTSIDE.findAll(anyRequestedFor(anyUrl())).stream()
        .filter(
            request ->
                request.getUrl().startsWith(own)
                    || ("Bearer " + x.token).equals(request.getHeader("Authorization")))
        .toList();
  }
}
