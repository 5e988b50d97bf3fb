package dev.xsr.cli.dashboard;

import static dev.xsr.core.classify.Tone.COMPLAINT;
import static dev.xsr.core.classify.Tone.PRAISE;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.insight.Talk;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.posts.Author;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class InsightPageIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";
  private static final String COMPLAINTS = "[aria-label='Complaints are about']";

  private final TestCustomer customer = new TestCustomer("tags: [{name: Power, query: battery}]");
  private final Talk talk = new Talk(customer);
  private final String reader = Api.as(customer, "read").token;

  @Test
  void aReaderSeesTopicsOpensTheirPostsAndSavesTheReport() throws IOException {
    talk.mention(9, PRAISE, "a good week");
    talk.answer(talk.mention(3, COMPLAINT, "the battery life is poor"), 42);
    talk.mention(2, COMPLAINT, "no battery life " + MARKUP);
    talk.mention(2, COMPLAINT, "a dead battery. Life goes on");
    talk.post(1, Bucket.COMPETITOR, COMPLAINT, "Potware is down", Author.UNKNOWN);
    try (Tab tab = new Tab("/insight", reader)) {
      tab.sees(".figures", "42 min");
      tab.sees(COMPLAINTS, MARKUP);
      tab.sees(".table[aria-label='Share of complaints'] tr:has-text('Potware')", "100%");
      tab.sees("[aria-label=Tags]", "Power");
      tab.counts("[aria-label=Tone] tbody tr", 14);
      tab.counts(".chart canvas", 1);
      tab.isAccessible("insight");
      assertThat(tab.download("Download Report")).contains("<b>42 min</b>", "&lt;img");
      assertThat(tab.download("Download Posts as CSV").lines()).hasSize(5);

      tab.page.locator(COMPLAINTS + " .phrase:has-text('battery life') a").click();

      tab.sees("h1", "Activity");
      tab.sees("main", "the battery life is poor");
      assertThat(tab.page.locator("main").innerText()).doesNotContain("Life goes on", "Potware is");
    }
  }

  @Test
  void anyDatesCanBeChosenAndABarOpensItsDay() {
    talk.mention(1, PRAISE, "only yesterday");
    LocalDate then =
        LocalDate.ofInstant(talk.mention(40, PRAISE, "long ago").createdAt(), ZoneOffset.UTC);
    try (Tab tab = new Tab("/insight?range=24h", reader)) {
      tab.link("Dates").click();
      tab.field("First day").fill(then.minusDays(3).toString());
      tab.field("Last day").fill(then.toString());
      tab.counts("[aria-label=Tone] tbody tr", 8);
      tab.sees(".figure:has-text('Praise') strong", "1");

      Locator bars = tab.page.locator(".chart .u-over");
      bars.click(new Locator.ClickOptions().setPosition(bars.boundingBox().width - 10, 100));

      tab.sees("main", "long ago");
      assertThat(tab.page.locator("main").innerText()).doesNotContain("only yesterday");
    }
  }

  @Test
  void theOverviewSaysWhyNothingIsSavedAndOpensItsPosts() {
    talk.post(2, Bucket.NOISE, PRAISE, "a kettle", Author.UNKNOWN);
    talk.mention(2, PRAISE, "a mention");
    try (Tab tab = new Tab("/overview?range=7d", reader)) {
      tab.sees(".figure:has-text('Saved')", "$0.00");
      tab.sees(".figure:has-text('Saved')", "No destination or agent");

      tab.link("50% were noise").click();

      tab.sees("main", "a kettle");
      assertThat(tab.page.locator("main").innerText()).doesNotContain("a mention");
    }
  }
}
