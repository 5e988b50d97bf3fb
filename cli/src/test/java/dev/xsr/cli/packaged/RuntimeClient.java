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
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One packaged function with its layer, in a JVM of its own under AWS's real runtime client. */
public final class RuntimeClient implements AutoCloseable {
  private final BlockingQueue<byte[]> events = new LinkedBlockingQueue<>();
  private final BlockingQueue<String> answers = new LinkedBlockingQueue<>();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final AtomicBoolean ready = new AtomicBoolean();
  private final HttpServer api;
  private final Process process;
  private final Path log;

  /** The function as the build laid it out, with its layers. */
  public RuntimeClient(FunctionSpec function, Map<String, String> variables, Path log)
      throws IOException {
    this(function.id(), function.handler(), libraries(function), variables, log);
  }

  /** A function whose jars are in the folders {@code libraries}. */
  public RuntimeClient(
      String name, String handler, List<Path> libraries, Map<String, String> variables, Path log)
      throws IOException {
    this.log = log;
    api = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    api.setExecutor(threads);
    api.createContext("/", this::serve);
    api.start();
    String classPath =
        String.join(
            File.pathSeparator,
            jarOf("com.amazonaws.services.lambda.runtime.api.client.AWSLambda"),
            jarOf("com.amazonaws.services.lambda.runtime.serialization.PojoSerializer"),
            libraries.stream()
                .map(folder -> folder + "/*")
                .collect(Collectors.joining(File.pathSeparator)));
    // ISO-8859-1 shows up anything that leans on the JVM's charset.
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("java.home") + "/bin/java",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-XX:-UsePerfData",
            "-Dfile.encoding=ISO-8859-1",
            "-Dorg.crac.Core.Compat=com.amazonaws.services.lambda.crac",
            "-Dcom.amazonaws.services.lambda.runtime.api.client.runtimeapi.NativeClient.JNI="
                + nativeLibrary(log),
            "--add-opens",
            "java.base/java.util=ALL-UNNAMED",
            "-cp",
            classPath,
            "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
            handler);
    builder.environment().putAll(variables);
    builder.environment().put("AWS_LAMBDA_RUNTIME_API", "127.0.0.1:" + api.getAddress().getPort());
    builder.environment().put("AWS_LAMBDA_FUNCTION_NAME", name);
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

  /** Under SnapStart, waits until the hooks have run and the function asks for its first event. */
  public void awaitSnapshot() {
    await().atMost(Duration.ofMinutes(2)).until(() -> ready.get() || !process.isAlive());
  }

  public String log() throws IOException {
    return Files.readString(log);
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String last = exchange.getRequestURI().getPath().replaceFirst(".*/", "");
      if (exchange.getRequestURI().getPath().endsWith("/restore/next")) {
        exchange.getResponseHeaders().set("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, -1);
      } else if (last.equals("next")) {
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

  private static List<Path> libraries(FunctionSpec function) throws IOException {
    String module = function.id().replace("Function", "").toLowerCase(Locale.ROOT);
    try (Stream<Path> layers = Files.list(Template.home().resolve("layers"))) {
      return Stream.concat(
              Stream.of(Template.home().resolve("functions/" + module + "/target/package/lib")),
              layers
                  .filter(
                      layer ->
                          function.properties().path("Layers").findValuesAsText("Ref").stream()
                              .anyMatch((layer.getFileName() + "Layer")::equalsIgnoreCase))
                  .map(layer -> layer.resolve("target/package/java/lib")))
          .toList();
    }
  }

  // Left alone, every client unpacks this to the same path, over the one that another is running.
  private static Path nativeLibrary(Path log) throws IOException {
    String arch = System.getProperty("os.arch").equals("aarch64") ? "aarch_64" : "x86_64";
    Path copy = Files.createTempFile(log.toAbsolutePath().getParent(), "runtime", ".so");
    try (InputStream in =
        RuntimeClient.class.getResourceAsStream("/jni/libaws-lambda-jni.linux-" + arch + ".so")) {
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return copy;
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
