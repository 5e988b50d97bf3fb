package dev.xsr.cli.commands;

import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.customers.Standing;
import dev.xsr.core.customers.Standings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr customer pause} and {@code xsr customer resume}. */
abstract class CustomerPauseCommand extends Subcommand {
  @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  abstract Standing change(Standings standings, String id);

  @Override
  public Integer call() {
    Stack stack = options.connect();
    stack.customer(customerId);
    Standing standing = change(stack.services().customers().standings(), customerId);
    String words =
        standing.paused()
            ? "%1$s is paused, %2$s. Deliveries are still stored; nothing goes out.%n"
                + "Monitors and stream rules cost money until you run 'xsr sync %1$s --yes'."
            : "%1$s is active, %2$s. What waited goes out with the next runs.%n"
                + "If you synced during the pause, run 'xsr sync %1$s --yes' again.";
    print(json, standing.asPause(customerId), words.formatted(customerId, stack.settingsChanged()));
    return 0;
  }

  @Command(
      name = "pause",
      description = "Goes on storing a customer's deliveries, but sends and pays for nothing.")
  static final class Pause extends CustomerPauseCommand {
    @Override
    Standing change(Standings standings, String id) {
      return standings.pause(id, System.getProperty("user.name", "xsr"));
    }
  }

  @Command(name = "resume", description = "Ends a customer's pause.")
  static final class Resume extends CustomerPauseCommand {
    @Override
    Standing change(Standings standings, String id) {
      return standings.resume(id);
    }
  }
}
