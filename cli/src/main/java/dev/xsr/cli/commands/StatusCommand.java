package dev.xsr.cli.commands;

import dev.xsr.aws.status.Status;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.json.Timestamps;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code xsr status}. */
@Command(
    name = "status",
    description = "Shows queue depths, each source's last delivery and the last runs.")
public final class StatusCommand extends Subcommand {
  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    Stack stack = options.connect();
    Status status = Status.read(stack.services());
    if (json) {
      printJson(status);
      return 0;
    }
    out().println(stack.url() + "\n");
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
}
