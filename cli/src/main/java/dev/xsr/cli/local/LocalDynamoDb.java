package dev.xsr.cli.local;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.aws.Services;
import dev.xsr.cli.template.Template;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.state.Versioned;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** dynalite in a Node process, which ends when this JVM does, however that happens. */
final class LocalDynamoDb implements Closeable {
  private static final int OLDEST_NODE = 20;

  private final Process node;
  private final Path log;
  private @Nullable String endpoint;

  /** Starts the process; {@link #endpoint} waits for it. */
  LocalDynamoDb(Path folder, Path log, int preferredPort, PrintWriter progress) throws IOException {
    Path home = Template.home().resolve("cli/node").toAbsolutePath();
    checkNode();
    install(home, progress);
    this.log = log;
    node =
        new ProcessBuilder(
                "node",
                home.resolve("dynamodb.cjs").toString(),
                folder.toString(),
                Integer.toString(Loopback.freePort(preferredPort)))
            .redirectError(log.toFile())
            .start();
  }

  String endpoint() throws IOException {
    if (endpoint == null) {
      String port = node.inputReader(UTF_8).readLine();
      if (port == null) {
        throw new IllegalStateException("the local DynamoDB did not start; see " + log);
      }
      endpoint = Loopback.url(Integer.parseInt(port));
    }
    return endpoint;
  }

  /** Completes, with a cause to show, when the process ends. */
  CompletableFuture<String> ended() {
    return node.onExit()
        .thenApply(
            ended ->
                "the local DynamoDB stopped with status " + ended.exitValue() + "; see " + log);
  }

  private static void checkNode() {
    String version;
    try {
      version =
          new String(
                  new ProcessBuilder("node", "--version").start().getInputStream().readAllBytes(),
                  UTF_8)
              .strip();
    } catch (IOException e) {
      throw new IllegalStateException(
          "Node was not found on PATH; the local DynamoDB needs Node " + OLDEST_NODE + " or newer",
          e);
    }
    Matcher major = Pattern.compile("v(\\d+)\\.").matcher(version);
    if (!major.lookingAt() || Integer.parseInt(major.group(1)) < OLDEST_NODE) {
      throw new IllegalStateException(
          "the local DynamoDB needs Node "
              + OLDEST_NODE
              + " or newer, and PATH has '"
              + version
              + "'");
    }
  }

  private static void install(Path home, PrintWriter progress) throws IOException {
    Path wanted = home.resolve("package-lock.json");
    Path installed = home.resolve("node_modules/.installed");
    BooleanSupplier current = () -> sameContent(wanted, installed);
    if (current.getAsBoolean()) {
      return;
    }
    try (FileChannel lock =
            FileChannel.open(
                home.resolve(".install-lock"),
                StandardOpenOption.CREATE,
                StandardOpenOption.WRITE);
        FileLock unused = lock.lock()) {
      if (current.getAsBoolean()) {
        return;
      }
      progress.println("xsr: installing the local DynamoDB with npm");
      Process npm =
          new ProcessBuilder("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund")
              .directory(home.toFile())
              .redirectErrorStream(true)
              .start();
      String output = new String(npm.getInputStream().readAllBytes(), UTF_8);
      if (npm.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(
            "'npm ci' failed in " + home + ": " + output.strip().lines().findFirst().orElse(""));
      }
      Files.copy(wanted, installed, StandardCopyOption.REPLACE_EXISTING);
    }
  }

  private static boolean sameContent(Path a, Path b) {
    try {
      return Files.mismatch(a, b) == -1;
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Finishes puts that kill -9 cut in half. dynalite writes the index before the item, so the
   * newest index rows may have no item, and a redelivery would then list that post twice.
   */
  static void repair(Services services) {
    EventLog log = services.events();
    for (Versioned<CustomerFile> stored : services.customers().after(null)) {
      List<Event> newest =
          Stream.of(EventType.values())
              .flatMap(
                  type ->
                      log
                          .page(EventQuery.newest(stored.value().customer().id(), type), null, 50)
                          .items()
                          .stream())
              .toList();
      Set<EventId> whole = log.findAll(newest.stream().map(Event::id).toList()).keySet();
      newest.stream().filter(event -> !whole.contains(event.id())).forEach(log::append);
    }
  }

  @Override
  public void close() throws IOException {
    node.getOutputStream().close();
    node.onExit().completeOnTimeout(node, 5, TimeUnit.SECONDS).join().destroyForcibly();
  }
}
