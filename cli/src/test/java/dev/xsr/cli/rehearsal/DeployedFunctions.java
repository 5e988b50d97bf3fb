package dev.xsr.cli.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.aws.Lazy;
import dev.xsr.cli.packaged.RuntimeClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.lambda.model.FunctionConfiguration;
import software.amazon.awssdk.services.lambda.model.GetFunctionResponse;
import software.amazon.awssdk.services.lambda.model.Layer;
import software.amazon.awssdk.services.sts.StsClient;
import software.amazon.awssdk.services.sts.model.Credentials;

/**
 * Takes the emulator's invocations. Each version of a function runs from its uploaded zip and
 * layers, with its own variables and role, under AWS's runtime client and its priming hooks.
 */
final class DeployedFunctions implements AutoCloseable {
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 64);
  private final Map<String, Lazy<RuntimeClient>> versions = new ConcurrentHashMap<>();
  private final List<RuntimeClient> running = new CopyOnWriteArrayList<>();
  private final List<String> failures = new CopyOnWriteArrayList<>();
  private final Emulator emulator;
  private final LambdaClient lambda;
  private final Path work;

  DeployedFunctions(Emulator emulator, Path work) throws IOException {
    this.emulator = emulator;
    this.lambda = emulator.client(LambdaClient.builder());
    this.work = work;
    server.setExecutor(Executors.newCachedThreadPool());
    server.createContext("/invoke", this::serve);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/invoke";
  }

  /** Starts what the aliases point at, as a deployment does when it takes the snapshots. */
  void start(List<String> aliases) {
    aliases.stream()
        .map(alias -> lambda.getFunctionConfiguration(get -> get.functionName(alias)))
        .map(function -> version(function.functionName(), function.version()))
        .toList()
        .forEach(RuntimeClient::awaitSnapshot);
  }

  /** Fails if a function has crashed, or was denied a call even if it went on. */
  void check() throws IOException {
    for (RuntimeClient runtime : running) {
      assertThat(
              runtime
                  .log()
                  .lines()
                  .filter(
                      line -> line.contains("is not authorized") || line.contains("AccessDenied"))
                  .map(line -> line.replaceFirst(",\"stack\":.*", "")))
          .as("calls that IAM denied")
          .isEmpty();
    }
    assertThat(failures).as("invocations that failed").isEmpty();
  }

  /** Ends every running version. One that is invoked again starts afresh. */
  void stop() {
    versions.clear();
    running.forEach(RuntimeClient::close);
    running.clear();
  }

  private void serve(HttpExchange exchange) throws IOException {
    String name = exchange.getRequestHeaders().getFirst("X-Amzn-Lambda-Function-Name");
    try (exchange) {
      try {
        RuntimeClient runtime =
            version(name, exchange.getRequestHeaders().getFirst("X-Amzn-Lambda-Function-Version"));
        byte[] answer;
        synchronized (runtime) {
          answer =
              runtime.invoke(exchange.getRequestBody().readAllBytes()).toString().getBytes(UTF_8);
        }
        exchange.sendResponseHeaders(200, answer.length);
        exchange.getResponseBody().write(answer);
      } catch (AssertionError | RuntimeException e) {
        failures.add(name + ": " + e);
        exchange.sendResponseHeaders(500, -1);
      }
    }
  }

  private RuntimeClient version(String name, String version) {
    return versions
        .computeIfAbsent(name + ":" + version, key -> new Lazy<>(() -> launch(key)))
        .get();
  }

  private RuntimeClient launch(String version) {
    GetFunctionResponse deployed = lambda.getFunction(get -> get.functionName(version));
    FunctionConfiguration function = deployed.configuration();
    try {
      Path folder = Files.createTempDirectory(work, function.functionName());
      unzip(deployed.code().location(), folder.resolve("task"));
      for (Layer layer : function.layers()) {
        unzip(
            lambda.getLayerVersionByArn(get -> get.arn(layer.arn())).content().location(),
            folder.resolve("opt"));
      }
      RuntimeClient runtime =
          new RuntimeClient(
              function.functionName(),
              function.handler(),
              List.of(folder.resolve("task/lib"), folder.resolve("opt/java/lib")),
              variables(function),
              folder.resolve("log"));
      running.add(runtime);
      return runtime;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, String> variables(FunctionConfiguration function) {
    Credentials role =
        emulator
            .client(StsClient.builder())
            .assumeRole(assume -> assume.roleArn(function.role()).roleSessionName("function"))
            .credentials();
    Map<String, String> variables = new HashMap<>(function.environment().variables());
    variables.putAll(emulator.variables());
    variables.put("AWS_ACCESS_KEY_ID", role.accessKeyId());
    variables.put("AWS_SECRET_ACCESS_KEY", role.secretAccessKey());
    variables.put("AWS_SESSION_TOKEN", role.sessionToken());
    variables.put("AWS_LAMBDA_INITIALIZATION_TYPE", "snap-start");
    for (String provider : List.of("X", "XQUIK", "VONAGE")) {
      variables.put("XSR_" + provider + "_API_URL", url().replace("/invoke", "/nobody"));
    }
    return variables;
  }

  private void unzip(String address, Path folder) throws IOException {
    assertThat(address).startsWith(emulator.url() + "/");
    try (ZipInputStream zip = new ZipInputStream(URI.create(address).toURL().openStream())) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        Path file = folder.resolve(entry.getName());
        if (!entry.isDirectory()) {
          Files.createDirectories(file.getParent());
          Files.copy(zip, file, StandardCopyOption.REPLACE_EXISTING);
        }
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    stop();
  }
}
