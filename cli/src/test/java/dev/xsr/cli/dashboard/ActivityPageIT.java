package dev.xsr.cli.dashboard;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.events.EventType;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Searching, correcting and teaching, in Chromium. */
class ActivityPageIT {
  private final TestCustomer customer = new TestCustomer();
  private final Api operator = Api.as(customer, "operator");

  @Test
  void aSearchIsPointedAtSavedAndMadeARule() {
    Instant now = Instant.now();
    Seeds.append(
        Stream.of("my bag was lost", "lost luggage", "a baguette")
            .map(text -> Seeds.match(customer.id, Bucket.NOISE, now, text))
            .toList());
    try (Tab tab = new Tab("/activity", operator.token)) {
      search(tab, "😡 (bag OR luggage");
      tab.reads(".fault mark", "(");
      tab.sees("[role=alert]", "never closed");
      assertThat(tab.page.locator("main").innerText()).doesNotContain("No posts");
      tab.isAccessible("search-error");

      search(tab, "bag OR \"lost luggage\"");
      tab.sees(".list", "That is all: 2 posts.");
      tab.button("Save this search").click();
      tab.field("Name of the search").fill("Bags");
      tab.page.keyboard().press("Enter");
      tab.sees("[aria-label='Saved searches']", "Bags");
      tab.button("Make it a rule").click();
      tab.field("Name of the rule").fill("bags");
      tab.field("Send its posts to").selectOption("lead_signal");
      tab.isAccessible("search");
      tab.button("Add the rule").click();
      tab.sees(".toast", "The rule is added");
      assertThat(customer.awaitMatch(customer.post("where is my bag", 1L)).type())
          .isEqualTo(EventType.LEAD_SIGNAL);
    }
    try (Tab tab = new Tab("/activity?rule=bags", Api.as(customer, "read").token)) {
      tab.sees(".list", "That is all: 1 post.");
      tab.link("Bags").click();
      tab.sees(".list", "That is all: 3 posts.");
      tab.counts(".correction, .chip button", 0);
    }
  }

  @Test
  void anOldPostSaysWhenItWasWrittenAndIsCorrectedInOneClick() {
    TestStack.xsrWithInput(
            "id,text,created_at\n900001,Kettlebyte ate the invoice and nobody cares,2024-03-05T10:00:00Z\n",
            "import",
            customer.id,
            "-")
        .ok();
    customer.awaitMatch("900001");
    try (Tab tab = new Tab("/activity", operator.token)) {
      tab.counts(".byline time[datetime^='2024-03-05']", 1);
      tab.sees(".post", "Arrived");
      tab.button("History").click();
      tab.button("Show the words that weighed most").click();
      tab.sees(".weights", "heaviest first");

      tab.button("Lead").click();
      tab.sees(".post .tags", "Lead");
      tab.button("Undo").click();
      tab.sees(".post .tags", "Mention");
      tab.button("Praise").click();
      tab.sees(".post .tags", "Praise");
      tab.sees(".history", "bucket: lead_signal");
      tab.sees(".history", "tone: praise");
      tab.isAccessible("activity-corrected");
      tab.field("Tone").selectOption("praise");
      tab.sees(".list", "That is all: 1 post.");
    }
  }

  @Test
  void reviewTakesOneKeyAPostAndTeachingCanBeSwitchedOff() {
    Stream.of(
            "Kettlebyte, well, here we are again",
            "Kettlebyte moved the button",
            "So Kettlebyte is slow today")
        .forEach(text -> customer.post(text, 10L));
    TestStack.eventually().until(() -> operator.get("review").ok().path("posts").size() == 3);
    JsonNode asked = operator.get("review").ok().path("posts");
    try (Tab tab = new Tab("/review", operator.token)) {
      tab.sees(".result", asked.at("/0/event/details/text").asText());
      tab.isAccessible("review");
      tab.page.keyboard().type("yuns");
      tab.page.keyboard().press("y");
      tab.sees("[aria-label=Question]", "No more to ask");
      tab.sees("[aria-label='What teaching has gained']", "2 answers");
      Map<String, Correction> stated =
          new Corrections(TestStack.stack().services().events())
              .of(customer.id, Api.each(asked, "/event/details/tweetId"));
      assertThat(stated).hasSize(2);
      assertThat(stated.get(asked.at("/0/event/details/tweetId").asText()).tone().label())
          .isEqualTo(asked.at("/0/alternative/tone").asText());

      tab.button("Switch off").click();
      tab.sees("main", "Switched off");
      assertThat(operator.get("learning").ok().path("enabled").asBoolean()).isFalse();
    }
    try (Tab tab = new Tab("/review", Api.as(customer, "read").token)) {
      tab.sees("main", "Answering needs an operator token");
    }
  }

  private static void search(Tab tab, String query) {
    tab.field("Search").fill(query);
    tab.field("Search").press("Enter");
  }
}
