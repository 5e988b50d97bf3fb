package dev.xsr.cli.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.xsr.cli.stack.LocalConnection;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.template.Template;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code ./xsr local} as a user runs it: a process of its own. */
public final class StackProcess implements AutoCloseable {
  private final Process process;
  private final Path data;
  private final Path output;

  public StackProcess(Path data, Map<String, String> variables, String... options)
      throws IOException {
    this(Template.home().resolve("xsr"), data, variables, options);
  }

  /** The same by another checkout's launcher. */
  public StackProcess(Path launcher, Path data, Map<String, String> variables, String... options)
      throws IOException {
    this.data = data;
    this.output = Files.createTempFile(data.getParent(), "output", ".txt");
    List<String> command =
        new ArrayList<>(List.of(launcher.toString(), "local", "--data", data.toString()));
    command.addAll(List.of(options));
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output.toFile());
    builder.environment().put("XSR_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1");
    builder.environment().putAll(variables);
    process = builder.start();
  }

  public StackProcess ready() {
    await()
        .atMost(Duration.ofMinutes(3))
        .until(() -> !process.isAlive() || output().contains("is running at"));
    assertThat(process.isAlive()).as(output()).isTrue();
    return this;
  }

  public Stack connect() {
    return LocalConnection.connect(data);
  }

  public String output() {
    try {
      return Files.readString(output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public int exit() {
    return process.onExit().orTimeout(2, TimeUnit.MINUTES).join().exitValue();
  }

  /** The JVM, then its children. */
  public List<ProcessHandle> processes() {
    return Stream.concat(Stream.of(process.toHandle()), process.descendants()).toList();
  }

  /** As kill -9 of its process group. */
  public void kill() {
    processes().forEach(ProcessHandle::destroyForcibly);
    exit();
  }

  @Override
  public void close() {
    process.destroy();
    exit();
  }
}
