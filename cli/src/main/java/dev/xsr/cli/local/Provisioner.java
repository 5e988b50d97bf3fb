package dev.xsr.cli.local;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Clients;
import dev.xsr.cli.template.Template;
import dev.xsr.core.json.Json;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeDefinition;
import software.amazon.awssdk.services.dynamodb.model.CreateTableRequest;
import software.amazon.awssdk.services.dynamodb.model.GlobalSecondaryIndex;
import software.amazon.awssdk.services.dynamodb.model.KeySchemaElement;
import software.amazon.awssdk.services.dynamodb.model.ResourceNotFoundException;
import software.amazon.awssdk.services.dynamodb.model.TableStatus;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import software.amazon.awssdk.services.sqs.model.QueueDoesNotExistException;

/** Creates the template's tables and queues where they are missing, as CloudFormation would. */
final class Provisioner {
  /** Starts every name, so that two stacks can share one outside SQS or DynamoDB. */
  private static final String STACK = System.getenv().getOrDefault("XSR_STACK", "xsr-local");

  private final Template template;
  private final SqsClient sqs;
  private final DynamoDbClient dynamoDb;
  private final Map<String, String> references = new HashMap<>(Map.of("AWS::StackName", STACK));

  Provisioner(Template template, Clients clients) {
    this.template = template;
    this.sqs = clients.build(SqsClient.builder(), "SQS");
    this.dynamoDb = clients.build(DynamoDbClient.builder(), "DYNAMODB");
  }

  /** Returns what {@code !Ref} gives for each resource: a table's name, a queue's URL. */
  Map<String, String> provision() {
    template.resources("AWS::DynamoDB::Table").forEach(this::table);
    template.resources("AWS::SQS::Queue").entrySet().stream()
        .sorted(Comparator.comparing(queue -> queue.getValue().has("RedrivePolicy")))
        .forEach(queue -> queue(queue.getKey(), queue.getValue()));
    return references;
  }

  private void table(String id, JsonNode properties) {
    String name = STACK + "-" + id;
    references.put(id, name);
    CreateTableRequest.Builder table =
        CreateTableRequest.builder()
            .tableName(name)
            .billingMode(properties.path("BillingMode").asText())
            .keySchema(keys(properties))
            .attributeDefinitions(
                properties
                    .path("AttributeDefinitions")
                    .valueStream()
                    .map(
                        each ->
                            AttributeDefinition.builder()
                                .attributeName(each.path("AttributeName").asText())
                                .attributeType(each.path("AttributeType").asText())
                                .build())
                    .toList());
    if (properties.has("GlobalSecondaryIndexes")) {
      table.globalSecondaryIndexes(
          properties
              .get("GlobalSecondaryIndexes")
              .valueStream()
              .map(
                  index ->
                      GlobalSecondaryIndex.builder()
                          .indexName(index.path("IndexName").asText())
                          .keySchema(keys(index))
                          .projection(
                              projection ->
                                  projection.projectionType(
                                      index.at("/Projection/ProjectionType").asText()))
                          .build())
              .toList());
    }
    if (status(name) == null) {
      dynamoDb.createTable(table.build());
    }
    for (int waits = 0; status(name) != TableStatus.ACTIVE; waits++) {
      if (waits == 600) {
        throw new IllegalStateException("the table " + name + " is still " + status(name));
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  private @Nullable TableStatus status(String table) {
    try {
      return dynamoDb.describeTable(describe -> describe.tableName(table)).table().tableStatus();
    } catch (ResourceNotFoundException e) {
      return null;
    }
  }

  private static List<KeySchemaElement> keys(JsonNode keyed) {
    return keyed
        .path("KeySchema")
        .valueStream()
        .map(
            key ->
                KeySchemaElement.builder()
                    .attributeName(key.path("AttributeName").asText())
                    .keyType(key.path("KeyType").asText())
                    .build())
        .toList();
  }

  private void queue(String id, JsonNode properties) {
    String url = existingOrNew(STACK + "-" + id);
    references.put(id, url);
    JsonNode redrive = properties.path("RedrivePolicy");
    if (!redrive.isMissingNode()) {
      String deadLetters = template.resolve(redrive.path("deadLetterTargetArn"), references);
      String arn =
          requireNonNull(
              sqs.getQueueAttributes(
                      get -> get.queueUrl(deadLetters).attributeNames(QueueAttributeName.QUEUE_ARN))
                  .attributes()
                  .get(QueueAttributeName.QUEUE_ARN));
      String policy =
          Json.write(
              Map.of(
                  "deadLetterTargetArn",
                  arn,
                  "maxReceiveCount",
                  template.resolve(redrive.path("maxReceiveCount"), references)));
      sqs.setQueueAttributes(
          set -> set.queueUrl(url).attributes(Map.of(QueueAttributeName.REDRIVE_POLICY, policy)));
    }
  }

  private String existingOrNew(String name) {
    try {
      return sqs.getQueueUrl(get -> get.queueName(name)).queueUrl();
    } catch (QueueDoesNotExistException e) {
      return sqs.createQueue(create -> create.queueName(name)).queueUrl();
    }
  }
}
