package dev.xsr.providers.signatures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class StandardWebhooksTest {
  // The vector of the Standard Webhooks project's own libraries.
  private static final String SECRET = "whsec_MfKQ9r8GKYqrTwjUPD8ILPZIo2LaLaSw";
  private static final String ID = "msg_p5jXN8AQM9LWM0D4loKWxJek";
  private static final Instant AT = Instant.ofEpochSecond(1614265330);
  private static final byte[] BODY = "{\"test\": 2432232314}".getBytes(UTF_8);
  private static final String SIGNATURE = "v1,g0hM9SsE+OTPJTGt/tmIKtSyZlE3uFJELVlNIOLJ1OE=";

  private final StandardWebhooks scheme = new StandardWebhooks();

  @Test
  void signsAndAcceptsThePublishedVector() {
    assertThat(scheme.sign(ID, BODY, List.of(SECRET), AT))
        .isEqualTo(
            Map.of(
                "webhook-id",
                ID,
                "webhook-timestamp",
                "1614265330",
                "webhook-signature",
                SIGNATURE));
    assertThat(refusal(ID, "v1a,AAAA v1,AAAA " + SIGNATURE, SECRET, AT.plusSeconds(300))).isEmpty();
  }

  @Test
  void refusesWithTheCause() {
    assertThat(refusal("msg_other", SIGNATURE, SECRET, AT)).contains(Refusal.Cause.SECRET);
    assertThat(refusal(ID, SIGNATURE.replace("v1,", "v2,"), SECRET, AT))
        .contains(Refusal.Cause.SECRET);
    assertThat(refusal(ID, SIGNATURE, "not base64!", AT)).contains(Refusal.Cause.SECRET);
    assertThat(refusal(ID, "", SECRET, AT)).contains(Refusal.Cause.SCHEME);
    assertThat(refusal(ID, SIGNATURE, SECRET, AT.plusSeconds(301))).contains(Refusal.Cause.CLOCK);
    assertThat(refusal(ID, SIGNATURE, SECRET, AT.minusSeconds(301))).contains(Refusal.Cause.CLOCK);
  }

  @Test
  void duringARotationEitherSecretVerifies() {
    String next = "whsec_" + "QUJD".repeat(8);
    String both = scheme.sign(ID, BODY, List.of(next, SECRET), AT).get("webhook-signature");

    assertThat(refusal(ID, both, SECRET, AT)).isEmpty();
    assertThat(refusal(ID, both, next, AT)).isEmpty();
  }

  private Optional<Refusal.Cause> refusal(String id, String signature, String secret, Instant now) {
    Headers headers =
        new Headers(
            Map.of(
                "Webhook-Id",
                id,
                "Webhook-Timestamp",
                "1614265330",
                "Webhook-Signature",
                signature));
    return scheme.check(headers, BODY, List.of(secret), now).map(Refusal::cause);
  }
}
