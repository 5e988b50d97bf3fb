package dev.xsr.core.secrets;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.state.Cache;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads secrets through a cache, and rotates them. Thread-safe. */
public final class Secrets {
  /** The longest value in bytes: two of them must fit one standard SSM parameter. */
  public static final int MAX_BYTES = 1900;

  /** How long a secret is taken to be missing, or right although a signature says otherwise. */
  private static final Duration DOUBT = Duration.ofSeconds(10);

  private final SecretStore store;
  private final @Nullable SecretChanges changes;
  private final Cache<String, Optional<Secret>> cache;
  private final Clock clock;

  public Secrets(SecretStore store, Cache<String, Optional<Secret>> cache, Clock clock) {
    this(store, null, cache, clock);
  }

  /** With {@code changes}, what is changed here reaches other processes before their caches end. */
  @Internal
  public Secrets(
      SecretStore store,
      @Nullable SecretChanges changes,
      Cache<String, Optional<Secret>> cache,
      Clock clock) {
    this.store = store;
    this.changes = changes;
    this.cache = cache;
    this.clock = clock;
  }

  /** The secret, as recent as the cache allows. */
  public Optional<Secret> find(String customerId, String name) {
    return cached(key(customerId, name), () -> store.read(customerId, name));
  }

  /**
   * The secret as it is stored now, after a signature did not match the cached one. Strangers can
   * cause this, so it reads the store once in ten seconds at most.
   */
  @Internal
  public Optional<Secret> recheck(String customerId, String name) {
    String key = key(customerId, name);
    return cache.get(
        key + "?", DOUBT, () -> cache.get(key, Duration.ZERO, () -> store.read(customerId, name)));
  }

  /** The secret, to be sent to {@code recipient}. Empty too if it was stored for another. */
  public Optional<Secret> findFor(String customerId, String name, String recipient) {
    // A new recipient misses the cache, which may hold the secret from before it was tied.
    return cached(key(customerId, name) + "/" + recipient, () -> latest(customerId, name))
        .filter(secret -> secret.isFor(recipient));
  }

  /** Ties a stored secret to {@code recipient}, unless it is tied already. */
  public void tie(String customerId, String name, String recipient) {
    latest(customerId, name)
        .filter(secret -> secret.recipient() == null)
        .ifPresent(
            secret -> {
              store.write(customerId, name, secret.tiedTo(recipient));
              changed(customerId);
            });
  }

  /** Deletes every secret of the customer's. */
  public void deleteAll(String customerId) {
    store.deleteAll(Settings.name("customer", customerId));
    changed(customerId);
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
    changed(customerId);
  }

  private Optional<Secret> cached(String key, Supplier<Optional<Secret>> read) {
    return cache.get(key, read).or(() -> cache.get(key, DOUBT, read));
  }

  // After a change the key is another, so the old value is not even a fallback.
  private String key(String customerId, String name) {
    return Settings.name("customer", customerId)
        + "/"
        + Settings.name("secret name", name)
        + "@"
        + (changes == null ? 0 : changes.count(customerId));
  }

  // If the process dies before this, other processes learn of the change when their caches end.
  private void changed(String customerId) {
    cache.clear();
    if (changes != null) {
      changes.note(customerId);
    }
  }
}
