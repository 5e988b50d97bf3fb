package dev.xsr.cli.commands;

import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Revision;
import dev.xsr.core.customers.Revisions;
import dev.xsr.core.customers.Source;
import dev.xsr.core.json.Json;
import dev.xsr.core.state.Versioned;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr customer}. */
@Command(
    name = "customer",
    description = "Stores and shows customers' settings, and pauses or removes customers.",
    subcommands = {
      CustomerApplyCommand.class,
      CustomerCommand.ListAll.class,
      CustomerPauseCommand.Pause.class,
      CustomerPauseCommand.Resume.class,
      CustomerRemoveCommand.class,
      CustomerCommand.History.class,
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

    @Option(
        names = "--revision",
        paramLabel = "N",
        description = "An earlier version; 'xsr customer history' lists them.")
    private @Nullable Long revision;

    @Override
    public Integer call() {
      Stack connected = stack.connect();
      CustomerFile file = connected.settings(customerId).value();
      if (revision == null) {
        out().print(json ? Json.write(file.customer()) + "\n" : file.text());
        return 0;
      }
      Revision found =
          connected
              .services()
              .customers()
              .revisions()
              .find(customerId, revision)
              .orElseThrow(
                  () ->
                      new IllegalArgumentException(
                          "%1$s has no revision %2$d; see 'xsr customer history %1$s'"
                              .formatted(customerId, revision)));
      out()
          .print(
              json ? Json.write(CustomerFile.parse(found.text()).customer()) + "\n" : found.text());
      tell(Table.printable("That is " + found.describe() + "."));
      return 0;
    }
  }

  @Command(name = "history", description = "Lists who saved each version of the file, and when.")
  static final class History extends Subcommand {
    private record Entry(long version, Revision.@Nullable Stamp saved) {}

    @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
    private String customerId;

    @Mixin private StackOptions stack;

    @Option(names = "--limit", paramLabel = "N", description = "The newest N (default: 50).")
    private int limit = 50;

    @Option(names = "--json", description = "Prints JSON Lines.")
    private boolean json;

    @Override
    public Integer call() {
      if (limit < 1) {
        throw new IllegalArgumentException("--limit must be 1 or more");
      }
      Stack connected = stack.connect();
      connected.customer(customerId);
      Revisions revisions = connected.services().customers().revisions();
      for (Revision each : revisions.before(customerId, Long.MAX_VALUE, limit)) {
        print(json, new Entry(each.version(), each.saved()), Table.printable(each.describe()));
      }
      return 0;
    }
  }
}
