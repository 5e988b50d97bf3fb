package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.ingest.LoopbackXquik;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SyncRouteIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api admin = Api.admin(customer);

  @Test
  void aPlanChangesNothingAndOnlyThePlanThatWasShownIsApplied() {
    assertThat(admin.post("sync", Map.of()).ok().path("plans")).isEmpty();
    try (LoopbackXquik xquik = new LoopbackXquik().serving(customer)) {
      JsonNode shown = admin.post("sync", Map.of()).ok();
      assertThat(Api.each(shown.at("/plans/0/steps"), "/detail"))
          .contains(TestStack.file().url() + "/webhooks/" + customer.id + "/xquik");
      customer.apply("leads: {}");
      admin.post("sync", Map.of("apply", true, "version", 1)).isProblem(409, "changed");
      assertThat(xquik.writes()).isEmpty();

      JsonNode made = admin.post("sync", Map.of("apply", true, "version", 2)).ok();

      assertThat(Api.each(made.at("/plans/0/steps"), "/applied")).hasSize(4).containsOnly("true");
      assertThat(made.toString())
          .doesNotContain(
              TestStack.stack()
                  .services()
                  .secrets()
                  .find(customer.id, "xquik")
                  .orElseThrow()
                  .value());
      assertThat(admin.post("sync", Map.of()).ok().at("/plans/0/changes").asInt()).isZero();
    }
  }

  @Test
  void aRefusalIsShownOnItsStepAndStopsTheRest() {
    try (LoopbackXquik xquik = new LoopbackXquik().serving(customer)) {
      xquik.refuseChanges(429, Map.of("Retry-After", "600"));

      JsonNode steps = admin.post("sync", Map.of("apply", true)).ok().at("/plans/0/steps");

      assertThat(steps.at("/0/problem").asText()).contains("429");
      assertThat(Api.each(steps, "/applied")).containsOnly("false");
      assertThat(xquik.writes()).containsExactly("POST /webhooks");
    }
  }
}
