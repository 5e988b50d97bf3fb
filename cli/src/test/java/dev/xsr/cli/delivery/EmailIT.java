package dev.xsr.cli.delivery;

import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.xsr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import com.github.tomakehurst.wiremock.client.WireMock;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Email, to the local stack's folder and to a stand-in for version 2 of SES's API. */
class EmailIT {
  private static final String SEND = "/ses/v2/email/outbound-emails";
  private static final String TEAM =
      "destinations: [{id: team, kind: email, to: 'a@example.com, b@example.com', from: router@example.com}]";

  @Test
  void theLocalStackWritesAFileInWhichAPostIsQuotedText() throws IOException {
    TestStack.awaitRoomInTheDay();
    TestCustomer customer = new TestCustomer("urgent: {dailyCap: 1}\n" + TEAM);
    customer.urgentMention();
    customer.urgentMention();
    String post = customer.post("Kettlebyte has a <b>new</b> café page\r\nBcc: the team", 100L);

    TestStack.awaitClassified();
    xsr("drain").ok();

    eventually().until(() -> customer.events(EventType.DELIVERED).size() == 4);
    Path folder = TestStack.DATA.resolve("mail").resolve(customer.id);
    assertThat(Files.readString(engagement(folder)))
        .contains(
            "From: router@example.com\r\nTo: a@example.com, b@example.com\r\n",
            "Subject: 2 brand mentions for " + customer.id + "\r\n",
            "Content-Type: text/plain; charset=UTF-8",
            "\r\n> Kettlebyte has a <b>new</b> café page\r\n> Bcc: the team\r\n",
            "/status/" + post)
        .doesNotContain("text/html");
    assertThat(folder).isDirectoryContaining("glob:**team.urgent-cap-*.eml");
    assertThat(xsr("destination", "test", customer.id, "team").ok().out())
        .contains("written to mail/");
  }

  @Test
  void sesGetsOneMessageForAllRecipients() {
    try (Rig rig = new Rig(TEAM)) {
      answer(rig, WireMock.okJson("{\"MessageId\":\"m-1\"}"));
      String post = rig.urgent();

      assertThat(rig.dispatch(bySes(rig))).isFalse();

      JsonNode sent =
          Json.tree(
              OUTSIDE
                  .findAll(
                      WireMock.postRequestedFor(WireMock.urlEqualTo(SEND))
                          .withRequestBody(WireMock.containing(rig.id)))
                  .get(0)
                  .getBody());
      assertThat(sent.path("FromEmailAddress").asText()).isEqualTo("router@example.com");
      assertThat(sent.at("/Destination/ToAddresses"))
          .map(JsonNode::asText)
          .containsExactly("a@example.com", "b@example.com");
      assertThat(sent.at("/Content/Simple/Body/Text/Data").asText())
          .contains("> Kettlebyte lost", post);
      assertThat(sent.at("/Content/Simple/Body/Text/Charset").asText()).isEqualTo("UTF-8");
      assertThat(rig.events(EventType.DELIVERED)).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "400, MessageRejected, false, verify its sender",
    "400, SendingPausedException, true, paused",
    "403, AccessDeniedException, false, HTTP 403"
  })
  void anErrorOfSesIsRetriedOnlyIfItCanPass(
      int status, String code, boolean retried, String error) {
    try (Rig rig = new Rig(TEAM)) {
      answer(
          rig,
          WireMock.status(status)
              .withHeader("x-amzn-ErrorType", code)
              .withBody("{\"message\":\"arn:aws:sts::123\"}"));
      rig.urgent();

      assertThat(rig.dispatch(bySes(rig))).isEqualTo(retried);

      assertThat(rig.failures().get(0).describe()).contains(error, code).doesNotContain("arn:");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "team",
        "a@example.com\\nBcc: b@example.com",
        "A <a@example.com>",
        "a@example.com,"
      })
  void whatIsNotAnAddressIsRefused(String to) {
    assertThatThrownBy(
            () ->
                CustomerFile.parse(
                    "id: a\nbrand: {terms: [A]}\ndestinations: [{id: m, kind: email, to: \""
                        + to
                        + "\"}]"))
        .hasMessageContaining("to must be an email address");
  }

  private static Path engagement(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "team.engagement-*.eml")) {
      return files.iterator().next();
    }
  }

  private static void answer(Rig rig, ResponseDefinitionBuilder answer) {
    OUTSIDE.stubFor(
        WireMock.post(SEND).withRequestBody(WireMock.containing(rig.id)).willReturn(answer));
  }

  private static Rig.Handlers bySes(Rig rig) {
    return Rig.Handlers.on(
        new Services(
            rig.services.environment().with("XSR_SES_ENDPOINT", TestStack.outsideUrl("/ses")),
            rig.services.clock()));
  }
}
