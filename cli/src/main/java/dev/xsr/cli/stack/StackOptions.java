package dev.xsr.cli.stack;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Environment;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import javax.net.ssl.HttpsURLConnection;
import org.jspecify.annotations.Nullable;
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
    // The SDK reads the trust store whatever the address. Another core can do that meanwhile.
    var unused = CompletableFuture.runAsync(HttpsURLConnection::getDefaultSSLSocketFactory);
    return stack != null
        ? DeployedStack.connect(stack, new Environment(System.getenv()))
        : LocalConnection.connect(requireNonNullElse(data, Path.of(".xsr")));
  }
}
