package dev.xsr.cli.doctor;

import dev.xsr.aws.Services;
import dev.xsr.aws.status.CustomerHealth;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.customers.SecretNames;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.setup.CustomerSecrets;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.replying.XGrant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One customer's secrets, keys, sources and destinations. */
final class CustomerChecks {
  private final Services services;
  private final Customer customer;

  CustomerChecks(Services services, Customer customer) {
    this.services = services;
    this.customer = customer;
  }

  List<Finding> all() {
    List<Finding> all = new ArrayList<>();
    all.addAll(Finding.of("secrets", "All that the settings need are stored.", this::secrets));
    all.addAll(Finding.of("keys", this::keys));
    all.addAll(
        Finding.of(
            "traffic",
            "No source is silent, and no source or destination is failing.",
            this::traffic));
    return all.stream().map(finding -> finding.about(customer.id())).toList();
  }

  private List<Finding> secrets() {
    List<Finding> found = new ArrayList<>();
    for (CustomerSecrets.Need need : new CustomerSecrets(services.secrets(), customer).needs()) {
      if (need.lacking()) {
        found.add(
            Finding.failed(
                "secrets",
                need.state() == CustomerSecrets.State.WITHHELD
                    ? "The secret %s was stored for another address, and is held back."
                        .formatted(need.name())
                    : "The %s secret %s is missing.".formatted(need.use().label(), need.name()),
                store(need.name())));
      }
    }
    Replies.Via via = customer.replies().via();
    if (via == Replies.Via.XQUIK) {
      forReplies(SecretNames.XQUIK_API_KEY, store(SecretNames.XQUIK_API_KEY)).ifPresent(found::add);
    } else if (via == Replies.Via.X) {
      forReplies(XGrant.SECRET, "Sign in with 'xsr auth x " + customer.id() + "'.")
          .ifPresent(found::add);
    }
    return found;
  }

  private Optional<Finding> forReplies(String name, String fix) {
    return services.secrets().latest(customer.id(), name).isPresent()
        ? Optional.empty()
        : Optional.of(
            Finding.failed(
                "secrets",
                "Replies cannot be published: the secret " + name + " is missing.",
                fix));
  }

  private List<Finding> keys() {
    List<Finding> found = new ArrayList<>();
    for (Provider provider : Provider.values()) {
      Optional<Account> account = ProviderAccounts.of(services).find(customer.id(), provider);
      if (account.isPresent()) {
        found.add(
            account
                .get()
                .probe()
                .map(
                    reason ->
                        Finding.failed(
                            "keys",
                            "The key for " + provider.title() + " did not work: " + reason,
                            "If the key is at fault, get a new one. "
                                + store(provider.secretName())))
                .orElse(Finding.ok("keys", provider.title() + " accepts the key.")));
      }
    }
    return found;
  }

  private List<Finding> traffic() {
    CustomerHealth health = CustomerHealth.of(services, customer);
    List<Finding> found = new ArrayList<>();
    for (Trouble problem : health.problems()) {
      found.add(
          problem.severity() == Trouble.Severity.FAILING
              ? Finding.failed("traffic", problem.message(), problem.remedy())
              : Finding.warning("traffic", problem.message(), problem.remedy()));
    }
    health.sources().stream()
        .filter(source -> source.lastDelivery() == null && !source.failing())
        .map(
            source ->
                Finding.warning(
                    "traffic",
                    "The source " + source.sourceId() + " has never delivered.",
                    "Point its provider at /webhooks/%s/%s, as 'xsr sync %1$s' does."
                        .formatted(customer.id(), source.sourceId())))
        .forEach(found::add);
    return found;
  }

  private String store(String name) {
    return "Store it with 'xsr secret set " + customer.id() + " " + name + "'.";
  }
}
