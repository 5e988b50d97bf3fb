package dev.xsr.benchmarks.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.code_intelligence.jazzer.api.FuzzedDataProvider;
import dev.xsr.core.customers.Source;
import dev.xsr.providers.signatures.Headers;
import dev.xsr.providers.signatures.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** No header makes a scheme throw, and none makes it take a body that was not signed. */
public final class SignatureFuzzer {
  private static final String SECRET = "whsec_" + "A".repeat(32);
  private static final Instant NOW = Instant.ofEpochSecond(1_790_000_000L);

  private SignatureFuzzer() {}

  public static void fuzzerTestOneInput(FuzzedDataProvider data) {
    Signature scheme = Signature.of(data.pickValue(Source.Scheme.values()));
    byte[] signed = "{\"text\":\"a.b.c\"}".getBytes(UTF_8);
    Map<String, String> headers = new TreeMap<>(scheme.sign(signed, SECRET, NOW));
    headers.replaceAll(
        (name, value) ->
            data.consumeBoolean()
                ? value
                : value.substring(0, data.consumeInt(0, value.length())) + data.consumeString(80));
    byte[] body =
        data.consumeBoolean()
            ? Arrays.copyOfRange(signed, data.consumeInt(0, signed.length), signed.length)
            : data.consumeRemainingAsBytes();
    if (scheme.check(new Headers(headers), body, List.of(SECRET), NOW).isEmpty()
        && !Arrays.equals(body, signed)) {
      throw new AssertionError("a body that was never signed passed");
    }
  }
}
