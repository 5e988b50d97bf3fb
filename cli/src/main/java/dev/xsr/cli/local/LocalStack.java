package dev.xsr.cli.local;

import static java.util.Objects.requireNonNull;

import dev.xsr.aws.Clients;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.cli.stack.LocalConnection;
import dev.xsr.cli.stack.LocalFile;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.template.Template;
import dev.xsr.core.tokens.Tokens;
import dev.xsr.providers.stream.StreamKeeper;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.logging.log4j.core.config.Configurator;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;

/** The whole stack in one JVM and one Node process. Its parts stop in reverse order of starting. */
public final class LocalStack implements AutoCloseable {
  public static final int DEFAULT_PORT = 8787;

  // Taken only beside the default port, where events/env.json expects them.
  private static final int SQS_PORT = 9324;
  private static final int DYNAMODB_PORT = 4567;

  /**
   * How to run.
   *
   * @param variables those that start with {@code XSR_} override the template's
   */
  public record Options(
      Path data,
      int port,
      boolean schedule,
      @Nullable URI sqsEndpoint,
      @Nullable URI dynamodbEndpoint,
      Map<String, String> variables) {
    public Options {
      if (port < 0 || port > 65535) {
        throw new IllegalArgumentException("--port must be from 0 to 65535");
      }
      if (Stream.of(sqsEndpoint, dynamodbEndpoint)
          .filter(Objects::nonNull)
          .anyMatch(endpoint -> endpoint.getHost() == null)) {
        throw new IllegalArgumentException(
            "an endpoint must be a URL such as http://127.0.0.1:4566");
      }
    }
  }

  private record Running(DataFolder folder, LocalFile file) {}

  private final Options options;
  private final Deque<Closeable> parts = new ArrayDeque<>();
  private final CompletableFuture<String> failure = new CompletableFuture<>();
  private @Nullable Running running;
  private volatile boolean stopping;

  public LocalStack(Options options) {
    this.options = options;
  }

  /** Starts everything. After a failure, {@link #close} stops what did start. */
  public synchronized void start(PrintWriter progress) throws IOException {
    DataFolder folder = own(new DataFolder(options.data()));
    logTo(Files.createDirectories(folder.resolve("logs")));
    Gateway gateway = new Gateway(options.port());
    Map<String, String> endpoints = startServices(folder, progress);

    Template template = Template.read();
    Map<String, String> references = provision(template, endpoints);
    Map<String, String> variables = template.variables(references);
    options
        .variables()
        .forEach(
            (name, value) -> {
              if (name.startsWith("XSR_")) {
                variables.put(name, value);
              }
            });
    variables.putAll(endpoints);
    variables.put("XSR_LOCAL", "true");
    variables.put("XSR_MAIL_DIR", folder.resolve("mail").toString());
    if (variables.getOrDefault("XSR_SSM_ENDPOINT", "").isEmpty()) {
      variables.put("XSR_SECRETS_DIR", folder.resolve("secrets").toString());
    }
    Environment environment = new Environment(variables);
    Services services = new Services(environment, Clock.systemUTC());
    if (options.dynamodbEndpoint() == null) {
      LocalDynamoDb.repair(services);
    }

    List<LocalFunction> functions =
        template.functions().stream().map(spec -> new LocalFunction(spec, services)).toList();
    List<QueueMapping> mappings =
        functions.stream()
            .flatMap(
                function ->
                    function.spec().events("SQS").values().stream()
                        .map(
                            event ->
                                new QueueMapping(
                                    services.sqs(),
                                    template.resolve(event.path("Queue"), references),
                                    function,
                                    event,
                                    Integer.parseInt(
                                        template.resolve(
                                            event.at("/ScalingConfig/MaximumConcurrency"),
                                            references)))))
            .toList();
    mappings.forEach(this::own);
    if (options.schedule()) {
      own(new Schedules(functions, folder.resolve("schedules")));
    }
    String adminToken = folder.adminToken();
    new Tokens(services.state(), services.clock()).adoptAdmin(adminToken, "local admin");
    StreamKeeper streams = own(LocalStreams.start(services));
    Runnable settingsChanged =
        () -> {
          services.forgetCached();
          streams.settingsChanged();
        };
    own(gateway).serve(functions, adminToken, settingsChanged);
    running =
        new Running(
            folder,
            new LocalFile(
                gateway.url(),
                adminToken,
                environment.get("XSR_SQS_ENDPOINT"),
                environment.get("XSR_DYNAMODB_ENDPOINT"),
                environment.get("XSR_EVENTS_TABLE"),
                variables));
  }

  public boolean isFirstStart() {
    return running().folder().isNew();
  }

  /** The stack as a command sees it. */
  public Stack connection() {
    return new LocalConnection(running().file());
  }

  /** Opens the dashboard as the admin. A browser sends no fragment, so no server or log sees it. */
  public String signInLink() {
    return running().file().url() + "/#token=" + running().file().adminToken();
  }

  /** Writes local.json, which tells commands and scripts that the stack is ready. */
  public void announce() {
    running().folder().announce(running().file());
  }

  /** Waits until a part of the stack dies, and returns the cause. */
  public String awaitFailure() {
    return failure.join();
  }

  @Override
  public synchronized void close() {
    stopping = true;
    while (!parts.isEmpty()) {
      try {
        parts.pop().close();
      } catch (IOException | RuntimeException e) {
        LoggerFactory.getLogger(LocalStack.class).warn("a part did not stop cleanly", e);
      }
    }
  }

  private Map<String, String> startServices(DataFolder folder, PrintWriter progress)
      throws IOException {
    boolean usual = options.port() == DEFAULT_PORT;
    // Node starts while ElasticMQ does.
    LocalDynamoDb dynamoDb =
        options.dynamodbEndpoint() != null
            ? null
            : own(
                new LocalDynamoDb(
                    folder.resolve("dynamodb"),
                    folder.resolve("logs/dynamodb.log"),
                    usual ? DYNAMODB_PORT : 0,
                    progress));
    String sqs =
        options.sqsEndpoint() != null
            ? options.sqsEndpoint().toString()
            : own(new LocalSqs(folder.resolve("sqs"), usual ? SQS_PORT : 0)).endpoint();
    if (dynamoDb != null) {
      var unused = dynamoDb.ended().thenAccept(this::failUnlessStopping);
    }
    return Map.of(
        "XSR_SQS_ENDPOINT",
        sqs,
        "XSR_DYNAMODB_ENDPOINT",
        dynamoDb == null ? String.valueOf(options.dynamodbEndpoint()) : dynamoDb.endpoint());
  }

  private static Map<String, String> provision(Template template, Map<String, String> endpoints) {
    try {
      return new Provisioner(template, new Clients(new Environment(endpoints))).provision();
    } catch (SdkException e) {
      throw new IllegalStateException(
          "cannot create the queues and tables at "
              + new TreeSet<>(endpoints.values())
              + ": "
              + e.getMessage(),
          e);
    }
  }

  private void failUnlessStopping(String cause) {
    if (!stopping) {
      failure.complete(cause);
    }
  }

  private static void logTo(Path folder) {
    System.setProperty("xsr.logs", folder.toString());
    Configurator.reconfigure(URI.create("classpath:log4j2-local.xml"));
  }

  private <T extends Closeable> T own(T part) {
    parts.push(part);
    return part;
  }

  private synchronized Running running() {
    return requireNonNull(running, "the stack is not running");
  }
}
