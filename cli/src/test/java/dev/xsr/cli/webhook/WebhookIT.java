package dev.xsr.cli.webhook;

import static dev.xsr.cli.testing.TestStack.DATA;
import static dev.xsr.cli.testing.TestStack.awaitClassified;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.file;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static dev.xsr.cli.testing.TestStack.xsrWithInput;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.intake.Intake;
import dev.xsr.providers.signatures.Signature;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WebhookIT {
  private final TestCustomer customer = new TestCustomer();
  private final String postId = TestCustomer.newPostId();
  private final byte[] body = TestCustomer.payload(postId, "Kettlebyte, très bien 👍", 10L);

  @Test
  void everyRefusalLooksTheSameToTheCallerAndTheLogHasItsTrueCause() throws IOException {
    Map<String, String> good = sign(Source.Scheme.XQUIK, TestCustomer.SECRET, Instant.now());
    List<Web.Answer> answers =
        List.of(
            post("nobody", "xquik", good),
            post("Not%20a%20name", "xquik", good),
            post(customer.id, "other", good),
            post(customer.id, "xquik", sign(Source.Scheme.XQUIK, "wrong", Instant.now())),
            post(
                customer.id,
                "xquik",
                sign(Source.Scheme.XQUIK, TestCustomer.SECRET, Instant.now().minusSeconds(400))),
            post(
                customer.id,
                "xquik",
                sign(Source.Scheme.XQUIK_BODY, TestCustomer.SECRET, Instant.now())));

    assertThat(Set.copyOf(answers)).singleElement().extracting(Web.Answer::status).isEqualTo(401);
    assertThat(String.join("\n", logLines("\"customer_id\":\"" + customer.id + "\"")))
        .contains("(SOURCE)", "(SECRET)", "(CLOCK)", "(SCHEME)")
        .doesNotContain(TestCustomer.SECRET);
    awaitClassified();
    assertThat(customer.events()).isEmpty();
  }

  @Test
  void theSecretBeforeARotationHoldsForItsGraceOnly() {
    Map<String, String> old = sign(Source.Scheme.XQUIK, TestCustomer.SECRET, Instant.now());
    customer.secret("xquik", "second\n");
    assertThat(post(customer.id, "xquik", old).status()).isEqualTo(200);
    assertThat(
            post(customer.id, "xquik", sign(Source.Scheme.XQUIK, "second", Instant.now())).status())
        .isEqualTo(200);

    xsrWithInput("second", "secret", "set", customer.id, "xquik", "--grace", "0s").ok();

    assertThat(post(customer.id, "xquik", old).status()).isEqualTo(401);
  }

  @ParameterizedTest
  @CsvSource({"POST,'',200", "POST,/more,404", "PUT,'',404", "GET,'',400"})
  void aFunctionUrlIsRoutedByItsPath(String method, String suffix, int status) {
    APIGatewayV2HTTPEvent request = request();
    request.setRouteKey("$default");
    request.setPathParameters(null);
    request.setRawPath(request.getRawPath() + suffix);
    request.setRequestContext(
        APIGatewayV2HTTPEvent.RequestContext.builder()
            .withHttp(
                APIGatewayV2HTTPEvent.RequestContext.Http.builder().withMethod(method).build())
            .build());

    assertThat(status(function("WebhookFunction", stack().services()), request)).isEqualTo(status);
    if (status == 200) {
      customer.awaitMatch(postId);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void theBytesAreCheckedWhateverTheEncodingHeaderCaseOrStage(boolean base64) {
    APIGatewayV2HTTPEvent request = request();
    request.setRawPath("/prod" + request.getRawPath());
    request.setIsBase64Encoded(base64);
    request.setBody(base64 ? Base64.getEncoder().encodeToString(body) : new String(body, UTF_8));

    assertThat(status(function("WebhookFunction", stack().services()), request)).isEqualTo(200);
    assertThat(customer.awaitMatch(postId).detailsAs(Match.class).text())
        .isEqualTo("Kettlebyte, très bien 👍");
  }

  @Test
  void warmItMakesOneCallAndWithoutTheQueueItAnswers503() {
    try (FaultProxy proxy = new FaultProxy()) {
      LocalFunction webhook =
          function("WebhookFunction", proxy.services(Clock.fixed(Instant.now(), ZoneOffset.UTC)));
      status(webhook, request());
      proxy.calls.clear();

      assertThat(status(webhook, request())).isEqualTo(200);
      assertThat(proxy.calls).extracting(FaultProxy.Call::action).containsExactly("SendMessage");

      proxy.faults(call -> FaultProxy.Fault.REFUSE);
      assertThat(status(webhook, request())).isEqualTo(503);
    }
  }

  @Test
  void aTestOrNonPostEventIsAcknowledgedAndCounted() {
    for (String type : List.of("webhook.test", "webhook.test", "profile.bio.changed")) {
      assertThat(
              customer
                  .send(("{\"eventType\":\"" + type + "\",\"data\":{}}").getBytes(UTF_8))
                  .status())
          .isEqualTo(200);
    }
    awaitClassified();

    assertThat(xsr("status", "--json").ok().json().get(0).path("ignored").path(customer.id))
        .hasToString("{\"profile.bio.changed\":1,\"webhook.test\":2}");
    assertThat(customer.events()).isEmpty();
  }

  @Test
  void theLargestUnreadableBodyIsDeadLetteredWithItsBytesAndOneByteMoreIsRefused() {
    byte[] junk = new byte[Intake.MAX_BODY];
    new Random(1).nextBytes(junk);

    assertThat(customer.send(junk).status()).isEqualTo(200);
    assertThat(customer.send(Arrays.copyOf(junk, junk.length + 1)).status()).isEqualTo(413);

    JsonNode letter =
        xsr("dlq", "list", "--json", "--queue", "matches", "--customer", customer.id)
            .ok()
            .json()
            .get(0);
    assertThat(letter.path("reason").asText()).contains("not JSON");
    assertThat(((Item.Unread) Json.read(letter.path("body").asText(), Arrival.class).item()).body())
        .isEqualTo(junk);
  }

  @Test
  void aBodyThatALaterReleaseCanReadBecomesAnEventOnRedrive() {
    stack()
        .services()
        .queue("matches")
        .deadLetter(
            Arrival.of(customer.id, "xquik", "test", Instant.now(), Item.Unread.of(body)),
            "unreadable then");

    xsr("dlq", "redrive", "--queue", "matches", "--customer", customer.id).ok();

    assertThat(customer.awaitMatch(postId).type()).isEqualTo(EventType.BRAND_MENTION);
  }

  @Test
  void oneCorrelationIdFollowsAPostAcrossTheQueue() {
    String correlationId =
        Json.tree(customer.send(body).body().getBytes(UTF_8)).path("correlationId").asText();

    eventually()
        .untilAsserted(
            () ->
                assertThat(logLines("\"correlation_id\":\"" + correlationId))
                    .map(line -> Json.tree(line.getBytes(UTF_8)))
                    .allMatch(
                        line ->
                            line.path("customer_id").asText().equals(customer.id)
                                && line.path("tweet_id").asText().equals(postId))
                    .map(line -> line.path("function_name").asText())
                    .contains("WebhookFunction", "ClassifierFunction"));
  }

  private static List<String> logLines(String containing) throws IOException {
    return Files.readAllLines(DATA.resolve("logs/functions.log")).stream()
        .filter(line -> line.contains(containing))
        .toList();
  }

  private APIGatewayV2HTTPEvent request() {
    return APIGatewayV2HTTPEvent.builder()
        .withRawPath("/webhooks/" + customer.id + "/xquik")
        .withPathParameters(Map.of("customer", customer.id, "source", "xquik"))
        .withHeaders(sign(Source.Scheme.XQUIK, TestCustomer.SECRET, Instant.now()))
        .withBody(new String(body, UTF_8))
        .build();
  }

  private static int status(LocalFunction webhook, APIGatewayV2HTTPEvent request) {
    return webhook.invoke(request, APIGatewayV2HTTPResponse.class).getStatusCode();
  }

  private Map<String, String> sign(Source.Scheme scheme, String secret, Instant at) {
    return Signature.of(scheme).sign(body, secret, at);
  }

  private Web.Answer post(String customerId, String sourceId, Map<String, String> headers) {
    return Web.post(file().url() + "/webhooks/" + customerId + "/" + sourceId, headers, body);
  }
}
