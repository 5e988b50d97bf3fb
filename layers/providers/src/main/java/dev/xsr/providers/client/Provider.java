package dev.xsr.providers.client;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.customers.SecretNames;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** A provider's API: where it is, and how a customer's key is stored and sent. */
public enum Provider {
  X("XSR_X_API_URL", "https://api.x.com", SecretNames.X_BEARER_TOKEN),
  XQUIK("XSR_XQUIK_API_URL", "https://xquik.com/api/v1", SecretNames.XQUIK_API_KEY);

  private final String variable;
  private final String defaultUrl;
  private final String secretName;

  Provider(String variable, String defaultUrl, String secretName) {
    this.variable = variable;
    this.defaultUrl = defaultUrl;
    this.secretName = secretName;
  }

  /** The provider that a customer file names. */
  public static Provider of(Poll.Via via) {
    return via == Poll.Via.X ? X : XQUIK;
  }

  /** Its name in a sentence. */
  public String title() {
    return this == X ? "X" : "Xquik";
  }

  /** Its name in a file or an option. */
  @Internal
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The base address without a final slash, given a way to read the environment. */
  public String baseUrl(Function<String, Optional<String>> environment) {
    return environment.apply(variable).orElse(defaultUrl).replaceFirst("/+$", "");
  }

  /** The name of the customer's secret that holds the key. */
  public String secretName() {
    return secretName;
  }

  /** The header that carries {@code key}. */
  public Map<String, String> credentials(String key) {
    return this == X ? Map.of("Authorization", "Bearer " + key) : Map.of("x-api-key", key);
  }
}
