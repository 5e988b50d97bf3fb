package dev.xsr.cli.replies;

import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.get;
import static com.github.tomakehurst.wiremock.client.WireMock.jsonResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.client.WireMock.postRequestedFor;
import static com.github.tomakehurst.wiremock.client.WireMock.urlEqualTo;
import static dev.xsr.cli.testing.TestStack.DATA;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.stack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.client.ResponseDefinitionBuilder;
import dev.xsr.cli.Xsr;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.core.json.Json;
import dev.xsr.providers.replying.XGrant;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class XSignInIT {
  private final Desk at = new Desk(LoopbackX.SETTINGS);
  private final String refreshToken = "refresh-" + at.customer.id;

  @Test
  void authProvesItsVerifierIgnoresAForeignStateAndStoresTheGrant() throws Exception {
    String code = "code-" + at.customer.id;
    OUTSIDE.stubFor(
        post("/x/2/oauth2/token").withFormParam("code", equalTo(code)).willReturn(tokens(code)));
    OUTSIDE.stubFor(
        get("/x/2/users/me")
            .withHeader("Authorization", equalTo("Bearer " + code))
            .willReturn(okJson("{\"data\":{\"id\":\"42\",\"username\":\"Kettlebyte\"}}")));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    CompletableFuture<Integer> exit =
        CompletableFuture.supplyAsync(
            () ->
                Xsr.run(
                    InputStream.nullInputStream(),
                    out,
                    new ByteArrayOutputStream(),
                    "auth",
                    "x",
                    at.customer.id,
                    "--client-id",
                    "app",
                    "--port",
                    "0",
                    "--data",
                    DATA.toString()));
    Map<String, String> asked =
        form(
            URI.create(
                    eventually()
                        .until(() -> out.toString(UTF_8), text -> text.endsWith("\n"))
                        .strip())
                .getRawQuery());

    assertThat(
            Web.post(asked.get("redirect_uri") + "?code=stolen&state=other", Map.of(), new byte[0])
                .status())
        .isEqualTo(400);
    Web.post(
        asked.get("redirect_uri") + "?code=" + code + "&state=" + asked.get("state"),
        Map.of(),
        new byte[0]);

    assertThat(exit.get(60, TimeUnit.SECONDS)).isZero();
    String verifier = form(tokenRequests(code).get(0)).get("code_verifier");
    assertThat(
            Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString(
                    MessageDigest.getInstance("SHA-256").digest(verifier.getBytes(UTF_8))))
        .isEqualTo(asked.get("code_challenge"));
    assertThat(asked.get("scope")).contains("tweet.write", "offline.access");
    assertThat(storedGrant().accessToken()).isEqualTo(code);
  }

  @Test
  void workersAtOnceUseTheRefreshTokenOnce() {
    LoopbackX x = new LoopbackX(at.customer, Duration.ofMinutes(-1));
    refreshAnswers(tokens(x.token).withFixedDelay(200));
    List<String> ids = Stream.generate(at::approvedButNotQueued).limit(4).toList();

    Concurrently.run(4, i -> at.publishIn(Duration.ZERO, ids.get(i)));
    ids.forEach(id -> at.publishIn(Duration.ZERO, id));

    assertThat(tokenRequests(refreshToken)).hasSize(1);
    assertThat(storedGrant().refreshToken()).isEqualTo("next-" + x.token);
    assertThat(x.posts()).hasSize(4);
  }

  @Test
  void aWorkerThatDiesHoldingTheLeaseHasStoredTheNewToken() {
    LoopbackX x = new LoopbackX(at.customer, Duration.ofMinutes(-1));
    refreshAnswers(tokens(x.token));
    String id = at.approvedButNotQueued();
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(1)) {
      assertThat(at.publish(proxy.services(), id)).isFalse();
    }

    at.publishIn(Duration.ZERO, id);

    assertThat(tokenRequests(refreshToken)).hasSize(1);
    assertThat(x.posts()).hasSize(1);
  }

  @Test
  void aSignInThatXNoLongerTakesLeavesTheReplyToAPersonAndSaysWhatToDo() {
    LoopbackX x = new LoopbackX(at.customer, Duration.ofMinutes(-1));
    refreshAnswers(jsonResponse("{\"error\":\"invalid_request\"}", 400));
    String id = at.approvedButNotQueued();

    at.publishIn(Duration.ZERO, id);

    assertThat(at.reply(id).reason()).contains("xsr auth x");
    assertThat(at.reply(id).link()).isNotNull();
    assertThat(x.posts()).isEmpty();
  }

  private void refreshAnswers(ResponseDefinitionBuilder answer) {
    OUTSIDE.stubFor(
        post("/x/2/oauth2/token")
            .withFormParam("refresh_token", equalTo(refreshToken))
            .willReturn(answer));
  }

  private static ResponseDefinitionBuilder tokens(String access) {
    return okJson(
        Json.write(
            Map.of("access_token", access, "refresh_token", "next-" + access, "expires_in", 7200)));
  }

  private static List<String> tokenRequests(String value) {
    return OUTSIDE.findAll(postRequestedFor(urlEqualTo("/x/2/oauth2/token"))).stream()
        .map(request -> request.getBodyAsString())
        .filter(body -> form(body).containsValue(value))
        .toList();
  }

  private XGrant storedGrant() {
    return Json.read(
        stack().services().secrets().find(at.customer.id, XGrant.SECRET).orElseThrow().value(),
        XGrant.class);
  }

  private static Map<String, String> form(String encoded) {
    return Stream.of(encoded.split("&"))
        .map(pair -> pair.split("=", 2))
        .collect(Collectors.toMap(pair -> pair[0], pair -> URLDecoder.decode(pair[1], UTF_8)));
  }
}
