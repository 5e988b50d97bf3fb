package dev.xsr.core.customers;

import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Stored settings, with a version that grows at each change. Thread-safe. */
public final class Customers {
  private static final String PARTITION = "customers";
  private static final int MUTE_ATTEMPTS = 20;

  private final StateStore state;
  private final Cache<String, Optional<Versioned<CustomerFile>>> cache;
  private final Standings standings;

  /** Customers whose standings are read afresh each time. */
  public Customers(StateStore state, Cache<String, Optional<Versioned<CustomerFile>>> cache) {
    this(
        state,
        cache,
        new Standings(state, new Cache<>(Clock.systemUTC(), Duration.ZERO), Clock.systemUTC()));
  }

  public Customers(
      StateStore state,
      Cache<String, Optional<Versioned<CustomerFile>>> cache,
      Standings standings) {
    this.standings = standings;
    this.state = state;
    this.cache = cache;
  }

  /** The settings, as recent as the cache allows. */
  public Optional<Versioned<CustomerFile>> stored(String id) {
    return Settings.isName(id)
        ? cache.get(id, () -> state.get(key(id), CustomerFile.class))
        : Optional.empty();
  }

  /** Who is paused or removed. */
  public Standings standings() {
    return standings;
  }

  /** Whether nothing may go out or be paid for on this customer's behalf. */
  public boolean isPaused(String id) {
    return standings.isPaused(id);
  }

  /** The customer, as recent as the cache allows. */
  public Optional<Customer> find(String id) {
    return stored(id).map(stored -> stored.value().customer());
  }

  /** The settings as they are stored now. An editor who starts from older ones cannot save. */
  public Optional<Versioned<CustomerFile>> latest(String id) {
    return Settings.isName(id) ? state.get(key(id), CustomerFile.class) : Optional.empty();
  }

  /** Stores {@code file} and returns its version, which stays the same if nothing changed. */
  public long save(CustomerFile file) {
    long version =
        state.update(key(file.customer().id()), CustomerFile.class, unused -> file).version();
    cache.clear();
    return version;
  }

  /** Stores {@code file} only over {@code version}, so that one editor cannot undo another's. */
  public boolean replace(CustomerFile file, long version) {
    boolean replaced = state.replace(key(file.customer().id()), version, file);
    cache.clear();
    return replaced;
  }

  /** Adds {@code author} to a stored customer's mutes. Empty if other editors kept saving first. */
  public Optional<Versioned<CustomerFile>> mute(String id, String author) {
    for (int attempt = 0; attempt < MUTE_ATTEMPTS; attempt++) {
      Versioned<CustomerFile> stored = latest(id).orElseThrow();
      CustomerFile muted = MuteEdit.mute(stored.value(), author);
      if (muted.equals(stored.value())) {
        return Optional.of(stored);
      }
      if (replace(muted, stored.version())) {
        return Optional.of(new Versioned<>(muted, stored.version() + 1));
      }
    }
    return Optional.empty();
  }

  /** Every customer, in order of id. */
  public List<Customer> all() {
    List<Customer> all = new ArrayList<>();
    after(null).forEach(stored -> all.add(stored.value().customer()));
    return all;
  }

  /** Every customer whose id sorts after {@code id} (all, for null), read a page at a time. */
  public Iterable<Versioned<CustomerFile>> after(@Nullable String id) {
    return Page.all(id, position -> state.list(PARTITION, position, CustomerFile.class));
  }

  /** The settings of a customer that a queued message names. Throws if there is none. */
  public Versioned<CustomerFile> required(String id) {
    return stored(id).orElseThrow(() -> new IllegalStateException("no customer is called " + id));
  }

  private static Key key(String id) {
    return Key.of(PARTITION, id);
  }
}
