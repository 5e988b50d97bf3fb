package dev.xsr.providers.sync;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.customers.Source;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Plans what the providers must hold for customers. Use one instance for all the customers of a
 * run, since they may share an X app, and a new one for the next run.
 */
@Internal
public final class Syncer {
  private static final String PAUSED = "the customer is paused; sync again after it is resumed";

  /**
   * What to plan.
   *
   * @param via only this provider; null for each whose key is stored
   * @param publicUrl the stack's address as a provider would reach it, without a final slash
   * @param forecast whether to ask X for each query's volume, which it bills
   */
  public record Options(@Nullable Provider via, String publicUrl, boolean forecast) {}

  private final Accounts accounts;
  private final Customers customers;
  private final Webhooks webhooks;
  private final XquikWatch watch;
  private final StreamRules streamRules = new StreamRules();

  /** {@code secretChanged} returns once the webhook function will use a newly stored secret. */
  public Syncer(
      Accounts accounts,
      Customers customers,
      StateStore state,
      Secrets secrets,
      Runnable secretChanged) {
    this.accounts = accounts;
    this.customers = customers;
    this.webhooks = new Webhooks(state, secrets, secretChanged);
    this.watch = new XquikWatch(accounts, customers, state);
  }

  /** A plan for each provider whose key the customer has. Planning changes nothing. */
  public List<Plan> plan(Customer customer, Options options) {
    return Stream.of(Provider.values())
        .filter(provider -> options.via() == null || options.via() == provider)
        .flatMap(provider -> accounts.find(customer.id(), provider).stream())
        .map(account -> plan(customer, account, options))
        .toList();
  }

  private Plan plan(Customer customer, Account account, Options options) {
    String id = customer.id();
    boolean x = account.provider() == Provider.X;
    try {
      if (customers.isPaused(id)) {
        List<Step> steps = new ArrayList<>(List.of(Step.skip(x ? "rules" : "monitors", PAUSED)));
        steps.addAll(x ? StreamRules.removeAll(id, account) : Monitors.pauseAll(id, account));
        return new Plan(id, account.provider(), steps, Map.of(), () -> {}, null);
      }
      return x ? atX(customer, account, options) : atXquik(customer, account, options);
    } catch (ProviderException e) {
      return new Plan(id, account.provider(), List.of(), Map.of(), () -> {}, e.getMessage());
    }
  }

  private Plan atX(Customer customer, Account x, Options options) {
    List<Step> steps = streamRules.plan(customer, x);
    Map<Step, Forecast> forecasts =
        options.forecast() ? Forecast.atX(customer, x, steps) : Map.of();
    return new Plan(customer.id(), Provider.X, steps, forecasts, () -> {}, null);
  }

  // The webhook comes first: monitors are billed by the hour, whether or not their posts arrive.
  private Plan atXquik(Customer customer, Account xquik, Options options) {
    Optional<Source> source = Webhooks.sourceOf(customer);
    boolean reachable = options.publicUrl().startsWith("https://") || !xquik.isHttps();
    List<Step> steps = new ArrayList<>();
    if (source.isPresent() && reachable) {
      String url = options.publicUrl() + Webhooks.path(customer.id(), source.get());
      steps.addAll(webhooks.plan(customer.id(), source.get(), url, xquik));
    } else if (customer.poll().via() != Poll.Via.XQUIK
        && customer.stream().via() != Poll.Via.XQUIK) {
      if (source.isEmpty() && options.via() == null && hasOtherUseForKey(customer)) {
        Step skip =
            Step.skip(
                "monitors",
                "no post could arrive: add 'stream: {via: xquik}', 'poll: {via: xquik}' or 'sources: [{id: xquik, scheme: xquik}]'");
        return new Plan(customer.id(), Provider.XQUIK, List.of(skip), Map.of(), () -> {}, null);
      }
      steps.add(
          Step.skip(
              Webhooks.NAME,
              (source.isPresent()
                      ? "Xquik delivers only to public HTTPS (give --url), so"
                      : "with no source,")
                  + " posts arrive only through 'xsr stream --via xquik'; add 'stream: {via: xquik}' and 'xsr local' holds it"));
    }
    List<Step> monitors = Monitors.plan(customer, xquik);
    steps.addAll(monitors);
    return new Plan(
        customer.id(),
        Provider.XQUIK,
        steps,
        Forecast.atXquik(monitors),
        () -> watch.check(customer),
        null);
  }

  /** Whether its Xquik key may be there only for replies or lookups. */
  private boolean hasOtherUseForKey(Customer customer) {
    return customer.replies().via() == Replies.Via.XQUIK
        || !customer.sources().isEmpty()
        || accounts.find(customer.id(), Provider.X).isPresent();
  }
}
