package dev.xsr.cli.commands;

import dev.xsr.aws.Clients;
import dev.xsr.aws.Environment;
import dev.xsr.cli.stack.LeftTables;
import dev.xsr.cli.stack.UnreachableException;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.Internal;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import software.amazon.awssdk.core.exception.SdkException;

/** {@code xsr adopt}. */
@Internal
@Command(name = "adopt", description = "Starts a new stack on the tables that a deleted one left.")
public final class AdoptCommand extends Subcommand {
  @Option(
      names = "--stack",
      required = true,
      paramLabel = "NAME",
      description = "The stack to create.")
  private String stack;

  @Option(
      names = "--table",
      paramLabel = "ID=NAME",
      description = "Such as EventsTable=NAME (default: the one that a stack of this name left).")
  private Map<String, String> chosen = new LinkedHashMap<>();

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Override
  public Integer call() {
    Environment own = new Environment(System.getenv());
    try {
      Map<String, String> tables = new LeftTables(new Clients(own), stack).adopt(chosen);
      print(
          json,
          tables,
          "The stack %s now holds %s.%nAdd the rest with: sam build && sam deploy --stack-name %1$s"
              .formatted(stack, String.join(" and ", tables.values())));
      return 0;
    } catch (SdkException e) {
      throw UnreachableException.of(stack, e, own);
    }
  }
}
