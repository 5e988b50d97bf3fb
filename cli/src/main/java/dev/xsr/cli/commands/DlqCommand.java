package dev.xsr.cli.commands;

import dev.xsr.aws.queues.DeadLetter;
import dev.xsr.aws.queues.DeadLetters;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.json.Timestamps;
import java.io.PrintWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code xsr dlq}. */
@Command(
    name = "dlq",
    description = "Lists dead letters, and sends them through again.",
    subcommands = {DlqCommand.ListAll.class, DlqCommand.Redrive.class})
public final class DlqCommand {
  /** Which dead letters a command is about. */
  static final class Choice {
    @Option(
        names = "--queue",
        paramLabel = "NAME",
        description = "Only this queue's: matches, urgent, deliveries or replies.")
    private @Nullable String queue;

    @Option(names = "--customer", paramLabel = "ID", description = "Only this customer's.")
    private @Nullable String customerId;

    @Option(
        names = "--since",
        paramLabel = "TIME",
        description = "Only those that failed in the last TIME, such as 6h.")
    private @Nullable Duration since;

    @Option(
        names = "--until",
        paramLabel = "TIME",
        description = "Only those that failed more than TIME ago.")
    private @Nullable Duration until;

    @Mixin private StackOptions stack;

    private final Instant now = Instant.now();

    List<DeadLetters> queues() {
      List<SqsQueue> all = stack.connect().services().queues();
      List<DeadLetters> chosen =
          all.stream()
              .filter(each -> queue == null || each.name().equals(queue))
              .map(SqsQueue::deadLetters)
              .toList();
      if (chosen.isEmpty()) {
        throw new IllegalArgumentException(
            "no queue is called "
                + queue
                + "; the queues are "
                + all.stream().map(SqsQueue::name).toList());
      }
      return chosen;
    }

    boolean takes(DeadLetter letter) {
      return (customerId == null || customerId.equals(letter.customerId()))
          && (since == null || letter.failedAt().isAfter(now.minus(since)))
          && (until == null || letter.failedAt().isBefore(now.minus(until)));
    }
  }

  @Command(
      name = "list",
      description = "Prints dead letters with their reasons, and leaves them in place.")
  static final class ListAll extends Subcommand {
    @Mixin private Choice choice;

    @Option(names = "--json", description = "Prints JSON Lines, with each message's body.")
    private boolean json;

    @Override
    public Integer call() {
      Table table = new Table(out(), 24, 10, 16);
      boolean complete = true;
      for (DeadLetters queue : choice.queues()) {
        complete &=
            queue.browse(
                letter -> {
                  if (choice.takes(letter) && json) {
                    printJson(letter);
                  } else if (choice.takes(letter)) {
                    table.row(
                        Timestamps.format(letter.failedAt()),
                        letter.queue(),
                        letter.customerId(),
                        letter.reason());
                  }
                  return true;
                },
                () -> true);
      }
      return exit(complete, err());
    }
  }

  @Command(
      name = "redrive",
      description = "Moves dead letters back to their queue. Repeating work is harmless.")
  static final class Redrive extends Subcommand {
    @Mixin private Choice choice;

    @Option(names = "--json", description = "Prints JSON.")
    private boolean json;

    @Override
    public Integer call() {
      List<DeadLetters.Walked> walks =
          choice.queues().stream().map(queue -> queue.move(choice::takes, () -> true)).toList();
      int moved = walks.stream().mapToInt(DeadLetters.Walked::moved).sum();
      boolean complete = walks.stream().allMatch(DeadLetters.Walked::complete);
      print(json, Map.of("redriven", moved), moved + " redriven");
      return exit(complete, err());
    }
  }

  /** The exit status of a command that has read dead letters, with a warning if it missed any. */
  static int exit(boolean sawAll, PrintWriter err) {
    if (!sawAll) {
      err.println(
          "xsr: SQS counts more dead letters than it showed; another reader may be holding them, so run this again in two minutes");
    }
    return sawAll ? 0 : 1;
  }
}
