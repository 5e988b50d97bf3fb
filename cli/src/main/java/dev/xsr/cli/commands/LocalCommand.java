package dev.xsr.cli.commands;

import dev.xsr.cli.local.Demo;
import dev.xsr.cli.local.LocalStack;
import dev.xsr.cli.terminal.Subcommand;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code xsr local}. */
@Command(name = "local", description = "Runs the whole stack on this machine until stopped.")
public final class LocalCommand extends Subcommand {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port of its routes (default: ${DEFAULT-VALUE}; 0 takes any).")
  private int port = LocalStack.DEFAULT_PORT;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Where it keeps everything (default: ${DEFAULT-VALUE}).")
  private Path data = Path.of(".xsr");

  @Option(names = "--no-demo", description = "Adds no demo customer on a first start.")
  private boolean noDemo;

  @Option(names = "--no-schedule", description = "Runs nothing on a schedule; use xsr drain.")
  private boolean noSchedule;

  @Option(
      names = "--sqs-endpoint",
      paramLabel = "URL",
      description = "Uses this SQS in place of its own ElasticMQ.")
  private @Nullable URI sqsEndpoint;

  @Option(
      names = "--dynamodb-endpoint",
      paramLabel = "URL",
      description = "Uses this DynamoDB in place of its own dynalite.")
  private @Nullable URI dynamodbEndpoint;

  @Override
  public Integer call() throws IOException {
    LocalStack stack =
        new LocalStack(
            new LocalStack.Options(
                data, port, !noSchedule, sqsEndpoint, dynamodbEndpoint, System.getenv()));
    Runtime.getRuntime().addShutdownHook(new Thread(stack::close));
    stack.start(err());
    if (stack.isFirstStart() && !noDemo) {
      Demo demo = new Demo(stack.connection(), out());
      demo.run(data);
      demo.addHistory();
    }
    stack.announce();
    out()
        .println(
            "X Stream Router is running at " + stack.connection().url() + ". Ctrl-C stops it.");
    out().println("Open the dashboard, signed in: " + stack.signInLink());
    out().println("Its functions log to " + data.resolve("logs").resolve("functions.log"));
    out().flush();
    throw new IllegalStateException(stack.awaitFailure());
  }
}
