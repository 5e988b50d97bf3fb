package dev.xsr.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.json.Timestamps;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.polling.PollReport;
import dev.xsr.providers.polling.Poller;
import dev.xsr.providers.sync.Search;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr backfill}. */
@Command(
    name = "backfill",
    description =
        "Fetches the posts of a past span from Xquik's search or X's recent search. None is urgent.")
public final class BackfillCommand extends Subcommand {
  private record Result(
      String customerId,
      Instant at,
      int queued,
      PollReport.Ending ending,
      @Nullable String problem,
      List<Poller.Span> spans,
      List<Search> searched) {}

  @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "How far back (default: 24h). X reaches 7d.")
  private Duration since = Duration.ofHours(24);

  @Option(
      names = "--via",
      paramLabel = "x|xquik",
      description =
          "Whom to ask (default: poll.via, else the provider whose key is stored, Xquik first).")
  private @Nullable Provider via;

  @Option(
      names = "--cap",
      paramLabel = "N",
      description = "The most posts that today's backfills may read (default: poll.dailyCap).")
  private @Nullable Integer cap;

  @Option(
      names = "--history",
      description =
          "Files the posts under the time that they were written, and hands them to nobody.")
  private boolean history;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  private int queued;

  @Override
  public Integer call() {
    if (since.isZero() || (cap != null && cap < 1)) {
      throw new IllegalArgumentException("--since and --cap must be more than 0");
    }
    Stack stack = options.connect();
    Services services = stack.services();
    Customer customer = stack.customer(customerId);
    Accounts accounts = ProviderAccounts.of(services);
    Provider provider = provider(customer, accounts);
    if (provider == Provider.X && since.compareTo(Duration.ofDays(7)) > 0) {
      throw new IllegalArgumentException(
          "X's recent search reaches 7 days back; give --since 7d or less");
    }
    if (!history && since.compareTo(Duration.ofDays(1)) > 0) {
      tell(
          "These posts will count as arriving now, and be handed off. --history files them under the time that they were written.");
    }
    Poller.Backfill backfill =
        new Poller(accounts, services.state(), services.queue("matches"), services.clock())
            .backfill(
                customer,
                provider,
                since,
                requireNonNullElse(cap, customer.poll().dailyCap()),
                history,
                this::progress);
    PollReport report = backfill.report();
    print(
        json,
        new Result(
            customerId,
            report.at(),
            report.queued(),
            report.ending(),
            report.problem(),
            backfill.spans(),
            backfill.searched()),
        report.queued()
            + " queued from "
            + provider.title()
            + " for "
            + backfill.spans().stream()
                .map(
                    span ->
                        Timestamps.format(span.since()) + " to " + Timestamps.format(span.until()))
                .collect(Collectors.joining(" and ")));
    if (report.ending() == PollReport.Ending.CAUGHT_UP) {
      if (!json && report.queued() == 0) {
        out().println("The queries were:");
        Table table = new Table(out(), 16);
        backfill.searched().forEach(search -> table.row(search.name(), search.text()));
      }
      if (report.problem() != null) {
        tell("xsr: not searched: " + Table.printable(report.problem()));
      }
      return report.problem() == null ? 0 : 1;
    }
    tell(
        "xsr: stopped short: "
            + Table.printable(requireNonNullElse(report.problem(), "another backfill is running")));
    err()
        .println(
            "The same command goes on from here"
                + (report.ending() == PollReport.Ending.CAPPED
                    ? ", today with a higher --cap."
                    : "."));
    return 1;
  }

  private Provider provider(Customer customer, Accounts accounts) {
    if (via != null) {
      return via;
    }
    Poll.Via polled = customer.poll().via();
    if (polled != null) {
      return Provider.of(polled);
    }
    return accounts.any(customerId).map(Account::provider).orElse(Provider.XQUIK);
  }

  private void progress(int more) {
    queued += more;
    if (more > 0) {
      err().println(queued + " so far");
    }
  }
}
