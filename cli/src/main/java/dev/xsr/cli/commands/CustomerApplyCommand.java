package dev.xsr.cli.commands;

import dev.xsr.cli.files.CustomerFiles;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr customer apply}. */
@Command(name = "apply", description = "Checks a customer file and stores it.")
final class CustomerApplyCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The customer file, or - for standard input.")
  private Path file;

  @Mixin private StackOptions options;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public Integer call() throws IOException {
    CustomerFile settings = CustomerFiles.read(open(file), file.toString());
    Customer customer = settings.customer();
    Stack stack = options.connect();
    long version = stack.services().customers().save(settings);
    String holds = stack.settingsChanged();
    if (json) {
      printJson(Map.of("id", customer.id(), "version", version));
    } else {
      out().println(customer.id() + " is at version " + version + ", which holds " + holds + ".");
    }
    for (Source source : customer.sources()) {
      if (stack.services().secrets().find(customer.id(), source.id()).isEmpty()) {
        err()
            .printf(
                "%s/webhooks/%s/%s refuses everything until you run 'xsr secret set %2$s %3$s'.%n",
                stack.url(), customer.id(), source.id());
      }
    }
    return 0;
  }
}
