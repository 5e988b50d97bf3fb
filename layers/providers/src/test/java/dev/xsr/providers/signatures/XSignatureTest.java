package dev.xsr.providers.signatures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XSignatureTest {
  private static final String SECRET = "0123456789abcdef".repeat(4);
  private static final String BODY = "{\"eventType\":\"webhook.test\"}";
  private static final String SIGNATURE = "sha256=eW4bxiODWlDGPujqDbDnQpPPXbJ4rxrYBuBR04byII8=";

  @ParameterizedTest
  @ValueSource(strings = {"x-twitter-webhooks-signature", "X-Twitter-Webhooks-Signature-OAuth2"})
  void acceptsExactlyTheSignedBytesUnderEitherHeader(String header) {
    assertThat(accepts(header, SIGNATURE, BODY)).isTrue();
    assertThat(accepts(header, SIGNATURE, BODY + " ")).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {BODY, " {}", "[]", "\"a\"", "\uFEFF{}", "abc\n", ""})
  void signsNoChallengeThatCouldBeADelivery(String token) {
    assertThatThrownBy(() -> XSignature.answer(token, SECRET))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @ValueSource(strings = {"123", "null", "MjM0+/=="})
  void theAnswerToAChallengeDoesNotPassAsADelivery(String token) {
    assertThat(accepts("x-twitter-webhooks-signature", XSignature.answer(token, SECRET), token))
        .isFalse();
  }

  private static boolean accepts(String header, String signature, String body) {
    return new XSignature()
        .check(
            new Headers(Map.of(header, signature)),
            body.getBytes(UTF_8),
            List.of(SECRET),
            Instant.EPOCH)
        .isEmpty();
  }
}
