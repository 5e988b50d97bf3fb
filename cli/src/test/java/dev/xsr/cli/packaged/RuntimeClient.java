package dev.xsr.cli.packaged;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import dev.xsr.core.json.Json;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;

/** One packaged function with its layer, in a JVM of its own under AWS's real runtime client. */
public final class RuntimeClient implements AutoCloseable {
  private final BlockingQueue<byte[]> events = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicBoolean ready = new AtomicBoolean();
  private final HttpServer api;
  private final Process process;
  private final Path log;

  public RuntimeClient(FunctionSpec function, Map<String, String> variables, Path log)
      throws IOException {
    this.log = log;
    api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    api.setExecutor(threads);
    api.createContext("/", this::serve);
    api.start();
    String module = function.id().replace("Function", "").toLowerCase(Locale.ROOT);
    String classPath =
        String.join(
            File.pathSeparator,
            jarOf("com.amazonaws.services.lambda.runtime.api.client.AWSLambda"),
            jarOf("com.amazonaws.services.lambda.runtime.serialization.PojoSerializer"),
            Template.home() + "/functions/" + module + "/target/package/lib/*",
            Template.home() + "/layers/shared/target/package/java/lib/*");
    // ISO-8859-1 shows up anything that leans on the JVM's charset.
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dfile.encoding=ISO-8859-1",
            "-Dorg.crac.Core.Compat=com.amazonaws.services.lambda.crac",
            "--add-opens",
            "java.base/java.util=ALL-UNNAMED",
            "-cp",
            classPath,
            "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
            function.handler());
    builder.environment().putAll(variables);
    builder.environment().put("AWS_LAMBDA_RUNTIME_API", "127.0.0.1:" + api.getAddress().getPort());
    builder.environment().put("AWS_LAMBDA_FUNCTION_NAME", function.id());
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  /** The function's answer to {@code event}. Fails if it reports an error or dies. */
  public JsonNode invoke(byte[] event) throws IOException {
    events.add(event);
    await().atMost(Duration.ofMinutes(2)).until(() -> !answers.isEmpty() || !process.isAlive());
    String answer = answers.poll();
    assertThat(answer).as(log()).startsWith("response ");
    return Json.tree(answer.substring("response ".length()).getBytes(UTF_8));
  }

  /** Under SnapStart, waits until the hooks have run and Lambda would take its snapshot. */
  public void awaitSnapshot() {
    await().atMost(Duration.ofMinutes(2)).until(() -> ready.get() || !process.isAlive());
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String last = exchange.getRequestURI().getPath().replaceFirst(".*/", "");
      if (last.equals("next")) {
        ready.set(true);
        byte[] event = events.take();
        // The client crashes on a reply that has no Content-Type.
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange
            .getResponseHeaders()
            .set("Lambda-Runtime-Aws-Request-Id", UUID.randomUUID().toString());
        exchange
            .getResponseHeaders()
            .set("Lambda-Runtime-Deadline-Ms", Long.toString(System.currentTimeMillis() + 300_000));
        exchange.sendResponseHeaders(200, event.length);
        exchange.getResponseBody().write(event);
      } else {
        answers.add(last + " " + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        exchange.sendResponseHeaders(202, -1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static String jarOf(String className) {
    try {
      return Path.of(
              Class.forName(className, false, RuntimeClient.class.getClassLoader())
                  .getProtectionDomain()
                  .getCodeSource()
                  .getLocation()
                  .toURI())
          .toString();
    } catch (ClassNotFoundException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    api.stop(0);
    threads.shutdownNow();
  }
}
