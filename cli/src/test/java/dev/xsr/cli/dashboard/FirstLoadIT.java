package dev.xsr.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Route;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** How the dashboard's first reads travel together, and what it says when a call fails. */
class FirstLoadIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api reader = Api.as(customer, "read");

  @Test
  void aThrottledCallIsToldAndCanBeTriedAgain() {
    try (Tab tab = new Tab("/overview", reader.token)) {
      tab.sees("h1", "Overview");
      tab.page.route("**/v1/**", route -> route.fulfill(new Route.FulfillOptions().setStatus(503)));
      tab.page.reload();
      tab.sees("[role=alert]", "answered 503");

      tab.page.unrouteAll();
      tab.button("Try again").click();
      tab.sees("h1", "Overview");
    }
  }

  @Test
  void readsSentTogetherAreEachCheckedAsTheyWouldBeAlone() {
    List<String> paths =
        List.of(
            "/v1/me",
            "/v1/status",
            "/v1/customers/" + new TestCustomer().id + "/events",
            "/v1/customers/" + customer.id + "/events?limit=%30",
            "/v1/reads");

    JsonNode answers = reader.post("/v1/reads", Map.of("paths", paths)).ok().path("answers");

    assertThat(Api.each(answers, "/status")).containsExactly("200", "403", "403", "400", "405");
    assertThat(answers.at("/0/body").asText()).isEqualTo(reader.get("/v1/me").body());
    reader.post("/v1/reads", Map.of("paths", List.of("/health"))).isProblem(400, "start with /v1/");
  }
}
