package dev.xsr.cli.commands;

import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Source;
import dev.xsr.core.state.Versioned;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr customer}. */
@Command(
    name = "customer",
    description = "Checks, stores and shows customers' settings.",
    subcommands = {
      CustomerApplyCommand.class,
      CustomerCommand.ListAll.class,
      CustomerCommand.Show.class
    })
public final class CustomerCommand {
  @Command(name = "list", description = "Lists the customers.")
  static final class ListAll extends Subcommand {
    private record Row(String id, long version, List<String> sources) {}

    @Mixin private StackOptions stack;

    @Option(names = "--json", description = "Prints JSON Lines.")
    private boolean json;

    @Override
    public Integer call() {
      Iterable<Versioned<CustomerFile>> all = stack.connect().services().customers().after(null);
      Table table = new Table(out());
      for (Versioned<CustomerFile> stored : all) {
        Customer customer = stored.value().customer();
        Row row =
            new Row(
                customer.id(),
                stored.version(),
                customer.sources().stream().map(Source::id).toList());
        if (json) {
          printJson(row);
        } else {
          table.row(
              "%-24s".formatted(row.id()),
              "version " + row.version(),
              "sources: " + (row.sources().isEmpty() ? "none" : String.join(", ", row.sources())));
        }
      }
      return 0;
    }
  }

  @Command(name = "show", description = "Prints a customer's file as it was applied.")
  static final class Show extends Subcommand {
    @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
    private String customerId;

    @Mixin private StackOptions stack;

    @Option(names = "--json", description = "Prints the settings as JSON, with defaults filled in.")
    private boolean json;

    @Override
    public Integer call() {
      CustomerFile file = stack.connect().settings(customerId).value();
      if (json) {
        printJson(file.customer());
      } else {
        out().print(file.text());
      }
      return 0;
    }
  }
}
