package dev.xsr.cli.dashboard;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Response;
import com.microsoft.playwright.Route;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.api.DeadPosts;
import dev.xsr.cli.api.Seeds;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.feed.Feed;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Each page in Chromium, with a post that holds markup. */
class DashboardIT {
  static final String MARKUP =
      "<img src=x onerror=alert(1)><script>alert(2)</script> &amp; <b>bold</b>";

  private final TestCustomer customer = new TestCustomer();
  private final Api operator = Api.as(customer, "operator");

  @Test
  void signingInAndOut() {
    try (Tab tab = new Tab("/activity", null)) {
      tab.field("Token").fill("xsr_wrong");
      tab.page.keyboard().press("Enter");
      tab.sees("[role=alert]", "unknown or revoked");
      tab.isAccessible("sign-in");

      tab.field("Token").fill(Api.as(customer, "read").token);
      tab.button("Sign in").click();
      tab.sees("main", "No posts yet");
      Response reloaded = tab.page.reload();
      tab.sees(".customer", customer.id);
      assertThat(reloaded.headerValue("content-security-policy"))
          .contains("default-src 'none'", "require-trusted-types-for")
          .doesNotContain("unsafe");

      tab.page.route("**/statistics*", Route::abort);
      tab.link("Overview").click();
      tab.sees("[role=alert]", "did not answer");
      tab.page.unrouteAll();
      tab.button("Try again").click();
      tab.sees("main", "No posts in this range");

      tab.button("Sign out").click();
      tab.page.reload();
      tab.sees("h1", "Sign in");
    }
  }

  @Test
  void activityIsLiveFiltersByItsAddressAndShowsMarkupAsText() throws IOException {
    customer.post("=Potware raised its prices " + "a".repeat(200), 100L);
    String id = customer.post("Kettlebyte lost my export " + MARKUP, 84_000L);
    TestStack.eventually()
        .until(() -> customer.history(id).stream().anyMatch(it -> it.type() == EventType.CONSUMED));
    try (Tab tab = new Tab("/activity", operator.token)) {
      tab.counts(".post", 2);
      assertThat(tab.page.url()).doesNotContain("token");
      tab.reads(".post .text >> nth=0", "Kettlebyte lost my export " + MARKUP);
      tab.counts(".post :is(img, script, b)", 0);
      tab.sees(".post mark >> nth=0", "Kettlebyte");
      tab.sees(
          ".post .reasons >> nth=0",
          customer.awaitMatch(id).detailsAs(Match.class).reasons().get(0));
      customer.post("Nothing to do with anyone", null);
      tab.counts(".post", 3);
      tab.button("History").nth(1).click();
      tab.sees(".history", "batch: urgent-" + id);
      tab.isAccessible("activity");
      assertThat(tab.download("Download CSV").lines())
          .hasSize(4)
          .last()
          .asString()
          .contains("\"'=Potware");

      tab.link("Mentions").click();
      tab.field("Tone").selectOption("complaint");
      tab.field("Urgency").selectOption("true");
      tab.field("Time").selectOption("1h");
      tab.page.locator("h1").click();
      tab.page.keyboard().type("/" + id + "\n");
      tab.page.waitForURL(
          "**/activity?bucket=brand_mention&tone=complaint&urgent=true&time=1h&query=" + id);
      tab.page.reload();
      tab.sees(".list", "That is all: 1 post.");
      tab.field("Tone").selectOption("praise");
      tab.sees(".list", "No posts match");
      tab.page.goBack();

      tab.button("Mute").click();
      tab.sees(".toast", "@mira_ok is muted");
      assertThat(TestStack.stack().customer(customer.id).mute().authors())
          .containsExactly("mira_ok");
    }
  }

  @Test
  void aSearchAndADownloadGoOnPastPagesThatFindNothing() throws IOException {
    Instant now = Instant.now();
    Seeds.append(
        IntStream.rangeClosed(0, Feed.MAX_EXAMINED)
            .mapToObj(
                i ->
                    Seeds.match(
                        customer.id,
                        Bucket.NOISE,
                        now.minusSeconds(600L + i),
                        i == Feed.MAX_EXAMINED ? "needle" : "hay"))
            .toList());
    assertThat(operator.get("events?q=needle").ok().path("events")).isEmpty();
    try (Tab tab = new Tab("/activity?q=needle", operator.token)) {
      tab.sees(".list", "That is all: 1 post.");
      assertThat(tab.download("Download JSON Lines").lines())
          .singleElement()
          .asString()
          .contains("needle");
    }
  }

  @Test
  void overviewChartsTheBucketsAndCountsTheSavings() {
    Instant now = Instant.now();
    List<Event> posts =
        Seeds.append(
            IntStream.range(0, 120)
                .mapToObj(
                    i ->
                        Seeds.match(
                            customer.id,
                            List.of(Bucket.values()).get(i % 4),
                            now.minusSeconds(5L * i * i),
                            i % 4 == 2 ? "Potware" : "post",
                            "a",
                            i % 8 == 3 ? MARKUP : "rule " + i % 3))
                .toList());
    Seeds.append(List.of(Seeds.consumed(posts.get(0), now, "b")));
    try (Tab tab = new Tab("/overview", operator.token)) {
      tab.sees(".figures", "$11.90");
      tab.counts(".chart canvas", 1);
      tab.sees("[aria-label='Share of voice'] tr:has-text('Potware')", "50%");
      tab.sees("[aria-label='Noisiest rules'] tbody tr >> nth=0", MARKUP);
      tab.isAccessible("overview");
      tab.counts(".chart canvas", 1);

      tab.link("7 days").click();
      tab.field("Price of an agent run").selectOption("0.20");
      tab.sees(".figures", "$23.80");
      tab.counts("[aria-label=Volume] tbody tr", 7);
    }
  }

  @Test
  void rulesAreCheckedTriedPreviewedAndSaved() {
    customer.post("Kettlebyte has reports " + MARKUP, 100L);
    String text = operator.get("settings").ok().path("text").asText();
    try (Tab tab = new Tab("/rules", operator.token)) {
      tab.field("Customer file").fill(text + "mtue: {terms: [reports]}\n");
      tab.sees(".editor .bad", "mtue");
      tab.sees("#verdict", "unknown key");
      tab.isAccessible("rules-error");

      tab.field("Customer file").fill(text + "mute: {terms: [reports]}\n");
      tab.counts(".editor .bad", 0);
      tab.field("Text").fill("Kettlebyte reports " + MARKUP);
      tab.button("Classify").click();
      tab.sees(".result", "Noise");
      tab.button("Preview changes").click();
      tab.sees(".move", MARKUP);
      tab.isAccessible("rules");
      assertThat(TestStack.stack().customer(customer.id).mute().terms()).isEmpty();

      tab.button("Save").click();
      tab.sees(".toast", "Saved as version 2");
      assertThat(TestStack.stack().customer(customer.id).mute().terms()).containsExactly("reports");

      operator.post("mutes", Map.of("author", "pest")).ok();
      tab.field("Customer file").fill(text);
      tab.button("Save").click();
      tab.sees("[role=alert]", "have changed since version 2");
    }
  }

  @Test
  void operationsSaysWhatWasRefusedAndRedrives() {
    Web.post(
        TestStack.file().url() + "/webhooks/" + customer.id + "/xquik",
        Map.of(),
        "{}".getBytes(UTF_8));
    List<String> posts = Stream.generate(() -> DeadPosts.add(customer)).limit(3).toList();
    try (Tab tab = new Tab("/operations", operator.token)) {
      tab.sees("[aria-label='Refused deliveries']", "Scheme");
      tab.sees("[aria-label='Dead letters']", "the table was <i>throttled</i>");
      tab.page.locator("[type=checkbox]").first().check();
      tab.button("Redrive selected").click();
      tab.counts("[type=checkbox]", 2);
      tab.button("Redrive all").click();
      tab.sees("main", "No dead letters");
      posts.forEach(customer::awaitMatch);
    }
    DeadPosts.add(customer);
    try (Tab admin =
        new Tab("/operations?customer=" + customer.id, TestStack.file().adminToken())) {
      admin.sees(".figures", "Matches queue");
      admin.counts("[aria-label='Dead letters']", 1);
      admin.isAccessible("operations");
    }
    operator.post("dead-letters/redrive", Map.of("all", true)).ok();
  }
}
