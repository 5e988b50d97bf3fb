package dev.xsr.cli.commands;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.sync.Plan;
import dev.xsr.providers.sync.Syncer;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr sync}. */
@Command(
    name = "sync",
    description = "Turns customers' settings into X stream rules, or Xquik monitors and a webhook.")
public final class SyncCommand extends Subcommand {
  @Parameters(
      paramLabel = "CUSTOMER",
      description = "Whose settings (default: everyone with a key).")
  private List<String> customerIds = new ArrayList<>();

  @Option(
      names = "--via",
      paramLabel = "x|xquik",
      description = "Only this provider (default: each one whose key is stored).")
  private @Nullable Provider via;

  @Option(
      names = "--url",
      paramLabel = "URL",
      description =
          "The stack's public address, if it is reached through a tunnel or a domain of yours.")
  private @Nullable URI url;

  @Option(names = "--yes", description = "Makes the changes. Without it, only the plan is shown.")
  private boolean yes;

  @Option(
      names = "--no-forecast",
      description = "Does not ask X for each query's volume, for which it charges half a cent.")
  private boolean noForecast;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  private boolean failed;

  @Override
  public Integer call() {
    if (url != null
        && (url.getHost() == null || !String.valueOf(url.getScheme()).matches("https?"))) {
      throw new IllegalArgumentException("--url must be an address such as https://router.example");
    }
    List<Plan> plans = plans(options.connect());
    List<Plan.Row> rows = plans.stream().flatMap(plan -> plan.rows().stream()).toList();
    if (!json) {
      printTable(rows);
    }
    if (yes) {
      rows = plans.stream().flatMap(plan -> plan.apply().stream()).toList();
    }
    for (Plan.Row row : rows) {
      if (json) {
        printJson(row);
      }
      if (row.problem() != null) {
        fail(row.customerId() + ": " + row.action() + " " + row.name(), row.problem());
      }
    }
    summarise(rows, plans.stream().mapToLong(Plan::changes).sum());
    return failed ? 1 : 0;
  }

  private List<Plan> plans(Stack stack) {
    Services services = stack.services();
    List<Customer> customers =
        customerIds.isEmpty()
            ? services.customers().all()
            : customerIds.stream().distinct().map(stack::customer).toList();
    Syncer syncer =
        new Syncer(
            ProviderAccounts.of(services),
            services.customers(),
            services.state(),
            services.secrets(),
            () -> awaitSecret(stack));
    String base = url == null ? stack.url() : url.toString().replaceFirst("/+$", "");
    List<Plan> plans = new ArrayList<>();
    for (Customer customer : customers) {
      List<Plan> own = syncer.plan(customer, new Syncer.Options(via, base, !noForecast));
      if (own.isEmpty() && !customerIds.isEmpty()) {
        throw noKey(customer.id());
      }
      own.forEach(plan -> plan.failure().ifPresent(why -> fail(customer.id(), why)));
      plans.addAll(own);
    }
    if (plans.isEmpty()) {
      throw noKey("CUSTOMER");
    }
    return plans;
  }

  private void printTable(List<Plan.Row> rows) {
    Table table = new Table(out(), 24, 6, 6, 16);
    for (Plan.Row row : rows) {
      table.row(row.customerId(), row.provider(), row.action(), row.name(), row.detail());
      if (row.note() != null) {
        table.row("", "", "", "", row.note());
      }
    }
    out().flush();
  }

  private void summarise(List<Plan.Row> rows, long changes) {
    double dollars =
        rows.stream()
            .map(Plan.Row::dollarsPerDay)
            .filter(Objects::nonNull)
            .mapToDouble(each -> each)
            .sum();
    if (dollars > 0) {
      tell(
          String.format(
              Locale.ROOT,
              "The queries with a forecast come to about $%,.2f a day, or $%,.0f a month, at list prices.",
              dollars,
              dollars * 30));
    }
    if (changes == 0) {
      tell(failed ? "Nothing was changed." : "Nothing to change.");
    } else if (yes) {
      tell(
          "Made "
              + rows.stream().filter(Plan.Row::applied).count()
              + " of "
              + changes
              + " changes.");
    } else {
      tell("Nothing was changed. Run it again with --yes to make these changes.");
    }
  }

  private void awaitSecret(Stack stack) {
    stack.settingsChanged();
    if (!stack.services().isLocal()) {
      err()
          .println(
              "Waiting "
                  + Services.CACHE_LIFETIME.toSeconds()
                  + " s for the webhook function to read the new secret.");
      try {
        Thread.sleep(Services.CACHE_LIFETIME.toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private void fail(String what, String why) {
    failed = true;
    tell("xsr: " + Table.printable(what + ": " + why));
  }

  private IllegalArgumentException noKey(String customerId) {
    List<Provider> providers = via == null ? List.of(Provider.values()) : List.of(via);
    return new IllegalArgumentException(
        "no key is stored; store one with "
            + providers.stream()
                .map(
                    provider -> "'xsr secret set " + customerId + " " + provider.secretName() + "'")
                .collect(Collectors.joining(" or ")));
  }
}
