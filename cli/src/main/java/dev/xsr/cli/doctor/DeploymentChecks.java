package dev.xsr.cli.doctor;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Clients;
import dev.xsr.aws.Lazy;
import dev.xsr.aws.Services;
import dev.xsr.cli.stack.LeftTables;
import dev.xsr.cli.terminal.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.StackResourceSummary;
import software.amazon.awssdk.services.lambda.LambdaClient;
import software.amazon.awssdk.services.lambda.model.GetEventSourceMappingResponse;
import software.amazon.awssdk.services.lambda.model.State;
import software.amazon.awssdk.services.scheduler.SchedulerClient;
import software.amazon.awssdk.services.scheduler.model.ScheduleState;
import software.amazon.awssdk.services.sns.SnsClient;
import software.amazon.awssdk.services.sns.model.Subscription;

/** What can be wrong only on AWS. It checks what the stack holds, whichever release made it. */
final class DeploymentChecks {
  private static final String MAPPING = "AWS::Lambda::EventSourceMapping";

  /** Executions that the queues must leave for the webhook and the API. */
  private static final int HEADROOM = 2;

  private final Services services;
  private final Clients clients;
  private final String stack;
  private final CloudFormationClient stacks;
  private final LambdaClient lambda;
  private final Lazy<List<StackResourceSummary>> resources = new Lazy<>(this::listResources);

  DeploymentChecks(Services services) {
    this.services = services;
    this.clients = services.clients();
    this.stack = services.environment().get("XSR_STACK");
    this.stacks = clients.build(CloudFormationClient.builder(), "CLOUDFORMATION");
    this.lambda = clients.build(LambdaClient.builder(), "LAMBDA");
  }

  List<Finding> all() {
    List<Finding> all = new ArrayList<>();
    all.addAll(Finding.of("deployment", "The last one completed.", this::deployment));
    all.addAll(Finding.of("quota", () -> List.of(quota())));
    all.addAll(
        Finding.of(
            "functions", "All can be invoked.", () -> each("AWS::Lambda::Alias", this::function)));
    all.addAll(
        Finding.of(
            "mappings", "Every queue feeds its function.", () -> each(MAPPING, this::mapping)));
    all.addAll(Finding.of("schedules", "All are enabled.", this::schedules));
    all.addAll(
        Finding.of(
            "alarms",
            "They reach a confirmed subscriber.",
            () -> each("AWS::SNS::Topic", this::topic)));
    all.addAll(Finding.of("tables", "No earlier stack of this name left any.", this::leftTables));
    return all;
  }

  private List<Finding> deployment() {
    String status =
        stacks
            .describeStacks(describe -> describe.stackName(stack))
            .stacks()
            .get(0)
            .stackStatusAsString();
    if (status.matches("(CREATE|UPDATE)_COMPLETE")) {
      return List.of();
    }
    String message = "The stack is " + status + ".";
    String fix = "Its events in CloudFormation say why. Mend that, and run 'sam deploy' again.";
    return List.of(
        status.endsWith("FAILED")
            ? Finding.failed("deployment", message, fix)
            : Finding.warning(
                "deployment",
                message,
                status.endsWith("PROGRESS") ? "Check again when it has finished." : fix));
  }

  // The queues that help a run are left out: they stay empty until there are many customers.
  private Finding quota() {
    int quota = lambda.getAccountSettings().accountLimit().unreservedConcurrentExecutions();
    List<String> queues =
        services.queues().stream().map(queue -> queue.url().replaceFirst(".*/", "")).toList();
    int workers =
        ofType(MAPPING).stream()
            .map(this::describeMapping)
            .filter(mapping -> queues.contains(mapping.eventSourceArn().replaceFirst(".*:", "")))
            .mapToInt(
                mapping ->
                    mapping.scalingConfig() == null
                        ? quota
                        : requireNonNullElse(mapping.scalingConfig().maximumConcurrency(), quota))
            .sum();
    String message =
        "The account may run %s at once, and the queues may take %d."
            .formatted(Words.count(quota, "function"), workers);
    return quota >= workers + HEADROOM
        ? Finding.ok("quota", message)
        : Finding.failed(
            "quota",
            message + " A backlog would throttle the webhook.",
            "In Service Quotas, ask for 1,000 concurrent executions of Lambda. Until then, run "
                + "'sam deploy --parameter-overrides SmallQuota=true'.");
  }

  private Optional<Finding> function(StackResourceSummary alias) {
    String arn = alias.physicalResourceId();
    String name = arn.replaceFirst(".*:function:([^:]+).*", "$1");
    if (Integer.valueOf(0)
        .equals(
            lambda
                .getFunctionConcurrency(get -> get.functionName(name))
                .reservedConcurrentExecutions())) {
      return Optional.of(
          Finding.failed(
              "functions",
              name + " is throttled: its reserved concurrency is 0.",
              "Run 'aws lambda delete-function-concurrency --function-name " + name + "'."));
    }
    State state = lambda.getFunctionConfiguration(get -> get.functionName(arn)).state();
    return state == State.ACTIVE
        ? Optional.empty()
        : Optional.of(
            Finding.failed(
                "functions",
                name + " is " + state + ", and fails its next call.",
                "A call makes Lambda take a new snapshot, within minutes. If that fails, its log says why."));
  }

  private Optional<Finding> mapping(StackResourceSummary resource) {
    String state = describeMapping(resource).state();
    return state.matches("Enabled|Enabling|Creating|Updating")
        ? Optional.empty()
        : Optional.of(
            Finding.failed(
                "mappings",
                resource.logicalResourceId() + " is " + state + ", so its queue only fills.",
                "Run 'aws lambda update-event-source-mapping --enabled --uuid "
                    + resource.physicalResourceId()
                    + "'."));
  }

  private List<Finding> schedules() {
    SchedulerClient scheduler = clients.build(SchedulerClient.builder(), "SCHEDULER");
    return each(
        "AWS::Scheduler::Schedule",
        resource ->
            scheduler.getSchedule(get -> get.name(resource.physicalResourceId())).state()
                    == ScheduleState.ENABLED
                ? Optional.empty()
                : Optional.of(
                    Finding.failed(
                        "schedules",
                        resource.logicalResourceId() + " is disabled.",
                        "Enable " + resource.physicalResourceId() + " in EventBridge Scheduler.")));
  }

  private Optional<Finding> topic(StackResourceSummary topic) {
    List<Subscription> subscriptions =
        clients
            .build(SnsClient.builder(), "SNS")
            .listSubscriptionsByTopicPaginator(list -> list.topicArn(topic.physicalResourceId()))
            .subscriptions()
            .stream()
            .toList();
    // Until it is confirmed, and after it is ended, a subscription has a word in place of an ARN.
    if (subscriptions.stream().anyMatch(each -> each.subscriptionArn().startsWith("arn:"))) {
      return Optional.empty();
    }
    return Optional.of(
        subscriptions.stream()
            .filter(each -> each.subscriptionArn().equals("PendingConfirmation"))
            .findFirst()
            .map(
                pending ->
                    Finding.failed(
                        "alarms",
                        "They reach no one: " + pending.endpoint() + " has not confirmed.",
                        "Follow the link in the mail from AWS Notifications. SNS's console can send it again."))
            .orElse(
                Finding.failed(
                    "alarms",
                    "They reach no one: the topic has no subscriber.",
                    "Subscribe to "
                        + topic.physicalResourceId()
                        + ", or deploy with a new AlarmEmail. Then confirm the mail.")));
  }

  private List<Finding> leftTables() {
    List<String> own =
        ofType("AWS::DynamoDB::Table").stream()
            .map(StackResourceSummary::physicalResourceId)
            .toList();
    return new LeftTables(clients, stack)
        .byLogicalId().values().stream()
            .flatMap(List::stream)
            .filter(table -> !own.contains(table))
            .map(
                table ->
                    Finding.warning(
                        "tables",
                        "An earlier stack left "
                            + table
                            + ". It is billed, and nothing in it is erased.",
                        "Delete it, or delete this stack and take it back with 'xsr adopt'."))
            .toList();
  }

  private List<Finding> each(String type, Function<StackResourceSummary, Optional<Finding>> check) {
    List<Finding> found = new ArrayList<>();
    for (StackResourceSummary resource : ofType(type)) {
      try {
        check.apply(resource).ifPresent(found::add);
      } catch (AwsServiceException e) {
        if (e.statusCode() != 404) {
          throw e;
        }
        found.add(
            Finding.failed(
                "deployment",
                resource.logicalResourceId() + " was deleted outside CloudFormation.",
                "Deploy once without it in template.yaml, and then with it."));
      }
    }
    return found;
  }

  private GetEventSourceMappingResponse describeMapping(StackResourceSummary resource) {
    return lambda.getEventSourceMapping(get -> get.uuid(resource.physicalResourceId()));
  }

  private List<StackResourceSummary> ofType(String type) {
    List<StackResourceSummary> found =
        resources.get().stream().filter(each -> each.resourceType().equals(type)).toList();
    if (found.isEmpty()) {
      throw new IllegalStateException("the stack lists no " + type);
    }
    return found;
  }

  private List<StackResourceSummary> listResources() {
    return stacks
        .listStackResourcesPaginator(list -> list.stackName(stack))
        .stackResourceSummaries()
        .stream()
        .toList();
  }
}
