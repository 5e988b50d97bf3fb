package dev.xsr.providers.stream;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import java.io.Closeable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the streams that the customers call for, each on a thread of its own, and follows changes
 * of customers and keys. Xquik's is one for each customer, and X's one for each token.
 */
@Internal
public final class StreamKeeper implements Closeable {
  private static final Duration REVIEW_EVERY = Duration.ofSeconds(10);

  /** Credit or a scope can be mended without a new key, so a refused one is tried again. */
  private static final Duration AFTER_REFUSAL = Duration.ofMinutes(5);

  private static final Duration STOP_PATIENCE = Duration.ofSeconds(5);

  /** One customer's use of a provider. X's stream goes by the first customer with its token. */
  private record Use(String customerId, Provider provider) {}

  private final Streams streams;
  private final Function<Customer, Optional<Provider>> via;
  private final Map<Use, Holder> holders = new ConcurrentHashMap<>();
  private final Set<Use> keyless = new HashSet<>();
  private final Semaphore changes = new Semaphore(0);
  private Set<Use> uses = Set.of();
  private volatile Forwarder.Totals ended = new Forwarder.Totals(0, 0, 0);
  private volatile boolean closed;

  /** {@code via} says whose stream a customer wants, if any. */
  public StreamKeeper(Streams streams, Function<Customer, Optional<Provider>> via) {
    this.streams = streams;
    this.via = via;
  }

  /** Keeps the streams until it is closed or, if asked, until none is left that is not refused. */
  public void keep(boolean untilRefused) throws InterruptedException {
    while (!closed) {
      try {
        review();
        if (untilRefused && holders.values().stream().allMatch(holder -> holder.endedAt != null)) {
          return;
        }
      } catch (RuntimeException e) {
        streams.log().accept("could not read the customers; trying again soon: " + e.getMessage());
      }
      var unused = changes.tryAcquire(REVIEW_EVERY.toSeconds(), TimeUnit.SECONDS);
      changes.drainPermits();
    }
  }

  /** Has it look at the customers now, and not only in a few seconds. */
  public void settingsChanged() {
    changes.release();
  }

  /** What all its streams have queued. */
  public Forwarder.Totals totals() {
    return holders.values().stream()
        .map(holder -> holder.stream.totals())
        .reduce(ended, Forwarder.Totals::plus);
  }

  @Override
  public synchronized void close() {
    closed = true;
    changes.release();
    holders.values().forEach(Holder::stop);
  }

  private synchronized void review() {
    if (closed) {
      return;
    }
    Map<Use, Account> wanted = wanted();
    for (Map.Entry<Use, Holder> held : List.copyOf(holders.entrySet())) {
      Holder holder = held.getValue();
      Account account = wanted.get(held.getKey());
      if (account == null || !account.isSameAs(holder.account) || holder.isDueAgain()) {
        holder.stop();
        holders.remove(held.getKey());
        ended = ended.plus(holder.stream.totals());
      }
    }
    wanted.forEach(
        (use, account) -> holders.computeIfAbsent(use, unused -> new Holder(use, account).start()));
  }

  private Map<Use, Account> wanted() {
    Map<Use, Account> wanted = new HashMap<>();
    Set<Use> now = new HashSet<>();
    for (Customer customer : streams.customers().all()) {
      via.apply(customer)
          .ifPresent(provider -> now.add(want(new Use(customer.id(), provider), wanted)));
    }
    for (Use use : uses) {
      if (!now.contains(use) && streams.customers().find(use.customerId()).isPresent()) {
        streams.report(use.customerId(), use.provider(), Optional.empty());
      }
    }
    keyless.retainAll(now);
    uses = now;
    return wanted;
  }

  private Use want(Use use, Map<Use, Account> wanted) {
    Account account;
    try {
      account = streams.accounts().get(use.customerId(), use.provider());
    } catch (IllegalArgumentException noKey) {
      if (keyless.add(use)) {
        streams.report(use.customerId(), use.provider(), Optional.ofNullable(noKey.getMessage()));
      }
      return use;
    }
    if (keyless.remove(use)) {
      streams.report(use.customerId(), use.provider(), Optional.empty());
    }
    if (use.provider() == Provider.XQUIK || wanted.values().stream().noneMatch(account::isSameAs)) {
      wanted.put(use, account);
    }
    return use;
  }

  private final class Holder {
    private final Use use;
    private final Account account;
    private final HeldStream stream;
    private final Thread thread = new Thread(this::hold, "stream");
    private volatile @Nullable Instant endedAt;

    Holder(Use use, Account account) {
      this.use = use;
      this.account = account;
      this.stream =
          use.provider() == Provider.X
              ? streams.ofX(account, null, 0)
              : new XquikStream(streams, use.customerId(), account);
    }

    Holder start() {
      thread.setDaemon(true);
      thread.start();
      return this;
    }

    boolean isDueAgain() {
      Instant at = endedAt;
      return at != null && streams.clock().instant().isAfter(at.plus(AFTER_REFUSAL));
    }

    void stop() {
      thread.interrupt();
      try {
        int lost = stream.finish(STOP_PATIENCE);
        if (lost > 0) {
          streams
              .log()
              .accept(lost + " lines were not queued; fetch them again with 'xsr backfill'");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }

    private void hold() {
      try {
        stream.hold();
      } catch (InterruptedException e) {
        return;
      } catch (RuntimeException e) {
        streams.log().accept(use.customerId() + ": stopped: " + e.getMessage());
      }
      endedAt = streams.clock().instant();
      changes.release();
    }
  }
}
