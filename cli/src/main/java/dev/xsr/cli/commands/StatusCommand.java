package dev.xsr.cli.commands;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.Run;
import dev.xsr.core.json.Timestamps;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.core.state.Versioned;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code xsr status}. */
@Command(
    name = "status",
    description = "Shows queue depths, each source's last delivery and the last runs.")
public final class StatusCommand extends Subcommand {
  private record SourceStatus(String customerId, String sourceId, @Nullable Instant lastDelivery) {}

  private record Status(
      String url,
      List<SqsQueue.Depth> queues,
      List<SourceStatus> sources,
      Map<String, Map<String, Long>> ignored,
      List<DrainReport> runs) {}

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    Status status = read(options.connect());
    if (json) {
      printJson(status);
      return 0;
    }
    out().println(status.url() + "\n");
    Table queues = new Table(out(), 12, 8, 10).row("QUEUE", "WAITING", "IN FLIGHT", "DEAD");
    status
        .queues()
        .forEach(
            depth -> queues.row(depth.queue(), depth.waiting(), depth.inFlight(), depth.dead()));
    out().println();
    Table sources = new Table(out(), 24, 16).row("CUSTOMER", "SOURCE", "LAST DELIVERY");
    status
        .sources()
        .forEach(
            source ->
                sources.row(
                    source.customerId(),
                    source.sourceId(),
                    source.lastDelivery() == null
                        ? "never"
                        : Timestamps.format(source.lastDelivery())));
    status
        .ignored()
        .forEach((customer, counts) -> out().println(customer + " also had, not posts: " + counts));
    out().println();
    if (status.runs().isEmpty()) {
      out().println("No drain has run yet.");
    }
    status
        .runs()
        .forEach(
            run ->
                out()
                    .println(
                        Timestamps.format(run.startedAt()) + "  " + DrainCommand.describe(run)));
    return 0;
  }

  private static Status read(Stack stack) {
    Services services = stack.services();
    SourceActivity activity = new SourceActivity(services.state(), services.clock());
    List<SourceStatus> sources = new ArrayList<>();
    Map<String, Map<String, Long>> ignored = new TreeMap<>();
    for (Versioned<CustomerFile> stored : services.customers().after(null)) {
      Customer customer = stored.value().customer();
      Map<String, SourceStatus> own = new TreeMap<>();
      customer
          .sources()
          .forEach(
              source -> own.put(source.id(), new SourceStatus(customer.id(), source.id(), null)));
      activity
          .lastDeliveries(customer.id())
          .forEach(
              last ->
                  own.put(
                      last.sourceId(),
                      new SourceStatus(customer.id(), last.sourceId(), last.at())));
      sources.addAll(own.values());
      ignored.put(customer.id(), activity.ignoredCounts(customer.id()));
    }
    ignored.values().removeIf(Map::isEmpty);
    Checkpoints checkpoints = new Checkpoints(services.state());
    return new Status(
        stack.url(),
        services.queues().stream().map(SqsQueue::depth).toList(),
        sources,
        ignored,
        Stream.of(Run.values())
            .flatMap(run -> checkpoints.lastRun(run).stream())
            .map(Checkpoints.LastRun::report)
            .toList());
  }
}
