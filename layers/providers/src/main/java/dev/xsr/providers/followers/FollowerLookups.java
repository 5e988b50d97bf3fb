package dev.xsr.providers.followers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.posts.Author;
import dev.xsr.core.routing.Followers;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.DailyCap;
import dev.xsr.providers.client.Outcome;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Asks Xquik, or else X, for an author's followers and handle: one attempt with a short timeout,
 * within the customer's daily cap, and only if no recent answer is stored. Thread-safe.
 */
public final class FollowerLookups implements Followers {
  private static final Logger LOG = LoggerFactory.getLogger(FollowerLookups.class);
  private static final Duration TIMEOUT = Duration.ofSeconds(2);

  /** After a lookup that got no answer, the posts behind it must not each wait for a timeout. */
  private static final Duration REST = Duration.ofMinutes(1);

  private static final Pattern HANDLE = Pattern.compile("\\w{1,50}");
  private static final Pattern USER_ID = Pattern.compile("[0-9]{1,20}");

  /**
   * An answer.
   *
   * @param followers null for an author whom the provider does not know
   * @param username never stored, since erasure could not find the row
   */
  private record Known(@Nullable Long followers, @Nullable String username, Instant at) {}

  private final Accounts accounts;
  private final StateStore state;
  private final DailyCap cap;
  private final Metrics metrics;
  private final Clock clock;
  private final Map<String, Instant> restingUntil = new ConcurrentHashMap<>();

  public FollowerLookups(Accounts accounts, StateStore state, Metrics metrics, Clock clock) {
    this.accounts = accounts;
    this.state = state;
    this.cap = new DailyCap(state, clock, "lookups");
    this.metrics = metrics;
    this.clock = clock;
  }

  @Override
  public Optional<Long> of(Customer customer, Author author) {
    return lookUp(customer, author).map(Known::followers);
  }

  /**
   * {@code author} with the follower count and handle that it lacks, if they can be had at once.
   */
  @Override
  public Author complete(Customer customer, Author author) {
    Optional<Known> known = lookUp(customer, author);
    return new Author(
        author.id(),
        Optional.ofNullable(author.username())
            .or(() -> known.map(Known::username).filter(HANDLE.asMatchPredicate()))
            .orElse(null),
        author.name(),
        Optional.ofNullable(author.followers()).or(() -> known.map(Known::followers)).orElse(null),
        author.verified());
  }

  private Optional<Known> lookUp(Customer customer, Author author) {
    boolean byId = USER_ID.matcher(requireNonNullElse(author.id(), "")).matches();
    String who = requireNonNullElse(byId ? author.id() : author.username(), "");
    if (customer.lookups().dailyCap() == 0 || !HANDLE.matcher(who).matches()) {
      return Optional.empty();
    }
    try {
      return accounts
          .any(customer.id())
          .flatMap(account -> known(customer, account, who, byId, author.username() == null));
    } catch (RuntimeException e) {
      LOG.warn("could not look the author up: {}", e.getMessage());
      metrics.count("LookupFailures");
      return Optional.empty();
    }
  }

  private Optional<Known> known(
      Customer customer, Account account, String who, boolean byId, boolean needsHandle) {
    Instant now = clock.instant();
    Duration lifetime = Duration.ofHours(customer.lookups().cacheHours());
    // Named by a digest, so that the row need not be found when its author is erased.
    String name =
        UUID.nameUUIDFromBytes(((byId ? "#" : "@") + who.toLowerCase(Locale.ROOT)).getBytes(UTF_8))
            .toString();
    Key key = new Key("followers#" + customer.id(), name, lifetime);
    Optional<Known> stored =
        state
            .get(key, Known.class)
            .map(Versioned::value)
            .filter(old -> old.at().plus(lifetime).isAfter(now));
    if ((stored.isPresent() && !needsHandle)
        || now.isBefore(restingUntil.getOrDefault(customer.id(), now))) {
      return stored;
    }
    Optional<DailyCap.Grant> grant = cap.take(customer.id(), 1, 1, customer.lookups().dailyCap());
    if (grant.isEmpty()) {
      LOG.info("not looking the author up: lookups.dailyCap is reached");
      return stored;
    }
    Outcome outcome = account.client().once(call(account, who, byId).within(TIMEOUT));
    if (outcome instanceof Outcome.Answered answer && (answer.ok() || answer.status() == 404)) {
      boolean x = account.provider() == Provider.X;
      JsonNode user = answer.json().at(x ? "/data" : "");
      JsonNode count = user.at(x ? "/public_metrics/followers_count" : "/followers");
      Known known =
          new Known(
              count.isIntegralNumber() && count.asLong() >= 0 ? count.asLong() : null,
              needsHandle ? user.path("username").asText("") : null,
              now);
      state.put(key, new Known(known.followers(), null, now));
      return Optional.of(known);
    }
    if (!(outcome instanceof Outcome.Answered)) {
      restingUntil.put(customer.id(), now.plus(REST));
    }
    if (outcome instanceof Outcome.NotSent) {
      cap.settle(grant.get(), 0);
    }
    throw new ProviderException(outcome);
  }

  private static Call call(Account account, String who, boolean byId) {
    return account.provider() == Provider.XQUIK
        ? account.get("/x/users/{id}", who, Map.of())
        : account.get(
            byId ? "/2/users/{id}" : "/2/users/by/username/{id}",
            who,
            Map.of("user.fields", "public_metrics"));
  }
}
