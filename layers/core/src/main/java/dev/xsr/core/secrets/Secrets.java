package dev.xsr.core.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.customers.Settings;
import dev.xsr.core.state.Cache;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads secrets through a brief cache, and rotates them. Thread-safe. */
public final class Secrets {
  /** The longest value in bytes: two of them must fit one standard SSM parameter. */
  public static final int MAX_BYTES = 1900;

  private final SecretStore store;
  private final Cache<String, Optional<Secret>> cache;
  private final Clock clock;

  public Secrets(SecretStore store, Cache<String, Optional<Secret>> cache, Clock clock) {
    this.store = store;
    this.cache = cache;
    this.clock = clock;
  }

  /** The secret, as recent as the cache allows. */
  public Optional<Secret> find(String customerId, String name) {
    return cache.get(
        Settings.name("customer", customerId) + "/" + Settings.name("secret name", name),
        () -> store.read(customerId, name));
  }

  /** The secret, to be sent to {@code recipient}. Empty too if it was stored for another. */
  public Optional<Secret> findFor(String customerId, String name, String recipient) {
    // A new recipient misses the cache, which may hold the secret from before it was tied.
    return cache
        .get(customerId + "/" + name + "/" + recipient, () -> latest(customerId, name))
        .filter(secret -> secret.isFor(recipient));
  }

  /** Ties a stored secret to {@code recipient}, unless it is tied already. */
  public void tie(String customerId, String name, String recipient) {
    latest(customerId, name)
        .filter(secret -> secret.recipient() == null)
        .ifPresent(secret -> store.write(customerId, name, secret.tiedTo(recipient)));
  }

  /** Deletes every secret of the customer's. */
  public void deleteAll(String customerId) {
    store.deleteAll(Settings.name("customer", customerId));
    cache.clear();
  }

  /** The secret as it is stored now, for one that another worker may just have replaced. */
  public Optional<Secret> latest(String customerId, String name) {
    return store.read(Settings.name("customer", customerId), Settings.name("secret name", name));
  }

  /** Stores {@code value}. The one before stays valid for {@code grace}. */
  public void set(String customerId, String name, String value, Duration grace) {
    set(customerId, name, value, grace, null);
  }

  /** The same, and ties it to {@code recipient} if that is known. */
  public void set(
      String customerId, String name, String value, Duration grace, @Nullable String recipient) {
    Settings.name("customer", customerId);
    Settings.name("secret name", name);
    if (value.isEmpty() || value.getBytes(UTF_8).length > MAX_BYTES) {
      throw new IllegalArgumentException("a secret must have 1 to " + MAX_BYTES + " bytes");
    }
    Instant graceEnd = clock.instant().plus(grace);
    store.write(
        customerId,
        name,
        store
            .read(customerId, name)
            .map(old -> old.rotate(value, graceEnd))
            .orElse(Secret.of(value))
            .tiedTo(recipient));
    cache.clear();
  }
}
