package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.polling.PollReport;
import dev.xsr.providers.polling.Poller;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class XBackfillIT extends AtPagedProvider {
  XBackfillIT() {
    provider.serving(customer, Provider.X);
  }

  @Test
  void aBackfillResumesAndWakesNoOne() {
    posts.add(2, -600);
    List<String> wanted = posts.add(8, -30);

    TestStack.Result capped =
        TestStack.xsr("backfill", customer.id, "--since", "2h", "--cap", "15");
    assertThat(capped.exit()).isEqualTo(1);
    assertThat(capped.err()).contains("daily cap", "--cap");
    assertThat(TestStack.xsr("backfill", customer.id, "--since", "2h").ok().out())
        .contains("2 queued from X");

    Ingest.assertStored(customer, wanted);
    assertThat(customer.events())
        .allSatisfy(
            event -> {
              assertThat(event.type()).isEqualTo(EventType.BRAND_MENTION);
              assertThat(event.detailsAs(Match.class).urgent()).isFalse();
            });
    assertThat(TestStack.xsr("backfill", customer.id, "--since", "8d").exit()).isEqualTo(2);
  }

  @Test
  void aBackfillResumedDaysLaterAlsoReadsTheSpanJustAskedFor() {
    List<String> wanted = new ArrayList<>(posts.add(8, -30));
    assertThat(TestStack.xsr("backfill", customer.id, "--since", "2h", "--cap", "15").out())
        .containsPattern("6 queued from X for 20.*Z to 20.*Z");
    wanted.addAll(posts.add(2, 48 * 60 - 30));
    Services later = Ingest.later(Duration.ofDays(2));

    Poller.Backfill backfill =
        new Poller(ProviderAccounts.of(later), later.state(), later.queue("matches"), later.clock())
            .backfill(
                TestStack.stack().customer(customer.id),
                Provider.X,
                Duration.ofHours(2),
                100,
                more -> {});

    assertThat(backfill.report())
        .extracting(PollReport::ending, PollReport::queued)
        .containsExactly(PollReport.Ending.CAUGHT_UP, 4);
    assertThat(backfill.spans())
        .extracting(span -> Duration.between(span.since(), span.until()).toHours())
        .containsExactly(2L, 2L);
    Ingest.assertStored(customer, wanted);
  }
}
