package dev.xsr.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Services;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.Backdated;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.Match;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class HistoryIT {
  private static final String POSTS =
      """
      id,text,created_at,followers
      900001,Kettlebyte lost my export,2024-03-05T10:00:00Z,84000
      1212092628029698048,Kettlebyte has a new page,,10
      900003,Kettlebyte will be great,2999-01-01T00:00:00Z,10
      900004,The bus is here,2024-03-05T11:00:00Z,10
      """;

  private final TestCustomer customer = new TestCustomer();

  @Test
  void postsAreFiledUnderTheTimeTheyWereWritten() {
    Instant start = Instant.now().truncatedTo(ChronoUnit.MILLIS);
    TestStack.Result result = imported("--history");

    assertThat(result.err()).contains("line 4: a post with no time").doesNotContain("Without");
    assertThat(customer.awaitMatch("900001").createdAt()).isEqualTo("2024-03-05T10:00:00Z");
    assertThat(customer.awaitMatch("1212092628029698048").createdAt())
        .isEqualTo("2019-12-31T19:26:16.771Z");
    assertThat(customer.awaitMatch("900003").createdAt()).isBetween(start, Instant.now());
    Match complaint = customer.awaitMatch("900001").detailsAs(Match.class);
    assertThat(complaint.urgent()).isFalse();
    assertThat(complaint.storedAt()).isAfterOrEqualTo(start);
    Api api = Api.as(customer, "read");
    TestStack.eventually()
        .untilAsserted(
            () ->
                assertThat(
                        Api.each(
                            api.get("events?since=2024-03-05&until=2024-03-06").ok().path("events"),
                            "/details/tweetId"))
                    .containsExactly("900004", "900001"));
    Services services = TestStack.stack().services();
    assertThat(
            new Backdated(services.state(), services.clock())
                .since(customer.id, LocalDate.parse("2024-03-05")))
        .extracting(Backdated.Day::day)
        .hasSize(2)
        .startsWith("2024-03-05");
  }

  @Test
  void withoutTheFlagOldPostsAreFiledUnderNowAfterAWarningAndStaySo() {
    Instant start = Instant.now().truncatedTo(ChronoUnit.MILLIS);

    assertThat(imported().err())
        .containsOnlyOnce("Without --history")
        .contains("line 2: this post is from 2024-03-05");
    imported("--history");

    Event stored = customer.awaitMatch("900001");
    assertThat(stored.createdAt()).isAfterOrEqualTo(start);
    assertThat(stored.detailsJson()).doesNotContain("storedAt");
  }

  private TestStack.Result imported(String... flags) {
    TestStack.Result result =
        TestStack.xsrWithInput(
                POSTS,
                Stream.concat(Stream.of("import", customer.id, "-"), Stream.of(flags))
                    .toArray(String[]::new))
            .ok();
    TestStack.awaitClassified();
    return result;
  }
}
