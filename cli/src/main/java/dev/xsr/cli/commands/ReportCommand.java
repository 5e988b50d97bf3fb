package dev.xsr.cli.commands;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.json.Json;
import dev.xsr.core.report.Report;
import dev.xsr.core.statistics.Insight;
import dev.xsr.core.statistics.Insights;
import dev.xsr.core.statistics.Period;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr report}. */
@Internal
@Command(
    name = "report",
    description = "Writes what was said in a period, beside the one before, as one HTML page.")
public final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Option(
      names = "--since",
      paramLabel = "TIME",
      description = "2026-10-02, 2026-10-02T09:00:00Z, or 7d for that long ago. Default: 7d.")
  private String since = "7d";

  @Option(names = "--until", paramLabel = "TIME", description = "Where it ends. Default: now.")
  private @Nullable String until;

  @Option(names = "--json", description = "Writes the figures as JSON, as the API gives them.")
  private boolean json;

  @Mixin private Output output;
  @Mixin private StackOptions options;

  @Override
  public Integer call() throws IOException {
    Instant now = Instant.now();
    Period period =
        Period.covering(
            ExportCommand.time(since, now),
            ExportCommand.time(requireNonNullElse(until, "0s"), now));
    Insight insight = counted(options.connect(), period);
    Report report = Report.of(insight);
    output.write(out(), to -> to.print(json ? Json.write(insight) + "\n" : report.html()));
    tell("Reported on " + report.title() + ".");
    return 0;
  }

  private Insight counted(Stack stack, Period period) {
    Customer customer = stack.customer(customerId);
    Services services = stack.services();
    Insights insights = new Insights(services.events(), services.state(), services.clock());
    Insight insight = insights.of(customer, period, () -> true);
    while (!insight.complete()) {
      tell("Still counting: " + insight.mentions().count() + " mentions so far.");
      insight = insights.of(customer, period, () -> true);
    }
    return insight;
  }
}
