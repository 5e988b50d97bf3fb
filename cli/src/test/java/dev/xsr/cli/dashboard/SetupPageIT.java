package dev.xsr.cli.dashboard;

import static com.github.tomakehurst.wiremock.client.WireMock.ok;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.ingest.LoopbackXquik;
import dev.xsr.cli.stack.LocalFile;
import dev.xsr.cli.testing.StackProcess;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.Batches;
import dev.xsr.core.json.Json;
import dev.xsr.providers.signatures.StandardWebhooks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Setting up, customers and people, in Chromium. */
class SetupPageIT {
  @Test
  void fromAnEmptyStackToADeliveredBatchWithNoOtherCommand(@TempDir Path folder)
      throws IOException {
    String hook = "/agent/" + UUID.randomUUID();
    OUTSIDE.stubFor(post(hook).willReturn(ok()));
    Path data = folder.resolve("data");
    try (LoopbackXquik xquik = new LoopbackXquik();
        StackProcess stack =
            new StackProcess(
                    data,
                    Map.of("XSR_XQUIK_API_URL", xquik.url(), "XSR_X_API_URL", xquik.url()),
                    "--no-demo",
                    "--port",
                    "0")
                .ready()) {
      LocalFile local = Json.read(Files.readString(LocalFile.in(data)), LocalFile.class);
      assertThat(stack.output()).contains("#token=" + local.adminToken());
      try (Tab tab = new Tab(local.url(), "/", local.adminToken())) {
        tab.sees("main", "No customers yet");
        tab.field("Brand names").fill("Café Kettle");
        tab.field("Handles on X").fill("@cafekettle");
        tab.field("Rivals").fill("Potware, Ledgerloop");
        tab.field("What it sells").fill("espresso machine");
        tab.isAccessible("customers-new");
        tab.button("Add and set up").click();
        tab.sees("[aria-label=Checklist]", "0 of 5 done");

        tab.field("Add a source").selectOption("sources xquik");
        tab.button("Connect source").click();
        tab.field("Xquik API key").fill("invented-key");
        tab.field("Xquik API key").press("Enter");
        tab.button("Show the plan").click();
        tab.sees("[aria-label=\"The provider's plan\"]", "Ledgerloop");
        assertThat(xquik.writes()).isEmpty();
        tab.isAccessible("setup-plan");
        tab.button("Apply 5 changes").click();
        tab.sees("main", "Made 5 of 5 changes");
        tab.sees("[aria-label='Secret xquik']", "Stored");

        tab.field("Address").fill(TestStack.outsideUrl(hook));
        tab.button("Connect destination").click();
        tab.button("Generate").click();
        String key = tab.field("Signing key of webhook").inputValue();
        tab.field("Signing key of webhook").press("Enter");
        tab.sees("[aria-label='Secret webhook']", "Stored");
        tab.button("Send a sample to webhook").click();
        tab.sees("[aria-label=Destination]", "It took the sample");
        tab.button("Send the test post").click();
        tab.sees("[aria-label=Test]", "It was delivered");
        tab.sees("[aria-label=Checklist]", "5 of 5 done");
        tab.isAccessible("setup-done");

        LoggedRequest batch = OUTSIDE.findAll(postRequestedFor(urlEqualTo(hook))).get(1);
        assertThat(batch.getBodyAsString()).contains("Café Kettle lost my order");
        Instant signedAt =
            Instant.ofEpochSecond(Long.parseLong(batch.getHeader("webhook-timestamp")));
        assertThat(
                new StandardWebhooks()
                    .sign(batch.getHeader("webhook-id"), batch.getBody(), List.of(key), signedAt))
            .containsEntry("webhook-signature", batch.getHeader("webhook-signature"));
        assertThat(tab.page.content()).doesNotContain(key, "invented-key");
        tab.page.locator("nav a[href^=rules]").click();
        assertThat(tab.field("Customer file").inputValue())
            .contains(
                "id: \"cafe-kettle\"",
                "chatterMinutes: " + Batches.OFFERED_CHATTER_MINUTES + "} # praise",
                "kind: webhook");
      }
    }
  }

  @Test
  void theFormAndTheEditorChangeOneFileWhoseVersionsCanBeRestored() {
    TestCustomer customer = new TestCustomer("# " + DashboardIT.MARKUP + "\n");
    Api operator = Api.as(customer, "operator", "Mira");
    try (Tab tab = new Tab("/setup", operator.token)) {
      tab.field("Add to Rivals").fill("Ledgerloop, <b>Bold</b>");
      tab.field("Add to Rivals").press("Enter");
      tab.sees("[aria-label=Names]", "<b>Bold</b>");
      tab.button("Remove Potware").click();
      tab.counts("[aria-label='Remove Potware']", 0);
      tab.counts("[type=password]", 0);
      operator.post("mutes", Map.of("author", "pest")).ok();
      tab.button("Remove Ledgerloop").click();
      tab.sees("[role=alert]", "have changed since version 3");

      tab.page.navigate("/rules");
      tab.button("Version 3").click();
      tab.sees(".difference .removed >> nth=0", "Potware");
      tab.sees("[aria-label='History of the file'] li >> nth=0", "Mira");
      tab.isAccessible("rules-history");
      tab.button("Version 1").click();
      tab.button("Restore version 1").click();
      tab.sees(".toast", "restored, as version 5");
      assertThat(operator.get("settings").ok().path("text"))
          .isEqualTo(operator.get("settings/revisions/1").ok().path("text"));
    }
    try (Tab tab = new Tab("/setup", Api.as(customer, "read").token)) {
      tab.sees("[aria-label=Names]", "Potware");
      tab.counts("main :is(input, button, select)", 0);
      tab.isAccessible("setup-read");
    }
  }

  @Test
  void anAdminMakesALinkForSeveralCustomersPausesOneAndRevokesIt() {
    TestCustomer quiet = new TestCustomer();
    TestCustomer busy = new TestCustomer();
    String urgent = busy.urgentMention();
    TestStack.eventually().until(() -> busy.history(urgent).size() > 1);
    try (Tab admin = new Tab("/people?customer=" + quiet.id, TestStack.file().adminToken())) {
      admin.field("Name").fill("Agency");
      admin.field(busy.id).check();
      admin.button("Make the link").click();
      String link = admin.field("Sign-in link").inputValue();
      admin.sees("[aria-label=Links] li:has-text('Agency')", "expires");
      admin.isAccessible("people");

      admin.link("Customers").click();
      admin.button("Pause " + quiet.id).click();
      admin.sees(".toast", "is paused");

      try (Tab agency = new Tab("/customers", link.replaceFirst(".*#token=", ""))) {
        agency.counts(".summary", 2);
        agency.sees(".summary >> nth=0", busy.id);
        agency.sees(".summary >> nth=0", "1 urgent");
        agency.sees(".summary >> nth=1", "Paused");
        agency.counts("nav a[href^=people]", 0);
        agency.isAccessible("customers");

        admin.button("Resume " + quiet.id).click();
        admin.sees(".toast", "is resumed");
        admin.link("People").click();
        admin.button("Revoke Agency").click();
        admin.sees(".toast", "is revoked");
        agency.page.reload();
        agency.sees("h1", "Sign in");
      }
    }
  }
}
