package dev.xsr.cli.api;

import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.verification.LoggedRequest;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.SecondOpinion;
import dev.xsr.core.secrets.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Secrets go in through the API, never come out of it, and follow no change of address. */
class SecretsIT {
  private static final String KEY = "invented-model-key";

  private final TestCustomer customer = new TestCustomer();
  private final Api admin = Api.admin(customer);
  private final Api operator = Api.as(customer, "operator");
  private final String ours = "/model/" + UUID.randomUUID();
  private final String other = "/model/" + UUID.randomUUID();

  @ParameterizedTest
  @ValueSource(strings = {"command", "api", "an earlier release"})
  void aKeyStaysWithTheAddressThatItWasStoredFor(String storedBy) {
    customer.apply(settings(ours));
    switch (storedBy) {
      case "command" -> customer.secret(SecondOpinion.SECRET, KEY);
      case "api" -> store(SecondOpinion.SECRET, KEY).ok();
      default -> storeUntied(SecondOpinion.SECRET, KEY);
    }
    assertThat(keySentTo(ours)).isEqualTo("Bearer " + KEY);

    pointAt(other);
    assertThat(keySentTo(other)).isNull();
    JsonNode setup = operator.get("setup").ok();
    assertThat(setup.path("secrets").toString()).contains("withheld");
    assertThat(setup.toString()).contains("Store these secrets").doesNotContain(KEY);
    // Nor does a detour through no address at all, or the command, carry it over.
    customer.apply("");
    customer.apply(settings(other));
    assertThat(keySentTo(other)).isNull();

    pointAt(ours);
    assertThat(keySentTo(ours)).isEqualTo("Bearer " + KEY);
    pointAt(other);
    store(SecondOpinion.SECRET, KEY).ok();
    assertThat(keySentTo(other)).isEqualTo("Bearer " + KEY);
  }

  @Test
  void aKeyStoredAheadOfItsSettingsTakesItsFirstAddressFromTheCommand() {
    customer.secret(SecondOpinion.SECRET, KEY);
    customer.apply(settings(ours));

    assertThat(keySentTo(ours)).isEqualTo("Bearer " + KEY);
  }

  @Test
  void aKeyStoredAheadOfItsSettingsTakesNoAddressFromAToken() {
    customer.secret(SecondOpinion.SECRET, KEY);
    pointAt(other);

    assertThat(keySentTo(other)).isNull();
  }

  @Test
  void aSecretFromTheCacheIsNotSentToANewAddress() {
    customer.apply(settings(ours));
    storeUntied(SecondOpinion.SECRET, KEY);
    Secrets running = TestStack.stack().services().secrets();
    assertThat(running.findFor(customer.id, SecondOpinion.SECRET, TestStack.outsideUrl(ours)))
        .isPresent();

    pointAt(other);

    assertThat(running.findFor(customer.id, SecondOpinion.SECRET, TestStack.outsideUrl(other)))
        .isEmpty();
  }

  @Test
  void aSlackAddressDoesNotBecomeCredentialsForSms() {
    customer.apply("destinations: [{id: team, kind: slack}]");
    storeUntied("team", "https://hooks.slack.example/invented");

    change(
        "destinations.0", Map.of("id", "team", "kind", "sms", "to", "+447700900123", "from", "Us"));

    assertThat(TestStack.xsr("destination", "test", customer.id, "team").out())
        .contains("failed", "stored since it became an sms destination");
  }

  @Test
  void aSecretThatCouldNotWorkIsRefusedWithoutBeingRepeated() {
    customer.apply(
        "destinations: [{id: team, kind: slack}, {id: agent, kind: webhook, url: 'https://a.example'}]");

    store("x-oauth", KEY).isProblem(400, "no secret of that name");
    store("agent", KEY).isProblem(400, "whsec_");
    store("team", "http://slack.example/" + KEY).isProblem(400, "https://");
    assertThat(store("team", KEY + " %").body()).doesNotContain(KEY);
    admin.put("secrets/xquik", Map.of("value", KEY, "version", 1)).isProblem(409, "changed");
    assertThat(Api.each(admin.get("setup").ok().path("secrets"), "/state"))
        .containsExactly("stored", "missing", "missing", "missing", "missing");
  }

  private Api.Got store(String name, String value) {
    return admin.put("secrets/" + name, Map.of("value", value));
  }

  private void storeUntied(String name, String value) {
    TestStack.stack().services().secrets().set(customer.id, name, value, Duration.ZERO);
    TestStack.stack().settingsChanged();
  }

  private void pointAt(String path) {
    change(
        "secondOpinion",
        Map.of(
            "url",
            TestStack.outsideUrl(path),
            "model",
            "small",
            "minFollowers",
            0,
            "minReplies",
            0));
  }

  private void change(String path, Object value) {
    operator
        .send("PATCH", "settings", Map.of("changes", List.of(Map.of("path", path, "set", value))))
        .ok();
  }

  /** The header of the call that the next mention causes. */
  private String keySentTo(String path) {
    String route = path + "/chat/completions";
    OUTSIDE.stubFor(post(route).willReturn(okJson("{}")));
    int before = OUTSIDE.findAll(postRequestedFor(urlEqualTo(route))).size();
    TestStack.stack().settingsChanged();
    customer.mention();
    List<LoggedRequest> calls =
        TestStack.eventually()
            .until(
                () -> OUTSIDE.findAll(postRequestedFor(urlEqualTo(route))),
                all -> all.size() > before);
    assertThat(calls).hasSize(before + 1);
    return calls.get(before).getHeader("Authorization");
  }

  private static String settings(String path) {
    return "secondOpinion: {url: '%s', model: small, minFollowers: 0, minReplies: 0}"
        .formatted(TestStack.outsideUrl(path));
  }
}
