package dev.xsr.core.secrets;

import java.util.Optional;

/** Where secrets are kept. Names have been checked by {@link Secrets}. */
public interface SecretStore {
  Optional<Secret> read(String customerId, String name);

  void write(String customerId, String name, Secret secret);

  /** Deletes every secret of the customer's, whatever its name. */
  default void deleteAll(String customerId) {
    throw new IllegalStateException("secrets cannot be deleted from this store");
  }
}
