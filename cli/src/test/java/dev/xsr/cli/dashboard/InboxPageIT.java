package dev.xsr.cli.dashboard;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.inbox.Queues;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.Assertions;
import org.junit.jupiter.api.Test;

/** Emptying the inbox in Chromium. */
class InboxPageIT {
  private static final String CHOSEN = ".composer .post .text";

  private final TestCustomer customer =
      new TestCustomer("replies: {templates: {praise: 'Thank you, {author}'}}");
  private final Api desk = Api.as(customer, "operator", "day desk");

  @Test
  void oneKeyDismissesUndoBringsBackAndAllThatAFilterFindsGoAtOnce() {
    Queues.fill(customer.id, 120);
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.counts(".item", 50);
      tab.button("Show more").click();
      tab.counts(".item", 100);
      tab.page.keyboard().type("dd");
      tab.sees(CHOSEN, "item 2.");
      tab.page.keyboard().press("u");
      tab.sees(CHOSEN, "item 1.");
      assertThat(tab.page).hasTitle("(119) Inbox · X Stream Router");

      tab.field("Tone").selectOption("question");
      tab.counts(".item", 12);
      tab.field("Select all that the filter finds").click();
      tab.button("Dismiss selected").click();
      tab.sees(".toast", "Dismissed 12 items");
      tab.link("Clear the filters").click();
      tab.sees(".bulk", "107 items");
      tab.page.keyboard().press("*");
      tab.sees(".bulk", "107 selected");
      tab.page.keyboard().press("d");
      tab.sees("main", "Nothing needs a reply");
      tab.page.keyboard().press("u");
      tab.sees(".bulk", "107 items");
      tab.sees(CHOSEN, "item 1.");
    }
  }

  @Test
  void aDismissalThatFailsComesBackAndSaysSo() {
    Queues.fill(customer.id, 1);
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.page.route("**/dismiss", Route::abort);
      tab.button("Dismiss").click();

      tab.sees(".toast", "1 item not changed");
      tab.sees(CHOSEN, "item 0.");
    }
  }

  @Test
  void arrivalsAndOthersChangesShowWithoutMovingWhatIsBeingRead() {
    List<String> ids = Queues.fill(customer.id, 3);
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.sees(CHOSEN, "item 0.");
      tab.page.locator("#reply").fill("Half a thou");
      double top = tab.page.locator(".item[aria-current=true]").boundingBox().y;

      Queues.add(customer.id, "vip", "Kettlebyte is down!");
      desk.put("replies/" + ids.get(0) + "/draft", Map.of("text", "Theirs")).ok();
      desk.post("replies/dismiss", Map.of("tweetIds", List.of(ids.get(2)))).ok();

      tab.sees(".item >> nth=1", "is down!");
      tab.sees(".composer", "Someone else has changed this reply");
      tab.counts(".item", 3);
      assertThat(tab.page.locator("#reply")).hasValue("Half a thou");
      assertThat(tab.page.locator("#reply")).isFocused();
      Assertions.assertThat(tab.page.locator(".item[aria-current=true]").boundingBox().y)
          .isEqualTo(top);
      tab.link("Operations").click();
      Queues.add(customer.id, "late", "Kettlebyte again");
      assertThat(tab.page).hasTitle("(4) Operations · X Stream Router");
    }
  }

  @Test
  void anItemIsAssignedNotedCorrectedAndFoundWithItsAuthorsOthers() {
    Queues.add(customer.id, "mira_ok", "My bag is lost");
    Queues.add(customer.id, "other", "Lost luggage again");
    String third = Queues.add(customer.id, "mira_ok", "Still no bag");
    try (Tab tab = new Tab("/replies", desk.token)) {
      tab.sees(".item >> nth=1", "Still no bag");
      tab.sees(".others", "Still no bag");
      tab.page.keyboard().type("anAsked <b>baggage</b>\n");
      tab.sees(".aside.note", "Asked <b>baggage</b>");
      tab.sees(".item >> nth=0", "With day desk · 1 note");
      tab.isAccessible("inbox");

      tab.button("Praise").first().click();
      assertThat(tab.page.locator("#reply")).hasValue("Thank you, @mira_ok");
      tab.button("Noise").click();
      tab.sees(CHOSEN, "Still no bag");
      tab.button("Undo").click();
      tab.counts(".item", 3);
      tab.sees(CHOSEN, "My bag is lost");

      tab.field("Search").fill("(bag OR");
      tab.page.keyboard().press("Enter");
      tab.counts("[role=alert] mark", 1);
      tab.field("Search").fill("\"lost luggage\" OR still");
      tab.page.keyboard().press("Enter");
      tab.counts(".item", 2);
      tab.page.keyboard().type("jD");
      TestStack.eventually()
          .until(() -> desk.get("replies/" + third).ok().path("dismissed").asBoolean());
    }
  }

  @Test
  void onAPhoneAnOldLeadsReplyAndButtonsFitOneScreen() {
    Instant written = Instant.now().minus(Duration.ofDays(3));
    Seeds.append(
        List.of(Seeds.match(customer.id, Bucket.LEAD_SIGNAL, written, "Any tool? ".repeat(200))));
    try (Tab tab = new Tab("/replies?view=leads", desk.token)) {
      tab.page.setViewportSize(360, 600);
      tab.page.locator(".item").click();
      tab.page.locator(".saved button").click();

      tab.sees(".caution", "3 days ago");
      LocatorAssertions.IsInViewportOptions whole =
          new LocatorAssertions.IsInViewportOptions().setRatio(1);
      assertThat(tab.page.locator("#reply")).isInViewport(whole);
      for (String name : List.of("Approve", "Dismiss", "Save draft", "Reject")) {
        assertThat(tab.button(name)).isInViewport(whole);
      }
      tab.button("Approve").click();
      assertThat(tab.link("Post on X")).isInViewport(whole);
      tab.isAccessible("inbox-lead");
      tab.page.keyboard().press("m");
      tab.sees(".composer .state-tag", "Published");
    }
  }
}
