package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.template.Template;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.StackProcess;
import dev.xsr.cli.testing.TestStack;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * {@code xsr local} in a process of its own, behind a proxy. It can begin as another checkout, and
 * then that checkout's commands set it up.
 */
final class FaultStack implements AutoCloseable {
  static final String NAME = "xsr-faults";

  private final Path data;
  private final String proxyUrl;
  private final Map<String, String> variables;
  private final String port;
  private final StringBuilder logs = new StringBuilder();

  /** The other checkout's launcher, until the upgrade. */
  private volatile Path earlier;

  private volatile StackProcess process;
  private volatile Stack connection;

  FaultStack(Path data, Path earlier, String proxyUrl, OutsideWorld outside) throws IOException {
    this.data = data;
    this.earlier = earlier;
    this.proxyUrl = proxyUrl;
    variables =
        Map.of(
            "XSR_STACK",
            NAME,
            "XSR_X_API_URL",
            outside.url("/x"),
            "XSR_XQUIK_API_URL",
            outside.url("/xquik"));
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    start(false);
  }

  boolean isEarlier() {
    return earlier != null;
  }

  Stack connection() {
    return connection;
  }

  /** Its services, through the proxy, as they will be after {@code time}. */
  Services after(Duration time) {
    return new Services(
        new Environment(connection.services().environment().variables()),
        Clock.offset(Clock.systemUTC(), time));
  }

  void kill() {
    process.kill();
    keepLogs();
  }

  /** With {@code upgrade}, it is this checkout from now on. */
  void start(boolean upgrade) {
    try {
      process =
          new StackProcess(
                  isEarlier() && !upgrade ? earlier : Template.home().resolve("xsr"),
                  data,
                  variables,
                  "--port",
                  port,
                  "--no-demo",
                  "--no-schedule",
                  "--sqs-endpoint",
                  proxyUrl,
                  "--dynamodb-endpoint",
                  proxyUrl)
              .ready();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    connection = process.connect();
    earlier = upgrade ? null : earlier;
  }

  /** Runs a command that must work, and returns what it printed. */
  String xsr(String input, String... args) {
    return isEarlier() ? runEarlier(input, args) : attempt(input, args).ok().out();
  }

  TestStack.Result attempt(String input, String... args) {
    return Commands.run(input, withData(args).toArray(String[]::new));
  }

  private String runEarlier(String input, String... args) {
    List<String> command = new ArrayList<>(List.of(earlier.toString()));
    withData(args).forEach(command::add);
    try {
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
      builder.environment().putAll(variables);
      Process running = builder.start();
      try (OutputStream in = running.getOutputStream()) {
        in.write(input.getBytes(UTF_8));
      }
      String out = new String(running.getInputStream().readAllBytes(), UTF_8);
      assertThat(running.onExit().join().exitValue()).as("%s", command).isZero();
      return out;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Stream<String> withData(String... args) {
    return Stream.concat(Stream.of(args), Stream.of("--data", data.toString()));
  }

  /** All that its processes have logged. */
  String logs() {
    keepLogs();
    return logs.toString();
  }

  private void keepLogs() {
    try (Stream<Path> files = Files.list(data.resolve("logs"))) {
      for (Path file : files.toList()) {
        logs.append(new String(Files.readAllBytes(file), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    process.close();
  }
}
