package dev.xsr.benchmarks.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.core.json.Json;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A packaged function in a JVM of its own under AWS's runtime client, sized as Lambda would. The
 * system property {@code lambda.java} names the java command, to use the runtime's JDK.
 */
final class Sandbox implements AutoCloseable {
  private final BlockingQueue<HttpExchange> requests = new LinkedBlockingQueue<>();
  private final HttpServer api =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
  private final Process process;
  private final Path log;
  private HttpExchange waiting;

  /**
   * From starting the JVM until it first asks for an event. With SnapStart, priming is included.
   */
  final double initMillis;

  /** An answer, and how long it took from handing over the event. */
  record Invoked(JsonNode answer, double millis) {}

  Sandbox(Bench bench, FunctionSpec function, String handler, boolean snapStart)
      throws IOException {
    api.createContext("/", requests::add);
    api.start();
    log = bench.data.resolve("sandbox.log");
    String module = function.id().replace("Function", "").toLowerCase(Locale.ROOT);
    String classPath =
        String.join(
            File.pathSeparator,
            "benchmarks/target/lib/aws-lambda-java-runtime-interface-client.jar",
            "benchmarks/target/lib/aws-lambda-java-serialization.jar",
            "functions/" + module + "/target/package/lib/*",
            function.readsPosts() ? "layers/encoder/target/package/java/lib/*" : "none",
            "layers/shared/target/package/java/lib/*",
            bench.folderWith(PlainHandler.class).toString());
    ProcessBuilder builder =
        new ProcessBuilder(
            System.getProperty("lambda.java", "java"),
            "-XX:MaxRAM=" + function.memoryMegabytes() + "m",
            "-XX:MaxRAMPercentage=85",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--add-opens",
            "java.base/java.util=ALL-UNNAMED",
            "-Dorg.crac.Core.Compat=com.amazonaws.services.lambda.crac",
            "-cp",
            classPath,
            "com.amazonaws.services.lambda.runtime.api.client.AWSLambda",
            handler);
    builder.environment().putAll(bench.services.environment().variables());
    builder
        .environment()
        .putAll(
            Map.of(
                "AWS_LAMBDA_RUNTIME_API",
                "127.0.0.1:" + api.getAddress().getPort(),
                "AWS_LAMBDA_INITIALIZATION_TYPE",
                snapStart ? "snap-start" : "on-demand",
                "AWS_EC2_METADATA_DISABLED",
                "true"));
    long start = System.nanoTime();
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    if (snapStart) {
      // Lambda takes the snapshot while this request waits.
      answer(next("/restore/next"), 200, new byte[0]);
    }
    waiting = next("/invocation/next");
    initMillis = (System.nanoTime() - start) / 1e6;
  }

  Invoked invoke(Object event) throws IOException {
    byte[] json = Json.write(event).getBytes(UTF_8);
    waiting.getResponseHeaders().set("Lambda-Runtime-Aws-Request-Id", UUID.randomUUID().toString());
    waiting
        .getResponseHeaders()
        .set("Lambda-Runtime-Deadline-Ms", Long.toString(System.currentTimeMillis() + 300_000));
    long start = System.nanoTime();
    answer(waiting, 200, json);
    HttpExchange response = next("/response");
    double millis = (System.nanoTime() - start) / 1e6;
    // Not through Json, whose limit on strings is below Lambda's on an answer.
    JsonNode answer = new ObjectMapper().readTree(response.getRequestBody());
    answer(response, 202, new byte[0]);
    waiting = next("/invocation/next");
    return new Invoked(answer, millis);
  }

  long peakMegabytes() throws IOException {
    return Bench.megabytes(process.toHandle(), "VmHWM");
  }

  private HttpExchange next(String pathEnd) throws IOException {
    try {
      HttpExchange request = requests.poll(5, TimeUnit.MINUTES);
      if (request == null || !request.getRequestURI().getPath().endsWith(pathEnd)) {
        throw new IllegalStateException("the function did not ask for " + pathEnd + "; see " + log);
      }
      return request;
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  private static void answer(HttpExchange request, int status, byte[] body) throws IOException {
    try (request) {
      request.getResponseHeaders().set("Content-Type", "application/json");
      request.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
      request.getResponseBody().write(body);
    }
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
    api.stop(0);
  }
}
