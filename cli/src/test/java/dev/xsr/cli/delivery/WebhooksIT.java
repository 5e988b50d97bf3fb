package dev.xsr.cli.delivery;

import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.xsr;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.standardwebhooks.Webhook;
import com.standardwebhooks.exceptions.WebhookVerificationException;
import dev.xsr.cli.delivery.Inbox.Reply;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.providers.signatures.StandardWebhooks;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Webhook destinations on the running stack, from the provider's request to the receiver. */
class WebhooksIT {
  @AutoClose private final Inbox agent = new Inbox();
  private final TestCustomer customer = customerOf(agent.webhook("agent", "urgent, brand_mention"));

  @Test
  void aDeliveryVerifiesWithTheStandardsOwnLibraryUnderBothSecretsOfARotation() throws Exception {
    String next = "whsec_" + Base64.getEncoder().encodeToString(new byte[32]);
    customer.secret("agent", next);

    String id = customer.post("Kettlebyte lost my export 😀 <b>", 84_000L);

    Inbox.Received request = eventually().until(() -> agent.received, all -> !all.isEmpty()).get(0);
    new Webhook(Inbox.SECRET).verify(request.body(), request.headers());
    new Webhook(next).verify(request.body(), request.headers());
    assertThatThrownBy(() -> new Webhook(next).verify(request.body() + " ", request.headers()))
        .isInstanceOf(WebhookVerificationException.class);
    assertThat(request.json().fieldNames())
        .toIterable()
        .containsExactly("type", "batchId", "customerId", "events");
    assertThat(request.json().at("/events/0"))
        .isEqualTo(Json.tree(Json.write(customer.awaitMatch(id)).getBytes(UTF_8)));
  }

  @Test
  void aRefusalIsNotRetriedAndARedriveSendsItUnderTheSameId() {
    agent.answers(
        request -> request.attempt() == 1 ? new Reply(410, "gone", Map.of()) : Reply.of(200));
    customer.urgentMention();

    JsonNode letter =
        eventually()
            .until(
                () ->
                    xsr("dlq", "list", "--queue", "urgent", "--customer", customer.id, "--json")
                        .ok()
                        .json(),
                all -> !all.isEmpty())
            .get(0);
    assertThat(letter.path("reason").asText()).endsWith("attempt 1: HTTP 410: gone");
    assertThat(
            xsr("dlq", "redrive", "--queue", "urgent", "--customer", customer.id, "--until", "1h")
                .ok()
                .out())
        .startsWith("0 ");
    assertThat(agent.received).hasSize(1);

    xsr("dlq", "redrive", "--queue", "urgent", "--customer", customer.id, "--since", "1h").ok();

    eventually().until(() -> !customer.events(EventType.DELIVERED).isEmpty());
    assertThat(agent.received)
        .extracting(Inbox.Received::id)
        .hasSize(2)
        .containsOnly(agent.received.get(0).id());
  }

  @Test
  void aHangingDestinationWithMoreBatchesThanThereAreWorkersHoldsUpNoOther() {
    CompletableFuture<Reply> released = new CompletableFuture<>();
    try (Inbox hanging = new Inbox().answers(request -> released.join())) {
      TestCustomer busy =
          customerOf(
              hanging.webhook("agent", "brand_mention").replace("}", ", timeoutSeconds: 60}")
                  + ", "
                  + agent.webhook("second", "brand_mention"),
              "batches: {size: 1}\n");
      busy.secret("second", Inbox.SECRET);
      Concurrently.run(24, i -> busy.mention());
      customer.mention();
      try {
        xsr("drain").ok();
        eventually().until(() -> agent.accepted.size() == 25 && hanging.received.size() >= 5);
        assertThat(hanging.received).hasSize(5);
        assertThat(busy.events(EventType.DELIVERY_FAILED)).as("none has timed out").isEmpty();
      } finally {
        released.complete(Reply.of(200));
      }
      eventually().until(() -> hanging.accepted.size() == 24);
    }
  }

  @Test
  void destinationTestReportsTheAnswerAndLeavesNoEvent() {
    agent.answers(request -> new Reply(200, "hello\u001b[2J", Map.of()));
    assertThat(xsr("destination", "test", customer.id, "agent").ok().out())
        .contains("agent took the sample", "HTTP 200: hello [2J");

    customer.secret("agent", "not base64!");
    TestStack.Result badSecret = xsr("destination", "test", customer.id, "agent", "--json");
    TestStack.Result unknown = xsr("destination", "test", customer.id, "agnet");

    assertThat(badSecret.exit()).isEqualTo(1);
    assertThat(badSecret.json().get(0).path("error").asText())
        .contains("xsr secret set " + customer.id + " agent");
    assertThat(unknown.exit()).isEqualTo(2);
    assertThat(unknown.err()).contains("it has agent");
    assertThat(agent.received).extracting(Inbox.Received::type).containsExactly("test");
    assertThat(customer.events()).isEmpty();
  }

  @Test
  void theExampleReceiverKeepsABatchOnceAndRefusesAForgery(@TempDir Path folder) throws Exception {
    customer.urgentMention();
    Inbox.Received real = eventually().until(() -> agent.received, all -> !all.isEmpty()).get(0);
    Map<String, String> headers =
        Stream.of("webhook-id", "webhook-timestamp", "webhook-signature")
            .collect(Collectors.toMap(name -> name, name -> real.headers().get(name).get(0)));
    ProcessBuilder command =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            Path.of(System.getProperty("xsr.home"), "examples/receiver/Receiver.java").toString(),
            "0",
            folder.toString());
    command.environment().put("WEBHOOK_SECRET", Inbox.SECRET);
    Process receiver = command.start();
    try {
      String url = receiver.inputReader(UTF_8).readLine();
      byte[] body = real.body().getBytes(UTF_8);
      Map<String, String> stale =
          new StandardWebhooks()
              .sign("old", body, List.of(Inbox.SECRET), Instant.now().minusSeconds(600));

      assertThat(Web.post(url, headers, "{}".getBytes(UTF_8)).status()).isEqualTo(401);
      assertThat(Web.post(url, stale, body).status()).isEqualTo(401);
      assertThat(Web.post(url, headers, body).status()).isEqualTo(202);
      assertThat(Web.post(url, headers, body).status()).isEqualTo(200);
      assertThat(folder.toFile().list()).containsExactly(real.id() + ".json");
      assertThat(folder.resolve(real.id() + ".json")).hasBinaryContent(body);

      customer.apply("destinations: [{id: agent, kind: webhook, url: '" + url + "'}]");
      assertThat(xsr("destination", "test", customer.id, "agent").ok().out()).contains("HTTP 202");
    } finally {
      receiver.destroy();
    }
  }

  private static TestCustomer customerOf(String destinations, String... sections) {
    TestCustomer made =
        new TestCustomer(String.join("", sections) + "destinations: [" + destinations + "]");
    made.secret("agent", Inbox.SECRET);
    return made;
  }
}
