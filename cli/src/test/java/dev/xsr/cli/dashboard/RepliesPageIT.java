package dev.xsr.cli.dashboard;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.http.Fault;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.replies.LoopbackX;
import dev.xsr.cli.testing.TestCustomer;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** From a signed delivery to a published reply, in Chromium, against a loopback X. */
class RepliesPageIT {
  private final TestCustomer customer = new TestCustomer(LoopbackX.SETTINGS);
  private final LoopbackX x = new LoopbackX(customer);
  private final Api desk = Api.as(customer, "operator", "day desk");

  @Test
  void aSignedDeliveryIsDraftedEditedApprovedByKeyboardAndPublishedOnce() throws IOException {
    String id = LoopbackX.queued(customer, LoopbackX.MENTION + " " + DashboardIT.MARKUP);
    Api.as(customer, "agent", "support agent")
        .put("replies/" + id + "/draft", Map.of("text", "Sorry"))
        .ok();
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.sees(".composer .post .text", DashboardIT.MARKUP);
      tab.page.keyboard().press("e");
      tab.page.keyboard().insertText("語".repeat(140));
      tab.sees("#length", "285 / 280");
      PlaywrightAssertions.assertThat(tab.button("Approve")).isDisabled();
      String text = "Sorry! <b>See</b> https://example.com/" + "long".repeat(20);
      tab.page.locator("#reply").fill(text);
      tab.sees("#length", "41 / 280");
      tab.isAccessible("replies");
      assertThat(x.posts()).isEmpty();

      tab.page.keyboard().press("Control+Enter");

      tab.sees(".composer .state-tag", "Published");
      tab.sees(".provenance", "https://x.com/kettlebyte/status/777");
      assertThat(x.posts()).extracting(post -> post.path("text").asText()).containsExactly(text);
      tab.link("Published").click();
      tab.sees(".provenance", "support agent");
      tab.isAccessible("replies-published");
      assertThat(tab.download("Download CSV"))
          .contains(text, "\"support agent\",\"day desk\",true");
    }
  }

  @Test
  void ofTwoPeopleOneWinsAndTheOtherIsTold() {
    LoopbackX.queued(customer, LoopbackX.MENTION);
    LoopbackX.queued(customer, LoopbackX.MENTION + ", second");
    try (Tab first = new Tab("/replies", desk.token);
        Tab second = new Tab("/replies", Api.as(customer, "operator", "night desk").token)) {
      for (Tab tab : List.of(first, second)) {
        tab.counts(".item", 2);
        tab.page.keyboard().press("j");
        tab.sees(".composer .post .text", "second");
      }
      second.page.locator("#reply").fill("On it");

      first.page.keyboard().type("rAnswered by mail\n");
      first.counts(".item", 1);
      second.button("Approve").click();

      second.sees("[role=alert]", "rejected by day desk");
      second.sees(".composer", "Answered by mail");
      assertThat(second.page.locator("#reply").inputValue()).isEqualTo("On it");
      assertThat(x.posts()).isEmpty();
    }
  }

  @Test
  void aPostThatXAllowsNoReplyToGetsALinkAndIsMarkedDone() {
    String id = LoopbackX.queued(customer, "Kettlebyte lost my export");
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.page.locator("#reply").fill("Fixed & back");
      tab.button("Approve").click();
      assertThat(tab.link("Post on X").getAttribute("href"))
          .endsWith("in_reply_to=" + id + "&text=Fixed%20%26%20back");
      tab.isAccessible("replies-by-hand");
      tab.field("Address of the reply").fill("https://x.com/kettlebyte/status/9");
      tab.button("Mark done").click();

      tab.sees(".provenance", "/status/9");
      assertThat(x.posts()).isEmpty();
    }
  }

  @Test
  void aPersonSettlesAnUnknownReplyAndApprovesItAgain() {
    x.answers(aResponse().withFault(Fault.EMPTY_RESPONSE));
    LoopbackX.queued(customer, LoopbackX.MENTION);
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.page.locator("#reply").fill("On it");
      tab.button("Approve").click();
      tab.sees(".composer .state-tag", "Unknown");
      tab.button("It is not on X").click();
      tab.sees(".composer .state-tag", "Failed");
      assertThat(x.posts()).hasSize(1);

      x.answers(jsonResponse("{\"data\":{\"id\":\"778\"}}", 201));
      tab.button("Approve").click();
      tab.sees(".provenance", "/status/778");
    }
  }
}
