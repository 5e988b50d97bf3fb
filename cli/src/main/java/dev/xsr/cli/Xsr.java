package dev.xsr.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.cli.commands.AdoptCommand;
import dev.xsr.cli.commands.AuthCommand;
import dev.xsr.cli.commands.BackfillCommand;
import dev.xsr.cli.commands.ClassifyCommand;
import dev.xsr.cli.commands.CustomerCommand;
import dev.xsr.cli.commands.DestinationCommand;
import dev.xsr.cli.commands.DlqCommand;
import dev.xsr.cli.commands.DoctorCommand;
import dev.xsr.cli.commands.DrainCommand;
import dev.xsr.cli.commands.EraseCommand;
import dev.xsr.cli.commands.EvalCommand;
import dev.xsr.cli.commands.EventsCommand;
import dev.xsr.cli.commands.ExportCommand;
import dev.xsr.cli.commands.ImportCommand;
import dev.xsr.cli.commands.LearnCommand;
import dev.xsr.cli.commands.LocalCommand;
import dev.xsr.cli.commands.McpCommand;
import dev.xsr.cli.commands.RepliesCommand;
import dev.xsr.cli.commands.ReportCommand;
import dev.xsr.cli.commands.SecretCommand;
import dev.xsr.cli.commands.SendCommand;
import dev.xsr.cli.commands.StatusCommand;
import dev.xsr.cli.commands.StreamCommand;
import dev.xsr.cli.commands.SyncCommand;
import dev.xsr.cli.commands.TokenCommand;
import dev.xsr.cli.terminal.Durations;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.net.ssl.HttpsURLConnection;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

/** The command's entry point. Exit codes: 0 done, 1 failed, 2 wrong usage or input. */
@Command(
    name = "xsr",
    version = "X Stream Router 0.1.0",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    synopsisSubcommandLabel = "COMMAND",
    description = "Sorts matches from X, logs them, and hands them to agents.",
    subcommands = {
      LocalCommand.class,
      CustomerCommand.class,
      SecretCommand.class,
      SendCommand.class,
      EventsCommand.class,
      DrainCommand.class,
      DlqCommand.class,
      StatusCommand.class,
      DoctorCommand.class,
      AdoptCommand.class,
      ClassifyCommand.class,
      EvalCommand.class,
      LearnCommand.class,
      ImportCommand.class,
      ExportCommand.class,
      ReportCommand.class,
      StreamCommand.class,
      SyncCommand.class,
      BackfillCommand.class,
      EraseCommand.class,
      DestinationCommand.class,
      TokenCommand.class,
      McpCommand.class,
      AuthCommand.class,
      RepliesCommand.class
    })
public final class Xsr implements Supplier<InputStream> {
  private final InputStream in;

  private Xsr(InputStream in) {
    this.in = in;
  }

  public static void main(String[] args) {
    System.setProperty("log4j2.configurationFile", "log4j2-command.xml");
    System.setProperty("http.maxConnections", "64");
    // The SDK reads the trust store whatever the address. Another core can do that meanwhile.
    var unused = CompletableFuture.runAsync(HttpsURLConnection::getDefaultSSLSocketFactory);
    System.exit(
        run(
            System.in,
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            args));
  }

  /** Runs one command on the given streams, in UTF-8 whatever the JVM's charset. */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... args) {
    CommandLine line =
        parser(new Xsr(in), args)
            .setOut(new PrintWriter(new BufferedWriter(new OutputStreamWriter(out, UTF_8))))
            .setErr(new PrintWriter(new OutputStreamWriter(err, UTF_8), true))
            .setExpandAtFiles(false) // A post may start with @.
            .setCaseInsensitiveEnumValuesAllowed(true)
            .registerConverter(Duration.class, Durations::parse)
            .setParameterExceptionHandler(Xsr::wrongUsage)
            .setExecutionExceptionHandler((e, command, unused) -> failed(e, command));
    try {
      return line.execute(args);
    } finally {
      line.getOut().flush();
      line.getErr().flush();
    }
  }

  // Inspecting every subcommand takes longer than most of them run, so only the one named is.
  private static CommandLine parser(Xsr xsr, String[] args) {
    Command root = Xsr.class.getAnnotation(Command.class);
    for (Class<?> each : root.subcommands()) {
      if (args.length > 0 && each.getAnnotation(Command.class).name().equals(args[0])) {
        CommandSpec alone =
            CommandSpec.wrapWithoutInspection(xsr)
                .name(root.name())
                .version(root.version())
                .scopeType(root.scope())
                .mixinStandardHelpOptions(true);
        alone.usageMessage().synopsisSubcommandLabel(root.synopsisSubcommandLabel());
        return new CommandLine(alone).addSubcommand(each);
      }
    }
    return new CommandLine(xsr);
  }

  /** Standard input, for subcommands. */
  @Override
  public InputStream get() {
    return in;
  }

  private static int wrongUsage(CommandLine.ParameterException e, String[] unused) {
    CommandLine command = e.getCommandLine();
    if (!command.getSubcommands().isEmpty()
        && !(e instanceof CommandLine.UnmatchedArgumentException)) {
      command.usage(command.getErr());
      return 2;
    }
    command.getErr().println("xsr: " + e.getMessage());
    CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
    command.getErr().println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return 2;
  }

  private static int failed(Exception e, CommandLine command) {
    command.getOut().flush();
    String cause =
        e instanceof NoSuchFileException || e instanceof AccessDeniedException
            ? "cannot open "
                + e.getMessage()
                + (e instanceof NoSuchFileException ? ": no such file" : ": permission denied")
            : requireNonNullElse(e.getMessage(), e.toString());
    command.getErr().println("xsr: " + cause);
    if (System.getenv("XSR_DEBUG") != null) {
      e.printStackTrace(command.getErr());
    }
    return e instanceof IllegalArgumentException || e instanceof NoSuchFileException ? 2 : 1;
  }
}
