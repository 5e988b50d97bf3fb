package dev.xsr.cli.rehearsal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.cli.template.Template;
import dev.xsr.core.json.Json;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import software.amazon.awssdk.core.SdkBytes;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.StackResourceSummary;
import software.amazon.awssdk.services.cloudformation.model.TemplateStage;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.scheduler.SchedulerClient;
import software.amazon.awssdk.services.scheduler.model.Target;
import software.amazon.awssdk.services.sqs.SqsClient;

/** What scripts/rehearse does: a stack's life, from its first deployment to its successor. */
public final class Rehearsal {
  private static final String STACK = "rehearsal";
  private static final String TABLE = "AWS::DynamoDB::Table";
  private static final String QUEUE = "AWS::SQS::Queue";
  private static final String ALIAS = "AWS::Lambda::Alias";
  private static final String CUSTOMER =
      """
      id: acme
      brand: {handles: [acme]}
      sources: [{id: xquik, scheme: xquik}]
      destinations: [{id: bus, kind: eventbridge, bus: default}]
      """;

  private final Instant started = Instant.now();
  private final Path home = Template.home();
  private final Map<Path, Path> templates = new HashMap<>();
  private final Path work;
  private final Emulator emulator;
  private final DeployedFunctions functions;
  private final CloudFormationClient stacks;
  private final LambdaClient lambda;
  private String token = "";

  private Rehearsal(Path work) throws IOException {
    this.work = work;
    emulator = new Emulator(work);
    functions = new DeployedFunctions(emulator, work);
    stacks = emulator.client(CloudFormationClient.builder());
    lambda = emulator.client(LambdaClient.builder());
  }

  /** The argument is the checkout to deploy first. */
  public static void main(String[] args) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () ->
                    ProcessHandle.current().descendants().forEach(ProcessHandle::destroyForcibly)));
    Path work = Template.home().resolve("cli/target/rehearsal");
    try {
      new Rehearsal(Files.createDirectories(work)).run(Path.of(args[0]));
      System.exit(0);
    } catch (AssertionError | IOException | RuntimeException e) {
      System.err.println("The rehearsal failed: " + e + "\nThe logs are in " + work);
      System.exit(1);
    }
  }

  private void run(Path first) throws IOException {
    try (emulator;
        functions) {
      deploy(first, "MatchAttempts=8");
      say("taking a post through");
      functions.start(physical(ALIAS));
      xsr(first, CUSTOMER, "customer", "apply", "-");
      xsr(first, "rehearsed", "secret", "set", "acme", "xquik");
      token = xsr(first, "", "token", "create", "acme", "--role", "read").strip();
      takeThrough(first, "2105000000000000001");

      update();
      say("invoking each schedule");
      fireSchedules();
      say("taking another post through");
      takeThrough(home, "2105000000000000002");
      assertThat(steps("2105000000000000001")).containsOnlyOnce("x_stream_consumed");
      say("asking the doctor");
      askDoctor();

      say("deleting");
      List<String> tables = physical(TABLE);
      delete(tables);
      say("taking the tables back");
      xsr(home, "", "adopt");
      deploy(home, "MatchAttempts=8");
      assertThat(physical(TABLE)).isEqualTo(tables);
      assertThat(xsr(home, "", "events", "acme", "--json"))
          .contains("2105000000000000001", "2105000000000000002");
      delete(tables);
      say("passed");
    }
  }

  private void deploy(Path checkout, String parameter) throws IOException {
    if (!templates.containsKey(checkout)) {
      say("building " + checkout);
      Path built = work.resolve("build-" + templates.size()).resolve("build");
      sam(checkout, "build", "--build-dir", built.toString());
      templates.put(
          checkout,
          EmulatedTemplate.write(built.resolve("template.yaml"), emulator.url(), functions.url()));
    }
    emulator.awaitReady();
    say("deploying");
    sam(
        checkout,
        "deploy",
        "--stack-name",
        STACK,
        "--no-confirm-changeset",
        "--config-file",
        checkout.resolve("samconfig.toml").toString(),
        "--template-file",
        templates.get(checkout).toString(),
        "--parameter-overrides",
        parameter);
  }

  private void takeThrough(Path checkout, String id) throws IOException {
    xsr(checkout, "", "send", "acme", "--id", id, "--text", "@acme has a new reports page");
    awaitStep(id, "x_stream_brand_mention");
    xsr(checkout, "", "drain");
    awaitStep(id, "x_stream_delivered");
  }

  private void update() throws IOException {
    List<String> stores =
        Stream.concat(physical(TABLE).stream(), physical(QUEUE).stream()).toList();
    functions.stop();
    deploy(home, "MatchAttempts=9");
    transformed().check();
    assertThat(Stream.concat(physical(TABLE).stream(), physical(QUEUE).stream()))
        .as("the tables and queues, none of which may be replaced")
        .containsAll(stores);
    for (String alias : physical(ALIAS)) {
      assertThat(
              lambda
                  .getFunctionConfiguration(get -> get.functionName(alias))
                  .environment()
                  .variables())
          .as("the variables of " + alias)
          .containsEntry("XSR_MATCH_ATTEMPTS", "9");
    }
    functions.start(physical(ALIAS));
  }

  private void fireSchedules() throws IOException {
    SchedulerClient scheduler = emulator.client(SchedulerClient.builder());
    List<Target> targets =
        scheduler.listSchedules(list -> {}).schedules().stream()
            .map(schedule -> scheduler.getSchedule(get -> get.name(schedule.name())).target())
            .toList();
    assertThat(targets)
        .as("the account's schedules, each of which must fire once")
        .map(target -> target.arn() + " " + target.input())
        .doesNotHaveDuplicates()
        .hasSize(transformed().schedules());
    for (Target target : targets) {
      String error =
          lambda
              .invoke(
                  invoke ->
                      invoke
                          .functionName(target.arn())
                          .payload(SdkBytes.fromUtf8String(target.input())))
              .functionError();
      functions.check();
      assertThat(error).as(target.arn()).isNull();
    }
  }

  private void askDoctor() throws IOException {
    String mapping = physical("AWS::Lambda::EventSourceMapping").get(0);
    lambda.updateEventSourceMapping(update -> update.uuid(mapping).enabled(false));

    assertThat(
            emulator
                .run(home, "", 1, "./xsr", "doctor", "--json", "--stack", STACK)
                .lines()
                .map(line -> Json.tree(line.getBytes(UTF_8)))
                .filter(finding -> !finding.path("result").asText().equals("ok")))
        .as(
            "what the doctor finds, with a mapping off, nobody to get alarms, and deleted posts kept")
        .map(finding -> finding.path("result").asText() + " " + finding.path("check").asText())
        .containsExactly("failed mappings", "failed alarms", "warning traffic");
  }

  private void delete(List<String> tables) throws IOException {
    functions.check();
    functions.stop();
    stacks.deleteStack(delete -> delete.stackName(STACK));
    await()
        .atMost(Duration.ofMinutes(2))
        .until(
            () ->
                stacks.describeStacks().stacks().stream()
                    .noneMatch(stack -> stack.stackName().equals(STACK)));
    assertThat(emulator.client(DynamoDbClient.builder()).listTables().tableNames())
        .containsExactlyInAnyOrderElementsOf(tables);
    assertThat(emulator.client(SqsClient.builder()).listQueues().queueUrls()).isEmpty();
    assertThat(emulator.client(SchedulerClient.builder()).listSchedules(list -> {}).schedules())
        .isEmpty();
    assertThat(lambda.listFunctions().functions()).isEmpty();
  }

  private void awaitStep(String id, String type) {
    await(type)
        .atMost(Duration.ofMinutes(2))
        .pollInterval(Duration.ofMillis(500))
        .pollInSameThread()
        .until(
            () -> {
              functions.check();
              return steps(id).contains(type);
            });
  }

  /** The types of a post's events, as the deployed API tells them. */
  private List<String> steps(String id) throws IOException {
    String url = output("Url");
    assertThat(url).startsWith(emulator.url() + "/");
    URLConnection connection =
        URI.create(url + "/v1/customers/acme/tweets/" + id).toURL().openConnection();
    connection.setRequestProperty("Authorization", "Bearer " + token);
    try (InputStream in = connection.getInputStream()) {
      return Json.tree(in.readAllBytes()).findValuesAsText("type");
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  private String output(String key) {
    return stacks
        .describeStacks(describe -> describe.stackName(STACK))
        .stacks()
        .get(0)
        .outputs()
        .stream()
        .filter(output -> output.outputKey().equals(key))
        .findFirst()
        .orElseThrow()
        .outputValue();
  }

  private Transformed transformed() {
    JsonNode root =
        Json.tree(
            stacks
                .getTemplate(get -> get.stackName(STACK).templateStage(TemplateStage.PROCESSED))
                .templateBody()
                .getBytes(UTF_8));
    return new Transformed(root);
  }

  private List<String> physical(String type) {
    return stacks
        .listStackResourcesPaginator(list -> list.stackName(STACK))
        .stackResourceSummaries()
        .stream()
        .filter(resource -> resource.resourceType().equals(type))
        .map(StackResourceSummary::physicalResourceId)
        .sorted()
        .toList();
  }

  private void sam(Path checkout, String... args) throws IOException {
    emulator.run(
        checkout,
        "",
        0,
        Stream.concat(Stream.of(home.resolve("scripts/sam").toString()), Stream.of(args))
            .toArray(String[]::new));
  }

  // If it fails because a function was denied a call, that is the cause to show.
  private String xsr(Path checkout, String input, String... args) throws IOException {
    try {
      return emulator.run(
          checkout,
          input,
          0,
          Stream.of(Stream.of("./xsr"), Stream.of(args), Stream.of("--stack", STACK))
              .flatMap(part -> part)
              .toArray(String[]::new));
    } finally {
      functions.check();
    }
  }

  private void say(String step) {
    System.out.printf("%4d s  %s%n", Duration.between(started, Instant.now()).toSeconds(), step);
  }
}
