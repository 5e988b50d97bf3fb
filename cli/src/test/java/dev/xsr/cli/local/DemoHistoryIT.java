package dev.xsr.cli.local;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import org.junit.jupiter.api.Test;

class DemoHistoryIT {
  @Test
  void twoWeeksFillEveryFigureAndTheInboxAndShowTheIncident() throws IOException {
    TestCustomer customer = new TestCustomer(Demo.settings().replace("id: demo\n", ""));
    Api api = Api.as(customer, "read");
    api.get("replies").ok();

    // Which posts share a UTC day depends on the hour, so the hour is fixed.
    Instant midnight = Instant.now().truncatedTo(ChronoUnit.DAYS);
    Clock yesterday = Clock.fixed(midnight.minus(Duration.ofHours(12)), ZoneOffset.UTC);
    new DemoHistory(TestStack.servicesAt(yesterday), TestStack.stack().customer(customer.id))
        .write();

    String times = "?since=" + midnight.minus(Duration.ofDays(7)) + "&until=" + midnight;
    JsonNode week = api.get("insight" + times).ok();
    assertThat(week.at("/phrases/rising/0/phrase").asText()).isEqualTo("bank sync");
    assertThat(Api.each(week.at("/phrases/complaints"), "/phrase")).contains("mobile app");
    assertThat(Api.each(week.at("/phrases/praise"), "/phrase")).contains("support team");
    assertThat(Api.each(week.at("/before/series"), "/counts/complaint")).doesNotContain("0");
    assertThat(Api.each(week.path("tags"), "/posts/count")).hasSize(4).doesNotContain("0");
    assertThat(Api.each(week.path("complaintShares"), "/posts/count")).doesNotContain("0");
    assertThat(week.at("/replies/share/value").asDouble()).isBetween(0.3, 0.8);
    JsonNode volume = api.get("statistics" + times).ok();
    assertThat(volume.path("totals")).allMatch(count -> count.asInt() > 5);
    assertThat(volume.at("/savings/runsSaved").asInt()).isPositive();
    assertThat(api.get("replies?limit=20").ok().path("replies")).hasSize(20);
  }
}
