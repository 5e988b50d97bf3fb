package dev.xsr.providers.signatures;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.customers.Source;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XquikSignatureTest {
  private static final String SECRET = "0123456789abcdef".repeat(4);
  private static final byte[] BODY = "{\"eventType\":\"webhook.test\"}".getBytes(UTF_8);
  private static final Instant SIGNED = Instant.ofEpochMilli(1790000000000L);
  private static final Map<String, String> CURRENT =
      Map.of(
          "x-xquik-timestamp",
          "1790000000000",
          "X-XQUIK-NONCE",
          "ab".repeat(16),
          "X-Xquik-Signature",
          "sha256=4b5c34733ad993e97b879c8cb02f00a4e3951c56fba58526e4c57f85464bbf74");
  private static final Map<String, String> BODY_ONLY =
      Map.of(
          "x-xquik-signature",
          "sha256=796e1bc623835a50c63ee8ea0db0e74293cf5db278af1ad806e051d386f2208f");

  @Test
  void eachSchemeTakesItsOwnVectorAndNotTheOthers() {
    assertThat(check(Source.Scheme.XQUIK, CURRENT, BODY, SIGNED)).isEmpty();
    assertThat(check(Source.Scheme.XQUIK_BODY, BODY_ONLY, BODY, SIGNED)).isEmpty();
    assertThat(check(Source.Scheme.XQUIK, BODY_ONLY, BODY, SIGNED)).contains(Refusal.Cause.SCHEME);
    assertThat(check(Source.Scheme.XQUIK_BODY, CURRENT, BODY, SIGNED))
        .contains(Refusal.Cause.SCHEME);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 1})
  void theWindowIsFiveMinutesEitherWay(int side) {
    assertThat(check(Source.Scheme.XQUIK, CURRENT, BODY, SIGNED.plusMillis(side * 300_000L)))
        .isEmpty();
    assertThat(check(Source.Scheme.XQUIK, CURRENT, BODY, SIGNED.plusMillis(side * 300_001L)))
        .contains(Refusal.Cause.CLOCK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "soon", "-1", "1e12", "99999999999999999999999"})
  void aMalformedTimestampIsRefusedWithoutThrowing(String timestamp) {
    Map<String, String> headers = new HashMap<>(CURRENT);
    headers.put("x-xquik-timestamp", timestamp);
    assertThat(check(Source.Scheme.XQUIK, headers, BODY, SIGNED)).contains(Refusal.Cause.SCHEME);
  }

  @Property(tries = 200, seed = "1")
  void anyBytesVerifyAndAnyChangedBitDoesNot(
      @ForAll @Size(min = 1, max = 200) byte[] body, @ForAll @IntRange(max = 1599) int bit) {
    Map<String, String> headers = Signature.of(Source.Scheme.XQUIK).sign(body, SECRET, SIGNED);
    byte[] changed = body.clone();
    changed[bit / 8 % body.length] ^= (byte) (1 << (bit % 8));

    assertThat(check(Source.Scheme.XQUIK, headers, body, SIGNED)).isEmpty();
    assertThat(check(Source.Scheme.XQUIK, headers, changed, SIGNED)).contains(Refusal.Cause.SECRET);
  }

  private static Optional<Refusal.Cause> check(
      Source.Scheme scheme, Map<String, String> headers, byte[] body, Instant now) {
    return Signature.of(scheme)
        .check(new Headers(headers), body, List.of("another secret", SECRET), now)
        .map(Refusal::cause);
  }
}
