package dev.xsr.cli.stack;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Environment;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Option;

/** The options that choose a stack. */
public final class StackOptions {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The folder of a running local stack (default: .xsr).")
  private @Nullable Path data;

  @Option(
      names = "--stack",
      paramLabel = "NAME",
      description = "A deployed stack, reached with your AWS credentials and region.")
  private @Nullable String stack;

  /** Reaches the chosen stack, or says why it cannot. */
  public Stack connect() {
    if (stack != null && data != null) {
      throw new IllegalArgumentException("give --data or --stack, not both");
    }
    if (stack != null) {
      return DeployedStack.connect(stack, new Environment(System.getenv()));
    }
    // Another core starts the logging meanwhile. Nothing may be logged until it has.
    CompletableFuture<?> logging = CompletableFuture.supplyAsync(() -> LoggerFactory.getLogger(""));
    try {
      return LocalConnection.connect(requireNonNullElse(data, Path.of(".xsr")));
    } finally {
      logging.join();
    }
  }
}
