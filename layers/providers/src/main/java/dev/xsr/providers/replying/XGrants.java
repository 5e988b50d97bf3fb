package dev.xsr.providers.replying;

import dev.xsr.core.json.InvalidJsonException;
import dev.xsr.core.json.Json;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.replies.NoCredentialsException;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.ProviderException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each customer's X grant alive. A refresh token works once, so one worker refreshes under a
 * lease that outlives a crash by a minute, and stores the new grant before anyone uses it. A grant
 * that could not be stored is kept in memory and stored by the next call. Thread-safe.
 */
public final class XGrants {
  private static final Duration LEASE = Duration.ofSeconds(60);
  private static final int SAVE_ATTEMPTS = 3;
  private static final Duration REFRESH_EARLY = Duration.ofMinutes(2);

  /**
   * The refresh lease.
   *
   * @param spent the expiry of the last grant whose refresh token was used, which shows up a read
   *     of the secret that is behind
   */
  private record Lease(Instant until, @Nullable Instant spent) {}

  private final XOAuth oauth;
  private final Secrets secrets;
  private final StateStore state;
  private final Clock clock;
  private final Map<String, XGrant> unsaved = new ConcurrentHashMap<>();
  private final Set<String> refusedTokens = ConcurrentHashMap.newKeySet();

  public XGrants(XOAuth oauth, Secrets secrets, StateStore state, Clock clock) {
    this.oauth = oauth;
    this.secrets = secrets;
    this.state = state;
    this.clock = clock;
  }

  /** Stores a grant in place of any other. */
  public void save(String customerId, XGrant grant) {
    unsaved.put(customerId, grant);
    for (int attempt = 1; unsaved.containsKey(customerId); attempt++) {
      try {
        secrets.set(customerId, XGrant.SECRET, Json.write(grant), Duration.ZERO);
        unsaved.remove(customerId);
      } catch (RuntimeException e) {
        if (attempt == SAVE_ATTEMPTS) {
          throw e;
        }
        LockSupport.parkNanos(Duration.ofSeconds(attempt).toNanos());
      }
    }
  }

  /** Notes that X refused this access token, so that the next reply gets a new one. */
  void refused(XGrant grant) {
    refusedTokens.add(grant.accessToken());
  }

  /** A grant whose access token is good for a while. */
  XGrant current(String customerId) {
    XGrant grant = read(customerId);
    XGrant pending = unsaved.remove(customerId);
    // A later sign-in outranks what this worker could not store, as does another account's.
    if (pending != null
        && pending.userId().equals(grant.userId())
        && pending.expiresAt().isAfter(grant.expiresAt())) {
      save(customerId, pending);
      grant = pending;
    }
    return usable(grant) ? grant : refreshUnderLease(customerId);
  }

  private XGrant refreshUnderLease(String customerId) {
    Key key = Key.of("leases#" + customerId, "x-refresh");
    Optional<Versioned<Lease>> before = state.get(key, Lease.class);
    long version = before.map(Versioned::version).orElse(0L);
    Instant spent = before.map(lease -> lease.value().spent()).orElse(null);
    if (before.filter(lease -> lease.value().until().isAfter(clock.instant())).isPresent()
        || !state.replace(key, version, new Lease(clock.instant().plus(LEASE), spent))) {
      throw new RetryLaterException("another worker is refreshing the X token", null);
    }
    try {
      XGrant grant = read(customerId);
      if (usable(grant)) {
        return grant;
      }
      if (grant.expiresAt().equals(spent)) {
        throw new RetryLaterException("the refreshed X token cannot be read yet", null);
      }
      XGrant next = refresh(customerId, grant);
      spent = grant.expiresAt();
      refusedTokens.remove(grant.accessToken());
      save(customerId, next);
      return next;
    } finally {
      // While the new grant is only in memory, the lease stays: this worker may yet store it.
      if (!unsaved.containsKey(customerId)) {
        state.replace(key, version + 1, new Lease(Instant.EPOCH, spent));
      }
    }
  }

  private XGrant refresh(String customerId, XGrant grant) {
    try {
      return oauth.refresh(customerId, grant);
    } catch (ProviderException e) {
      if (e.status() == 400 || e.status() == 401 || e.status() == 403) {
        throw new NoCredentialsException(
            "X no longer takes the stored sign-in; run 'xsr auth x " + customerId + "' again");
      }
      throw e;
    }
  }

  private boolean usable(XGrant grant) {
    return clock.instant().plus(REFRESH_EARLY).isBefore(grant.expiresAt())
        && !refusedTokens.contains(grant.accessToken());
  }

  private XGrant read(String customerId) {
    String advice = "; run 'xsr auth x " + customerId + "'";
    Secret secret =
        secrets
            .latest(customerId, XGrant.SECRET)
            .orElseThrow(() -> new NoCredentialsException("nobody has signed in to X" + advice));
    try {
      return Json.read(secret.value(), XGrant.class);
    } catch (InvalidJsonException e) {
      // The parser's message can quote the secret, so it is left out.
      throw new NoCredentialsException(
          "the secret " + XGrant.SECRET + " is not a sign-in" + advice);
    }
  }
}
