package dev.xsr.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.SecretNames;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.core.setup.CustomerSecrets;
import dev.xsr.core.spelling.Spelling;
import java.io.Console;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr secret}. */
@Command(
    name = "secret",
    description = "Stores signing secrets and API keys.",
    subcommands = SecretCommand.Store.class)
public final class SecretCommand {
  @Command(
      name = "set",
      description =
          "Stores the value on standard input. The one before stays valid for a grace period.")
  static final class Store extends Subcommand {
    @Parameters(index = "0", paramLabel = "CUSTOMER", description = "The customer's id.")
    private String customerId;

    @Parameters(
        index = "1",
        paramLabel = "NAME",
        description = "A source's or destination's id, or an API key's name.")
    private String name;

    @Option(
        names = "--grace",
        paramLabel = "TIME",
        description = "How long the value before stays valid (default: 24h; 0s after a leak).")
    private Duration grace = Secret.GRACE;

    @Mixin private StackOptions options;

    @Override
    public Integer call() throws IOException {
      Stack stack = options.connect();
      Customer customer = stack.customer(customerId);
      CustomerSecrets secrets = new CustomerSecrets(stack.services().secrets(), customer);
      secrets.store(name, readValue(), grace);
      err()
          .println(
              "The secret "
                  + name
                  + " of "
                  + customerId
                  + " is set, and holds "
                  + stack.settingsChanged()
                  + ".");
      secrets.sentTo(name).ifPresent(to -> err().println("It is sent to " + to + " alone."));
      List<String> used = SecretNames.usedBy(customer);
      // Not an error: a secret may be set ahead of the settings that use it.
      if (!used.contains(name)) {
        err()
            .println(
                "Nothing uses it yet; "
                    + Spelling.suggestion(name, used)
                    + "(the names in use are "
                    + String.join(", ", used)
                    + ")");
      }
      return 0;
    }

    // JDK 22 to 24 have a console even when input is piped, so they cannot be asked to prompt.
    @SuppressWarnings("SystemConsoleNull")
    private String readValue() throws IOException {
      Console console = System.console();
      int jdk = Runtime.version().feature();
      if (console != null && (jdk < 22 || jdk > 24)) {
        return new String(requireNonNullElse(console.readPassword("Value: "), new char[0])).strip();
      }
      return new String(in().readNBytes(2 * Secrets.MAX_BYTES), UTF_8)
          .replace("\uFEFF", "")
          .strip();
    }
  }
}
