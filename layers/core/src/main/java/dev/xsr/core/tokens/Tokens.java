package dev.xsr.core.tokens;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * Issues and checks tokens. A token names its customer, so one row serves both the check and the
 * customer's list. Nothing is cached: a revocation holds from the next request. Thread-safe.
 */
public final class Tokens {
  private static final Pattern FORM = Pattern.compile("xsr_(?:([a-z0-9_-]{1,64})\\.)?[\\w-]{43}");
  private static final Pattern NAME = Pattern.compile("[^\\p{C}]{1,64}");

  /** The most customers that one token opens. */
  public static final int MAX_CUSTOMERS = 100;

  /** Stands for the customer in a token of several. No customer can have this name. */
  private static final String SEVERAL = "_";

  /** A new token, and the only copy of its secret. */
  public record Issued(Token token, String secret) {
    @Override
    public String toString() {
      return "Issued[" + token + "]";
    }
  }

  // The secret is 256 random bits, so a slow hash would add nothing.
  private record Stored(Token token, String sha256) {}

  private final StateStore state;
  private final Clock clock;

  public Tokens(StateStore state, Clock clock) {
    this.state = state;
    this.clock = clock;
  }

  /**
   * Makes a token for a customer, or for null an admin token. By default its role and id name it.
   */
  public Issued create(@Nullable String customerId, Role role, @Nullable String name) {
    return create(Stream.ofNullable(customerId).toList(), role, name, null);
  }

  /** The same for any number of customers, until {@code expiresAt} if that is given. */
  public Issued create(
      List<String> customerIds, Role role, @Nullable String name, @Nullable Instant expiresAt) {
    if (customerIds.isEmpty() != (role == Role.ADMIN)) {
      throw new IllegalArgumentException("an admin token has no customer, and every other has one");
    }
    if (customerIds.size() > MAX_CUSTOMERS) {
      throw new IllegalArgumentException(
          "a token may open at most " + MAX_CUSTOMERS + " customers");
    }
    if (name != null && (name.isBlank() || !NAME.matcher(name).matches())) {
      throw new IllegalArgumentException("a token's name must be 1 to 64 printable characters");
    }
    if (expiresAt != null && !expiresAt.isAfter(clock.instant())) {
      throw new IllegalArgumentException("a token must expire in the future");
    }
    List<String> ids =
        customerIds.stream().map(id -> Settings.name("customer", id)).distinct().sorted().toList();
    String shelf = ids.isEmpty() ? null : ids.size() == 1 ? ids.get(0) : SEVERAL;
    String secret = "xsr_" + (shelf == null ? "" : shelf + ".") + RandomText.next();
    return new Issued(store(secret, shelf, ids, role, name, expiresAt), secret);
  }

  /** Makes a secret that was generated elsewhere an admin token, unless it is one already. */
  public Token adoptAdmin(String secret, String name) {
    Matcher form = FORM.matcher(secret);
    if (!form.matches() || form.group(1) != null) {
      throw new IllegalArgumentException("an admin token is xsr_ and 43 letters, digits, - or _");
    }
    return verify(secret).orElseGet(() -> store(secret, null, List.of(), Role.ADMIN, name, null));
  }

  /** The token that {@code secret} is, unless it is unknown, revoked or expired. */
  public Optional<Token> verify(String secret) {
    Matcher form = FORM.matcher(secret);
    if (!form.matches()) {
      return Optional.empty();
    }
    String hash = sha256(secret);
    return state
        .get(key(form.group(1), idOf(hash)), Stored.class)
        .map(Versioned::value)
        .filter(
            stored -> MessageDigest.isEqual(stored.sha256().getBytes(UTF_8), hash.getBytes(UTF_8)))
        .map(Stored::token)
        .filter(token -> token.expiresAt() == null || clock.instant().isBefore(token.expiresAt()));
  }

  /** The tokens made for a customer, or for null the admin tokens, oldest first, expired or not. */
  public List<Token> list(@Nullable String customerId) {
    return Stream.concat(rows(customerId), customerId == null ? Stream.empty() : rows(SEVERAL))
        .map(row -> row.value().token())
        .filter(token -> customerId == null || token.reaches(customerId))
        .sorted(Comparator.comparing(Token::createdAt))
        .toList();
  }

  /** Revokes one of {@link #list}, for all of its customers, and says whether there was one. */
  public boolean revoke(@Nullable String customerId, String id) {
    Optional<Token> found =
        list(customerId).stream().filter(token -> token.id().equals(id)).findFirst();
    found.ifPresent(
        token ->
            state.delete(
                key(
                    token.role() == Role.ADMIN
                        ? null
                        : requireNonNullElse(token.customerId(), SEVERAL),
                    id)));
    return found.isPresent();
  }

  /** Takes a customer out of every token that is shared with others. Safe to repeat. */
  @Internal
  public void forget(String customerId) {
    for (Versioned<Stored> row : rows(SEVERAL).toList()) {
      Key key = key(SEVERAL, row.value().token().id());
      // Never a plain put, which could bring back a token that was revoked meanwhile.
      Optional<Versioned<Stored>> current = Optional.of(row);
      while (current.isPresent() && current.get().value().token().reaches(customerId)) {
        Stored stored = current.get().value();
        Token rest = stored.token().without(customerId);
        if (rest.customerIds().isEmpty()) {
          state.delete(key);
        } else {
          state.replace(key, current.get().version(), new Stored(rest, stored.sha256()));
        }
        current = state.get(key, Stored.class);
      }
    }
  }

  private Stream<Versioned<Stored>> rows(@Nullable String shelf) {
    return StreamSupport.stream(
        Page.all(null, after -> state.list(partition(shelf), after, Stored.class)).spliterator(),
        false);
  }

  private Token store(
      String secret,
      @Nullable String shelf,
      List<String> customerIds,
      Role role,
      @Nullable String name,
      @Nullable Instant expiresAt) {
    String hash = sha256(secret);
    Token token =
        new Token(
            idOf(hash),
            SEVERAL.equals(shelf) ? null : shelf,
            role,
            requireNonNullElse(name, role.label() + "-" + hash.substring(0, 6)),
            clock.instant().truncatedTo(ChronoUnit.MILLIS),
            customerIds,
            expiresAt);
    state.put(key(shelf, token.id()), new Stored(token, hash));
    return token;
  }

  private static String idOf(String hash) {
    return hash.substring(0, 16);
  }

  private static Key key(@Nullable String shelf, String id) {
    return Key.of(partition(shelf), id);
  }

  /** A shelf is a customer's id, {@link #SEVERAL}, or null for the admins. */
  private static String partition(@Nullable String shelf) {
    return "tokens#" + requireNonNullElse(shelf, "@admin");
  }

  private static String sha256(String secret) {
    return HexFormat.of().formatHex(Sha256.of(secret.getBytes(UTF_8)));
  }
}
