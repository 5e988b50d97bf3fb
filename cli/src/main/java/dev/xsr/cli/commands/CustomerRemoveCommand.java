package dev.xsr.cli.commands;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.xsr.cli.removal.Removal;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.customers.Standing;
import dev.xsr.core.routing.RuleTag;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr customer remove}. */
@Command(
    name = "remove",
    description = "Deletes a customer with its posts, secrets and tokens. This cannot be undone.")
final class CustomerRemoveCommand extends Subcommand {
  private record Result(
      String customerId, @JsonUnwrapped Removal.Removed removed, List<String> leftAtProviders) {}

  @Parameters(paramLabel = "CUSTOMER", description = "The customer's id.")
  private String customerId;

  @Option(names = "--yes", description = "Removes it. Without this, only says what would go.")
  private boolean yes;

  @Option(names = "--json", description = "Prints JSON.")
  private boolean json;

  @Mixin private StackOptions options;

  @Override
  public Integer call() {
    Settings.name("customer", customerId);
    Stack stack = options.connect();
    Standing standing = stack.services().customers().standings().of(customerId);
    if (!standing.removing() && standing.removedAt() == null) {
      stack.customer(customerId);
    }
    if (!yes) {
      throw new IllegalArgumentException(
          ("nothing was removed. With --yes, this deletes the settings, secrets, tokens, model,"
                  + " dead letters and posts of %1$s for good. Its keys go too, so first stop what"
                  + " the providers bill for: 'xsr customer pause %1$s', then 'xsr sync %1$s --yes'")
              .formatted(customerId));
    }
    Removal.Removed removed;
    try {
      removed = new Removal(stack, customerId).run(this::tell);
    } catch (RuntimeException e) {
      tell("The removal of " + customerId + " is not finished. Run the same command again.");
      throw e;
    }
    List<String> left = leftAtProviders(stack);
    print(
        json,
        new Result(customerId, removed, left),
        "Removed %s: its settings, secrets, tokens and model, %s and %s.%nLeft at the providers, if it used them, for you to remove there:%n  %s"
            .formatted(
                customerId,
                Words.count(removed.posts(), "post"),
                Words.count(removed.deadLetters(), "dead letter"),
                String.join(System.lineSeparator() + "  ", left)));
    return 0;
  }

  // By the names that xsr sync gives, since a second run has no key left to ask with.
  private List<String> leftAtProviders(Stack stack) {
    String label = new RuleTag(customerId, "").label();
    String route = stack.url() + "/webhooks/" + customerId + "/";
    return List.of(
        "Xquik: monitors named %s..., which bill by the hour unless paused, and webhooks to %s"
            .formatted(label, route),
        "X: stream rules tagged %s..., webhooks to %s, and the app's access to the replying account"
            .formatted(label, route),
        "Both: the keys themselves, which still work, and the replies that were published");
  }
}
