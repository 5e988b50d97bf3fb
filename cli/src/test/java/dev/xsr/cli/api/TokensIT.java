package dev.xsr.cli.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.json.Json;
import dev.xsr.core.tokens.Token;
import dev.xsr.core.tokens.Tokens;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TokensIT {
  private final TestCustomer one = new TestCustomer();
  private final TestCustomer two = new TestCustomer();
  private final Api admin = Api.admin(one);

  @Test
  void aTokenOpensItsCustomersAndNoOtherUntilItIsRevoked() {
    JsonNode made =
        admin
            .post(
                "/v1/tokens",
                Map.of("role", "agent", "name", "Agency", "customerIds", List.of(two.id, one.id)))
            .ok();
    String token = made.path("token").asText();

    new Api(one.id, token).get("events").ok();
    new Api(two.id, token).get("events").ok();
    new Api(new TestCustomer().id, token).get("events").isProblem(403, "another customer");
    assertThat(Api.each(new Api(one.id, token).get("/v1/customers").ok().path("customers"), "/id"))
        .containsExactlyInAnyOrder(one.id, two.id);
    assertThat(admin.get("/v1/tokens?customer=" + two.id).body())
        .contains("Agency")
        .doesNotContain(token);

    Map<String, String> unwanted = Map.of("id", made.path("id").asText(), "customerId", two.id);
    assertThat(admin.post("/v1/tokens/revoke", unwanted).ok().path("revoked").asBoolean()).isTrue();
    new Api(one.id, token).get("events").isProblem(401, "revoked");
    assertThat(admin.post("/v1/tokens/revoke", unwanted).ok().path("revoked").asBoolean())
        .isFalse();
    admin
        .post("/v1/tokens", Map.of("role", "read", "customerIds", List.of("nobody")))
        .isProblem(400, "No customer");
  }

  @Test
  void aTokenExpiresAndCannotMakeOneThatOutlastsIt() {
    String token =
        TestStack.xsr("token", "create", "--admin", "--expires", "1h").ok().out().strip();
    Api brief = new Api(one.id, token);
    Instant end = Instant.parse(brief.get("/v1/me").ok().path("expiresAt").asText());

    assertThat(tokensAt(end.minusMillis(1)).verify(token)).isPresent();
    assertThat(tokensAt(end.plusMillis(1)).verify(token)).isEmpty();
    brief.post("/v1/tokens", Map.of("role", "admin")).isProblem(403, "outlast");
    brief.post("/v1/tokens", Map.of("role", "admin", "expiresAt", end)).ok();
    admin
        .post("/v1/tokens", Map.of("role", "admin", "expiresAt", "2020-01-01T00:00:00Z"))
        .isProblem(400, "in the future");
  }

  @Test
  void aSharedTokenLosesACustomerThatIsForgotten() {
    String token =
        TestStack.xsr("token", "create", one.id, two.id, "--role", "read").ok().out().strip();
    Tokens tokens = tokensAt(Instant.now());

    tokens.forget(one.id);
    new Api(one.id, token).get("events").isProblem(403, "another customer");
    new Api(two.id, token).get("events").ok();
    tokens.forget(two.id);
    assertThat(tokens.verify(token)).isEmpty();
  }

  @Test
  void aTokenAsItWasFirstStoredOpensItsCustomer() {
    Token old =
        Json.read(
            """
            {"id":"0123456789abcdef","customerId":"acme","role":"read","name":"a","createdAt":"2026-10-02T09:15:01.120Z"}""",
            Token.class);

    assertThat(old.reaches("acme")).isTrue();
    assertThat(old.reaches("other")).isFalse();
  }

  private static Tokens tokensAt(Instant now) {
    return new Tokens(TestStack.stack().services().state(), Clock.fixed(now, ZoneOffset.UTC));
  }
}
