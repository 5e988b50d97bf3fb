package dev.xsr.cli.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.local.LocalStack;
import dev.xsr.cli.stack.LocalConnection;
import dev.xsr.cli.stack.LocalFile;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.template.Template;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.testcontainers.localstack.LocalStackContainer;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.BillingMode;
import software.amazon.awssdk.services.dynamodb.model.TableDescription;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;

/**
 * The one real local stack that the tests of a JVM share, with no schedules. Tests keep apart by
 * each having customers of their own. With -Plocalstack, its SQS and DynamoDB are LocalStack's.
 */
public final class TestStack {
  public static final Duration PATIENCE = Duration.ofSeconds(90);

  /** Every outside party: X under /x, Xquik under /xquik, Vonage under /vonage, and receivers. */
  public static final WireMockServer OUTSIDE =
      new WireMockServer(
          WireMockConfiguration.options()
              .bindAddress("127.0.0.1")
              .dynamicPort()
              .containerThreads(50));

  public static final Path DATA = start();

  /** What a command printed, and how it ended. */
  public record Result(int exit, String out, String err) {
    public List<JsonNode> json() {
      return out.lines().map(line -> Json.tree(line.getBytes(UTF_8))).toList();
    }

    public Result ok() {
      assertThat(exit).as(err).isZero();
      return this;
    }
  }

  private TestStack() {}

  /** A fresh connection, with empty caches. */
  public static Stack stack() {
    return LocalConnection.connect(DATA);
  }

  public static LocalFile file() {
    try {
      return Json.read(Files.readString(LocalFile.in(DATA)), LocalFile.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes an empty table of the State table's shape, in the DynamoDB of {@code services}. */
  public static void copyStateTable(Services services, String name) {
    Services shared = stack().services();
    TableDescription state =
        shared
            .dynamoDb()
            .describeTable(table -> table.tableName(shared.environment().get("XSR_STATE_TABLE")))
            .table();
    DynamoDbClient client = services.dynamoDb();
    client.createTable(
        table ->
            table
                .tableName(name)
                .keySchema(state.keySchema())
                .attributeDefinitions(state.attributeDefinitions())
                .billingMode(BillingMode.PAY_PER_REQUEST));
    eventually()
        .until(
            () ->
                client.describeTable(table -> table.tableName(name)).table().tableStatus()
                    == TableStatus.ACTIVE);
  }

  /** The stack's services as they would be at another time. */
  public static Services servicesAt(Clock clock) {
    return new Services(new Environment(file().environment()), clock);
  }

  /** A real handler on services of the test's choosing, such as those behind a FaultProxy. */
  public static LocalFunction function(String logicalId, Services services) {
    return new LocalFunction(Template.read().function(logicalId), services);
  }

  public static String outsideUrl(String path) {
    return "http://127.0.0.1:" + OUTSIDE.port() + path;
  }

  /** Runs a command in this JVM against the stack. */
  public static Result xsr(String... args) {
    return xsrWithInput("", args);
  }

  public static Result xsrWithInput(String input, String... args) {
    return Commands.run(
        input,
        Stream.concat(Stream.of(args), Stream.of("--data", DATA.toString()))
            .toArray(String[]::new));
  }

  public static org.awaitility.core.ConditionFactory eventually() {
    return await()
        .atMost(PATIENCE)
        .pollDelay(Duration.ZERO)
        .pollInterval(Duration.ofMillis(100))
        .pollInSameThread();
  }

  /** Waits until the matches queue has nothing waiting or in hand. */
  public static void awaitClassified() {
    SqsQueue matches = stack().services().queue("matches");
    eventually().until(matches::depth, depth -> depth.waiting() + depth.inFlight() == 0);
  }

  /** For a test of a daily cap on the real clock: waits out the last minute of a UTC day. */
  public static void awaitRoomInTheDay() {
    eventually().until(() -> LocalTime.now(ZoneOffset.UTC).isBefore(LocalTime.of(23, 59)));
  }

  private static Path start() {
    try {
      OUTSIDE.start();
      XRequests.listenTo(OUTSIDE);
      Path data =
          Files.createTempDirectory(
              Files.createDirectories(Path.of("target").toAbsolutePath()), "stack");
      URI external = localStackEndpoint();
      LocalStack stack =
          new LocalStack(
              new LocalStack.Options(
                  data,
                  0,
                  false,
                  external,
                  external,
                  Map.of(
                      "XSR_X_API_URL",
                      outsideUrl("/x"),
                      "XSR_XQUIK_API_URL",
                      outsideUrl("/xquik"),
                      "XSR_VONAGE_API_URL",
                      outsideUrl("/vonage"),
                      // On a busy machine a call can stall, and the SDK would then make it twice.
                      "XSR_CALL_SECONDS",
                      "120",
                      "XSR_SSM_ENDPOINT",
                      new ParameterStore().start(),
                      "XSR_EVENTBRIDGE_ENDPOINT",
                      outsideUrl("/eventbridge"))));
      Runtime.getRuntime().addShutdownHook(new Thread(stack::close));
      stack.start(new PrintWriter(Writer.nullWriter()));
      stack.announce();
      return data;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static URI localStackEndpoint() {
    String image = System.getProperty("xsr.localstack");
    if (image == null) {
      return null;
    }
    LocalStackContainer container =
        new LocalStackContainer(image)
            .withServices("sqs", "dynamodb")
            .withEnv("SQS_ENDPOINT_STRATEGY", "dynamic");
    container.start();
    return container.getEndpoint();
  }
}
