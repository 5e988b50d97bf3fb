package dev.xsr.aws.secrets;

import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.SecretStore;
import java.util.List;
import java.util.Optional;

/** Secrets given as {@code customer/name=value,...}, for a container under sam local invoke. */
public final class InlineSecretStore implements SecretStore {
  private final List<String> entries;

  public InlineSecretStore(String entries) {
    this.entries = List.of(entries.split(","));
  }

  @Override
  public Optional<Secret> read(String customerId, String name) {
    String prefix = customerId + "/" + name + "=";
    return entries.stream()
        .filter(entry -> entry.startsWith(prefix))
        .findFirst()
        .map(entry -> Secret.of(entry.substring(prefix.length())));
  }

  @Override
  public void write(String customerId, String name, Secret secret) {
    throw new IllegalStateException("secrets from XSR_INLINE_SECRETS cannot be changed");
  }
}
