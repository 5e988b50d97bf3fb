package dev.xsr.cli.commands;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.RetryNow;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Outcome;
import dev.xsr.core.delivery.Samples;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr destination}. */
@Command(
    name = "destination",
    description = "Checks where a customer's batches go, and retries them.",
    subcommands = {DestinationCommand.Try.class, DestinationCommand.Retry.class})
public final class DestinationCommand {
  /** A command about one destination. */
  abstract static class AboutOne extends Subcommand {
    @Parameters(index = "0", paramLabel = "CUSTOMER", description = "The customer's id.")
    String customerId;

    @Parameters(index = "1", paramLabel = "ID", description = "The destination's id.")
    String destinationId;

    @Option(names = "--json", description = "Prints JSON.")
    boolean json;

    @Mixin private StackOptions options;

    /** The services of a stack that has the destination. */
    Services connect() {
      Stack stack = options.connect();
      List<String> known =
          stack.customer(customerId).destinations().stream().map(Destination::id).toList();
      if (!known.contains(destinationId)) {
        throw new IllegalArgumentException(
            customerId
                + " has no destination called '"
                + destinationId
                + "'; "
                + (known.isEmpty()
                    ? "add one under 'destinations:' in its file"
                    : "it has " + String.join(", ", known)));
      }
      return stack.services();
    }
  }

  @Command(
      name = "test",
      description = "Has the dispatcher send one sample to a destination, and prints the answer.")
  static final class Try extends AboutOne {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    @Override
    public Integer call() {
      Samples samples = HandOffs.samples(connect());
      String batchId = samples.request(customerId, destinationId);
      Instant deadline = Instant.now().plus(PATIENCE);
      Outcome outcome =
          samples
              .await(customerId, batchId, () -> Instant.now().isBefore(deadline))
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "the dispatcher did not report within "
                              + PATIENCE.toSeconds()
                              + " s; see 'xsr status' and its log"));
      print(
          json,
          outcome,
          Table.printable(
              "%s %s in %d ms: %s"
                  .formatted(
                      destinationId,
                      outcome.error() == null ? "took the sample" : "failed",
                      outcome.durationMs(),
                      outcome.describe())));
      return outcome.error() == null ? 0 : 1;
    }
  }

  @Command(
      name = "retry",
      description =
          "Tries now the batches that wait for a destination, and those that were given up.")
  static final class Retry extends AboutOne {
    @Override
    public Integer call() {
      RetryNow.Queued queued =
          HandOffs.retryNow(connect()).run(customerId, destinationId, () -> true);
      print(
          json,
          queued,
          "%d waiting and %d given up are queued for %s"
              .formatted(queued.retried(), queued.redriven(), destinationId));
      return DlqCommand.exit(queued.complete(), err());
    }
  }
}
