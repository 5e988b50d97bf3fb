package dev.xsr.cli.dashboard;

import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;

import com.github.tomakehurst.wiremock.client.WireMock;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.EventType;
import org.junit.jupiter.api.Test;

class FailingPageIT {
  @Test
  void aFailingAgentShowsOnEveryPageUntilRetryNowGetsThrough() {
    String path = "/agents/" + TestCustomer.newPostId();
    TestCustomer customer =
        new TestCustomer(
            "retries: {firstDelaySeconds: 3600}\ndestinations: [{id: agent, kind: webhook, url: '%s'}]"
                .formatted(TestStack.outsideUrl(path)));
    customer.secret("agent", "whsec_" + "A".repeat(32));
    OUTSIDE.stubFor(WireMock.post(path).willReturn(WireMock.status(503).withBody("<b>busy</b>")));
    customer.urgentMention();
    Api reader = Api.as(customer, "read");
    eventually().until(() -> reader.get("status").ok().at("/destinations/0/failing").asBoolean());

    try (Tab tab = new Tab("/overview", reader.token)) {
      tab.sees(".troubles", "The destination agent is failing: HTTP 503.");
      tab.counts(".troubles button", 0);
    }
    try (Tab tab = new Tab("/activity", Api.as(customer, "operator").token)) {
      tab.button("Test agent").click();
      tab.sees(".troubles", "The test failed: HTTP 503 (<b>busy</b>).");
      tab.isAccessible("failing-notice");

      tab.link("Operations").click();
      tab.sees("[aria-label=Destinations]", "1 waiting for a retry");
      tab.isAccessible("failing-operations");
      OUTSIDE.stubFor(WireMock.post(path).willReturn(WireMock.ok()));
      tab.button("Retry now: agent").click();

      tab.sees("[aria-label=Destinations]", "Working");
      tab.counts(".troubles .bad", 0);
      eventually().until(() -> customer.events(EventType.DELIVERED).size() == 1);
    }
  }
}
