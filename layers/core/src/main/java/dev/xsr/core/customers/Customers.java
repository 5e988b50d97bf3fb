package dev.xsr.core.customers;

import dev.xsr.core.Internal;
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
  private static final int ATTEMPTS = 50;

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
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Optional<Versioned<CustomerFile>> stored = latest(file.customer().id());
      long version = stored.map(Versioned::version).orElse(0L);
      if (stored.map(Versioned::value).equals(Optional.of(file))) {
        cache.clear();
        return version;
      }
      if (replace(file, version)) {
        return version + 1;
      }
    }
    throw new IllegalStateException("too many writers at once on " + file.customer().id());
  }

  /** Stores {@code file} only over {@code version}, so that one editor cannot undo another's. */
  public boolean replace(CustomerFile file, long version) {
    return replace(file, version, null);
  }

  /** The same, with a record of who did it. */
  @Internal
  public boolean replace(CustomerFile file, long version, Revision.@Nullable Stamp stamp) {
    boolean replaced = revisions().replace(file, version, stamp);
    cache.clear();
    return replaced;
  }

  /** Every version of each customer's file. */
  @Internal
  public Revisions revisions() {
    return new Revisions(state);
  }

  /** Adds {@code author} to a stored customer's mutes. Empty if other editors kept saving first. */
  public Optional<Versioned<CustomerFile>> mute(String id, String author) {
    return mute(id, author, null);
  }

  /** The same, with a record of who did it. */
  @Internal
  public Optional<Versioned<CustomerFile>> mute(
      String id, String author, Revision.@Nullable Stamp stamp) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Versioned<CustomerFile> stored = latest(id).orElseThrow();
      CustomerFile muted = MuteEdit.mute(stored.value(), author);
      if (muted.equals(stored.value())) {
        return Optional.of(stored);
      }
      if (replace(muted, stored.version(), stamp)) {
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

  static Key key(String id) {
    return Key.of(PARTITION, id);
  }
}
