package dev.xsr.providers.sync;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.health.Troubles;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Looks for what makes Xquik fall silent while every call to it succeeds: a monitor that it has
 * paused, or a webhook that it cannot deliver to. Both listings are free. Thread-safe.
 */
@Internal
public final class XquikWatch implements Chore {
  private static final String CHECK = "xquik";

  /** Marks a customer whose posts come from Xquik, so that the others cost a round one read. */
  private record Watched(boolean on) {}

  private final Accounts accounts;
  private final Customers customers;
  private final StateStore state;

  public XquikWatch(Accounts accounts, Customers customers, StateStore state) {
    this.accounts = accounts;
    this.customers = customers;
    this.state = state;
  }

  @Override
  public void run(Visit visit) {
    if (state.get(key(visit.customer()), Watched.class).isPresent()) {
      look(visit.customer(), accounts.find(visit.customer().id(), Provider.XQUIK));
    }
  }

  /** Checks every customer now. Never throws: what was found before then still stands. */
  public void checkAll(Consumer<String> warn) {
    try {
      Overlap.each(customers.all(), this::check);
    } catch (RuntimeException e) {
      warn.accept("Xquik's monitors and webhooks could not be checked: " + e.getMessage());
    }
  }

  /** Checks now if the customer has a key, and has the poller do so from then on. */
  void check(Customer customer) {
    Optional<Account> xquik = accounts.find(customer.id(), Provider.XQUIK);
    if (xquik.isPresent()) {
      var unused = state.update(key(customer), Watched.class, old -> new Watched(true));
      look(customer, xquik);
    }
  }

  private void look(Customer customer, Optional<Account> xquik) {
    List<Trouble> found = new ArrayList<>();
    if (xquik.isPresent() && !customers.isPaused(customer.id())) {
      try {
        found.addAll(Monitors.troubles(customer, xquik.get()));
        found.addAll(Webhooks.troubles(customer, xquik.get(), state));
      } catch (ProviderException e) {
        found.add(
            new Trouble(
                "provider_unchecked",
                CHECK,
                Trouble.Severity.ADVICE,
                "Xquik could not be checked: " + e.getMessage() + ".",
                "'xsr status' checks again."));
      }
    }
    new Troubles(state).set(customer.id(), CHECK, found);
  }

  // No source's id starts with a sign.
  private static Key key(Customer customer) {
    return Key.of("sync#" + customer.id(), "#watched");
  }
}
