package dev.xsr.core.secrets;

import java.util.Optional;

/** Where secrets are kept. Names have been checked by {@link Secrets}. */
public interface SecretStore {
  Optional<Secret> read(String customerId, String name);

  void write(String customerId, String name, Secret secret);
}
