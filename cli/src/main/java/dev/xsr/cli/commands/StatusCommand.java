package dev.xsr.cli.commands;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.xsr.aws.Services;
import dev.xsr.aws.status.Status;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.json.Timestamps;
import dev.xsr.providers.intake.Refusals;
import dev.xsr.providers.polling.PollReport;
import dev.xsr.providers.polling.Poller;
import dev.xsr.providers.sync.XquikWatch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code xsr status}. */
@Command(
    name = "status",
    description =
        "Shows queue depths, sources, destinations, the last runs, and what needs mending.")
public final class StatusCommand extends Subcommand {
  private static final String UNKNOWN_CUSTOMER = "(unknown)";

  private record Report(
      @JsonUnwrapped Status status,
      List<PollReport> polls,
      Map<String, List<Refusals.Refused>> refused) {}

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    Stack stack = options.connect();
    Services services = stack.services();
    var unused = CompletableFuture.supplyAsync(services::sqs); // Built while the table is read.
    new XquikWatch(ProviderAccounts.of(services), services.customers(), services.state())
        .checkAll(this::tell);
    Report report = read(services);
    if (json) {
      printJson(report);
      return 0;
    }
    out().println(stack.url() + "\n");
    Table queues = new Table(out(), 12, 8, 10).row("QUEUE", "WAITING", "IN FLIGHT", "DEAD");
    report
        .status()
        .queues()
        .forEach(
            depth -> queues.row(depth.queue(), depth.waiting(), depth.inFlight(), depth.dead()));
    out().println();
    printSources(report);
    out().println();
    printDestinations(report.status());
    printRuns(report);
    printProblems(report.status());
    return 0;
  }

  private static Report read(Services services) {
    Refusals refusals = new Refusals(services.state(), services.clock());
    List<PollReport> polls = new ArrayList<>();
    Map<String, List<Refusals.Refused>> refused = new TreeMap<>();
    refused.put(UNKNOWN_CUSTOMER, refusals.recent(null));
    for (Customer customer : services.customers().all()) {
      refused.put(customer.id(), refusals.recent(customer.id()));
      if (customer.poll().via() != null) {
        Poller.last(services.state(), customer.id()).ifPresent(polls::add);
      }
    }
    refused.values().removeIf(List::isEmpty);
    return new Report(Status.read(services), polls, refused);
  }

  private void printSources(Report report) {
    Table table = new Table(out(), 24, 16).row("CUSTOMER", "SOURCE", "LAST DELIVERY");
    for (Status.SourceStatus source : report.status().sources()) {
      table.row(
          source.customerId(),
          source.sourceId(),
          time(source.lastDelivery()),
          source.failing() ? "FAILING" : source.silent() ? "SILENT" : "");
    }
    report
        .status()
        .ignored()
        .forEach(
            (customer, counts) -> out().println(customer + " was also sent: " + describe(counts)));
    report
        .refused()
        .forEach(
            (customer, recent) -> {
              Refusals.Refused latest = recent.get(0);
              out()
                  .println(
                      customer
                          + " last refused a delivery at "
                          + Timestamps.format(latest.at())
                          + ": "
                          + latest.detail());
            });
  }

  private void printDestinations(Status status) {
    if (status.destinations().isEmpty()) {
      return;
    }
    Table table =
        new Table(out(), 24, 16, 12, 25).row("CUSTOMER", "DESTINATION", "KIND", "LAST SUCCESS");
    status
        .destinations()
        .forEach(
            (customer, all) ->
                all.forEach(
                    each ->
                        table.row(
                            customer,
                            each.id(),
                            each.kind().label(),
                            time(each.lastSuccess()),
                            (each.failing() ? "FAILING " : "")
                                + (each.waiting() > 0 ? each.waiting() + " to retry" : ""))));
    out().println();
  }

  private void printProblems(Status status) {
    for (Map.Entry<String, List<Trouble>> customer : status.problems().entrySet()) {
      out().println();
      for (Trouble problem : customer.getValue()) {
        out().println(Table.printable(customer.getKey() + ": " + problem.message()));
        out().println("  " + Table.printable(problem.remedy()));
      }
    }
  }

  private static String time(@Nullable Instant at) {
    return at == null ? "never" : Timestamps.format(at);
  }

  private static String describe(Map<String, Long> counts) {
    return Table.printable(
        counts.entrySet().stream()
            .map(kind -> kind.getKey() + " (" + kind.getValue() + ")")
            .collect(Collectors.joining(", ")));
  }

  private void printRuns(Report report) {
    if (report.status().runs().isEmpty()) {
      out().println("No drain has run yet.");
    }
    report
        .status()
        .runs()
        .forEach(
            run ->
                out()
                    .println(
                        Timestamps.format(run.startedAt()) + "  " + DrainCommand.describe(run)));
    for (PollReport poll : report.polls()) {
      String problem = poll.problem();
      out()
          .println(
              Timestamps.format(poll.at())
                  + "  poll: "
                  + poll.queued()
                  + " queued for "
                  + poll.customerId()
                  + (problem == null ? "" : "; " + Table.printable(problem)));
    }
  }
}
