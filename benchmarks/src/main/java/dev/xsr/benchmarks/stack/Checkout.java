package dev.xsr.benchmarks.stack;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.stack.LocalConnection;
import dev.xsr.cli.stack.LocalFile;
import dev.xsr.cli.stack.Stack;
import dev.xsr.core.json.Json;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** The local stack of a built checkout, in a process of its own, to compare two releases. */
final class Checkout implements AutoCloseable {
  static final Path THIS = Path.of("").toAbsolutePath();

  final Stack stack;
  private final Process process;
  private final Path delaySwitch;
  private final String adminToken;

  /** The release to compare with, which the variable XSR_BASELINE names. */
  static Path baseline() {
    String home = System.getenv("XSR_BASELINE");
    if (home == null || !Files.exists(Path.of(home, "cli/target/xsr.jar"))) {
      throw new IllegalArgumentException(
          "set XSR_BASELINE to a built checkout of an earlier release");
    }
    return Path.of(home).toAbsolutePath();
  }

  /** Starts {@code home}'s stack on the folder {@code name} of the bench, which may hold data. */
  Checkout(Bench bench, Path home, String name) throws IOException {
    Path data = bench.data.resolve(name);
    Path log = bench.data.resolve(name + ".log");
    delaySwitch = bench.data.resolve(name + ".delay");
    ProcessBuilder builder =
        new ProcessBuilder(
            "java",
            "-XX:+UseSerialGC",
            "-Xmx768m",
            "-Dxsr.home=" + home,
            "-D" + Delay.SWITCH + "=" + delaySwitch,
            "-cp",
            String.join(
                File.pathSeparator,
                home + "/cli/target/xsr.jar",
                home + "/cli/target/lib/*",
                delayFolder(bench).toString()),
            "dev.xsr.cli.Xsr",
            "local",
            "--no-demo",
            "--no-schedule",
            "--port=0",
            "--data=" + data);
    builder.environment().put("XSR_X_API_URL", bench.outsideUrl("/x"));
    builder.environment().put("XSR_XQUIK_API_URL", bench.outsideUrl("/xquik"));
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    while (!Files.exists(LocalFile.in(data))) {
      if (!process.isAlive()) {
        throw new IllegalStateException("the stack of " + home + " did not start; see " + log);
      }
      LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
    }
    stack = LocalConnection.connect(data);
    adminToken = Json.read(Files.readString(LocalFile.in(data)), LocalFile.class).adminToken();
  }

  /** From now on, each of its AWS calls takes {@link Delay#MILLIS} longer. */
  void slowCalls() throws IOException {
    Files.createFile(delaySwitch);
  }

  /** What its API answers the admin. */
  JsonNode get(String path) {
    try {
      URLConnection request = URI.create(stack.url() + path).toURL().openConnection();
      request.setRequestProperty("Authorization", "Bearer " + adminToken);
      try (InputStream in = request.getInputStream()) {
        return Json.tree(in.readAllBytes());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Path delayFolder(Bench bench) throws IOException {
    Path folder = bench.folderWith(Delay.class);
    Files.writeString(
        Files.createDirectories(folder.resolve("software/amazon/awssdk/global/handlers"))
            .resolve("execution.interceptors"),
        Delay.class.getName());
    return folder;
  }

  @Override
  public void close() {
    process.destroy();
    process.onExit().join();
  }
}
