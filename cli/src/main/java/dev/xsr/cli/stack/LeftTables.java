package dev.xsr.cli.stack;

import dev.xsr.aws.Clients;
import dev.xsr.cli.template.Template;
import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.core.waiters.WaiterOverrideConfiguration;
import software.amazon.awssdk.retries.api.BackoffStrategy;
import software.amazon.awssdk.services.cloudformation.CloudFormationClient;
import software.amazon.awssdk.services.cloudformation.model.ChangeSetType;
import software.amazon.awssdk.services.cloudformation.model.CloudFormationException;
import software.amazon.awssdk.services.cloudformation.model.DescribeChangeSetRequest;
import software.amazon.awssdk.services.cloudformation.model.DescribeStacksRequest;
import software.amazon.awssdk.services.cloudformation.model.ResourceToImport;
import software.amazon.awssdk.services.cloudformation.model.StackStatus;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;

/** The tables that a deleted stack left behind, and the way into a new stack for them. */
@Internal
public final class LeftTables {
  private static final String TABLE = "AWS::DynamoDB::Table";
  private static final WaiterOverrideConfiguration TEN_MINUTES =
      WaiterOverrideConfiguration.builder()
          .backoffStrategyV2(BackoffStrategy.fixedDelayWithoutJitter(Duration.ofSeconds(2)))
          .maxAttempts(300)
          .build();

  private final Clients clients;
  private final String stack;
  private final Template template = Template.read();

  public LeftTables(Clients clients, String stack) {
    this.clients = clients;
    this.stack = stack;
  }

  /** For each table of the template, those that a stack of this name has made and that exist. */
  public Map<String, List<String>> byLogicalId() {
    try (DynamoDbClient dynamoDb = clients.build(DynamoDbClient.builder(), "DYNAMODB")) {
      List<String> all = dynamoDb.listTablesPaginator().tableNames().stream().toList();
      Map<String, List<String>> found = new LinkedHashMap<>();
      for (String id : template.resources(TABLE).keySet()) {
        String generated = Pattern.quote(stack + "-" + id + "-") + "[0-9A-Z]+";
        found.put(id, all.stream().filter(name -> name.matches(generated)).toList());
      }
      return found;
    }
  }

  /**
   * Creates the stack with nothing in it but the tables, which the next deployment then keeps.
   *
   * @param chosen names by logical id, needed where there is not exactly one candidate
   * @return the names of the tables, by logical id
   */
  public Map<String, String> adopt(Map<String, String> chosen) {
    try (CloudFormationClient stacks =
        clients.build(CloudFormationClient.builder(), "CLOUDFORMATION")) {
      if (exists(stacks)) {
        throw new IllegalArgumentException(
            "the stack "
                + stack
                + " exists; only a new stack can take tables back, so delete it first or give another name");
      }
      Map<String, String> tables = choose(chosen);
      String changeSet = propose(stacks, tables);
      DescribeChangeSetRequest proposed =
          DescribeChangeSetRequest.builder().changeSetName(changeSet).build();
      try {
        stacks.waiter().waitUntilChangeSetCreateComplete(proposed, TEN_MINUTES);
      } catch (SdkClientException e) {
        throw new IllegalStateException(
            "CloudFormation will not import the tables: "
                + stacks.describeChangeSet(proposed).statusReason(),
            e);
      }
      stacks.executeChangeSet(execute -> execute.changeSetName(changeSet));
      try {
        stacks
            .waiter()
            .waitUntilStackImportComplete(
                DescribeStacksRequest.builder().stackName(stack).build(), TEN_MINUTES);
      } catch (SdkClientException e) {
        throw new IllegalStateException(
            "the import did not finish, and the tables are as they were; the events of the stack "
                + stack
                + " say why",
            e);
      }
      return tables;
    }
  }

  // An attempt that got no further than its change set leaves an empty stack in review.
  private boolean exists(CloudFormationClient stacks) {
    try {
      return stacks
              .describeStacks(describe -> describe.stackName(stack))
              .stacks()
              .get(0)
              .stackStatus()
          != StackStatus.REVIEW_IN_PROGRESS;
    } catch (CloudFormationException e) {
      if ("ValidationError".equals(e.awsErrorDetails().errorCode())) {
        return false;
      }
      throw e;
    }
  }

  private Map<String, String> choose(Map<String, String> chosen) {
    Map<String, List<String>> candidates = byLogicalId();
    if (!candidates.keySet().containsAll(chosen.keySet())) {
      throw new IllegalArgumentException(
          "the tables are " + String.join(" and ", candidates.keySet()));
    }
    Map<String, String> tables = new LinkedHashMap<>();
    candidates.forEach(
        (id, names) -> {
          if (!chosen.containsKey(id) && names.size() != 1) {
            throw new IllegalArgumentException(
                "stacks called %s left %s as %s; name one with --table %3$s=NAME"
                    .formatted(
                        stack, names.isEmpty() ? "no table" : String.join(" and ", names), id));
          }
          tables.put(id, chosen.containsKey(id) ? chosen.get(id) : names.get(0));
        });
    return tables;
  }

  private String propose(CloudFormationClient stacks, Map<String, String> tables) {
    Map<String, Object> resources = new LinkedHashMap<>();
    template
        .resources(TABLE)
        .forEach(
            (id, properties) ->
                resources.put(
                    id,
                    Map.of(
                        "Type",
                        TABLE,
                        "DeletionPolicy",
                        "Retain",
                        "UpdateReplacePolicy",
                        "Retain",
                        "Properties",
                        properties)));
    return stacks
        .createChangeSet(
            create ->
                create
                    .stackName(stack)
                    .changeSetName("adopt-" + System.currentTimeMillis())
                    .changeSetType(ChangeSetType.IMPORT)
                    .templateBody(Json.write(Map.of("Resources", resources)))
                    .resourcesToImport(
                        tables.entrySet().stream()
                            .map(
                                table ->
                                    ResourceToImport.builder()
                                        .resourceType(TABLE)
                                        .logicalResourceId(table.getKey())
                                        .resourceIdentifier(Map.of("TableName", table.getValue()))
                                        .build())
                            .toList()))
        .id();
  }
}
