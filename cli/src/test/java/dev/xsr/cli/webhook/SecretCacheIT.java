package dev.xsr.cli.webhook;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.containing;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.Source;
import dev.xsr.core.json.Json;
import dev.xsr.providers.signatures.Signature;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A warm webhook function as time passes, and what it asks of Parameter Store. */
class SecretCacheIT {
  private final TestCustomer customer = new TestCustomer();
  private final String ssm = "/ssm-" + customer.id;
  private Instant now = Instant.now();
  private final Clock clock =
      new Clock() {
        @Override
        public Instant instant() {
          return now;
        }

        @Override
        public ZoneId getZone() {
          return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
          return this;
        }
      };
  private final Environment environment = new Environment(TestStack.file().environment());
  private LocalFunction webhook =
      webhook(environment.with("XSR_SSM_ENDPOINT", TestStack.outsideUrl(ssm)));

  @Test
  void aBusyHourReadsTheSecretTwelveTimesAndDecryptsItOnce() {
    store("first", 1);

    for (int minute = 0; minute < 60; minute++) {
      assertThat(deliver("first", Duration.ofMinutes(1))).isEqualTo(200);
    }

    assertThat(reads("WithDecryption")).isEqualTo(12);
    assertThat(reads("\"WithDecryption\":true")).isEqualTo(1);
  }

  @Test
  void aSecretRevokedByTheCommandIsRefusedWithinThirtySeconds() {
    webhook = webhook(environment);
    assertThat(deliver(TestCustomer.SECRET, Duration.ZERO)).isEqualTo(200);

    TestStack.xsrWithInput("second", "secret", "set", customer.id, "xquik", "--grace", "0s").ok();
    now = Instant.now();

    assertThat(deliver(TestCustomer.SECRET, Services.CACHE_LIFETIME)).isEqualTo(401);
    assertThat(deliver("second", Duration.ZERO)).isEqualTo(200);
  }

  @Test
  void aSecretReplacedInTheConsoleWorksAtOnceAndEndsTheOldOne() {
    store("first", 1);
    assertThat(deliver("first", Duration.ZERO)).isEqualTo(200);

    store("second", 2);

    assertThat(deliver("second", Duration.ZERO)).isEqualTo(200);
    assertThat(deliver("first", Duration.ZERO)).isEqualTo(401);
  }

  @Test
  void aSecretMadeOrDeletedInTheConsoleIsNoticed() {
    fail("ParameterNotFound");
    assertThat(deliver("first", Duration.ZERO)).isEqualTo(401);

    store("first", 1);
    assertThat(deliver("first", Duration.ofSeconds(10))).isEqualTo(200);

    fail("ParameterNotFound");
    assertThat(deliver("first", Duration.ofMinutes(5))).isEqualTo(401);
  }

  @Test
  void wrongSignaturesCannotUseUpTheReads() {
    store("first", 1);

    for (int i = 0; i < 20; i++) {
      assertThat(deliver("guess" + i, Duration.ofMillis(100))).isEqualTo(401);
    }

    assertThat(reads("WithDecryption")).isEqualTo(2);
  }

  @Test
  void theOldValueServesForAnHourWhileParameterStoreFails() {
    store("first", 1);
    assertThat(deliver("first", Duration.ZERO)).isEqualTo(200);

    fail("InvalidKeyId");

    assertThat(deliver("first", Duration.ofMinutes(50))).isEqualTo(200);
    assertThat(deliver("first", Duration.ofMinutes(1))).isEqualTo(200);
    assertThat(reads("WithDecryption")).isEqualTo(2);
    assertThat(deliver("first", Duration.ofMinutes(10))).isEqualTo(503);
  }

  private LocalFunction webhook(Environment variables) {
    return TestStack.function("WebhookFunction", new Services(variables, clock));
  }

  private void store(String value, int version) {
    answer(okJson(Json.write(Map.of("Parameter", Map.of("Value", value, "Version", version)))));
  }

  private void fail(String type) {
    answer(aResponse().withStatus(400).withBody(Json.write(Map.of("__type", type))));
  }

  private void answer(ResponseDefinitionBuilder response) {
    OUTSIDE.stubFor(post(urlPathMatching(ssm + "/?")).willReturn(response));
  }

  private int reads(String holding) {
    return OUTSIDE
        .findAll(postRequestedFor(urlPathMatching(ssm + "/?")).withRequestBody(containing(holding)))
        .size();
  }

  private int deliver(String secret, Duration later) {
    now = now.plus(later);
    byte[] body = TestCustomer.payload(TestCustomer.newPostId(), "Nice weather", 10L);
    return webhook
        .invoke(
            APIGatewayV2HTTPEvent.builder()
                .withPathParameters(Map.of("customer", customer.id, "source", "xquik"))
                .withHeaders(Signature.of(Source.Scheme.XQUIK).sign(body, secret, now))
                .withBody(new String(body, UTF_8))
                .build(),
            APIGatewayV2HTTPResponse.class)
        .getStatusCode();
  }
}
