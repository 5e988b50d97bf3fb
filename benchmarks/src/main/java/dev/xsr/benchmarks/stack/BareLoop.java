package dev.xsr.benchmarks.stack;

import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.model.DeleteMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.Message;

/**
 * The baseline: the router's SQS and DynamoDB calls, with bodies of the same size, and nothing
 * else.
 */
final class BareLoop implements AutoCloseable {
  final SqsQueue queue;

  private final SqsClient sqs;
  private final DynamoDbClient dynamoDb;
  private final String table;
  private final String body;
  private final Map<String, AttributeValue> row;
  private final AtomicLong numbers = new AtomicLong(System.nanoTime());
  private volatile boolean closed;

  BareLoop(Bench bench) {
    sqs = bench.services.sqs();
    dynamoDb = bench.services.dynamoDb();
    table = bench.services.environment().get("XSR_EVENTS_TABLE");
    String url = sqs.createQueue(create -> create.queueName("bare" + bench.newId())).queueUrl();
    queue = new SqsQueue(() -> sqs, "bare", url, url);
    String customer = bench.customer("");
    Post post = bench.post(Bench.NOISE);
    body =
        Json.write(
            Arrival.of(
                customer,
                "xquik",
                UUID.randomUUID().toString(),
                Instant.now(),
                new Item.Posted(post)));
    bench.overHttp(customer, post).run();
    bench.awaitClassified();
    row =
        dynamoDb
            .getItem(
                get ->
                    get.tableName(table)
                        .key(
                            Map.of(
                                "pk",
                                AttributeValue.fromS(customer + "#" + post.id()),
                                "sk",
                                AttributeValue.fromS("match"))))
            .item();
  }

  void send() {
    sqs.sendMessage(send -> send.queueUrl(queue.url()).messageBody(body).messageGroupId("bare"));
  }

  /** Starts consumers that wait for their batches to fill, as the local stack's do. */
  void consume() {
    Executor workers = Executors.newCachedThreadPool();
    new Thread(
            () -> {
              while (!closed) {
                List<Message> batch =
                    sqs.receiveMessage(
                            receive ->
                                receive
                                    .queueUrl(queue.url())
                                    .maxNumberOfMessages(10)
                                    .waitTimeSeconds(1)
                                    .visibilityTimeout(60))
                        .messages();
                if (!batch.isEmpty()) {
                  workers.execute(() -> store(batch));
                }
                LockSupport.parkNanos(batch.size() < 10 ? Duration.ofMillis(25).toNanos() : 0);
              }
            })
        .start();
  }

  private void store(List<Message> batch) {
    for (Message unused : batch) {
      Map<String, AttributeValue> item = new HashMap<>(row);
      item.put("pk", AttributeValue.fromS("bare#" + numbers.incrementAndGet()));
      item.put("feed", AttributeValue.fromS("bare#x_stream_noise"));
      dynamoDb.putItem(
          put -> put.tableName(table).item(item).conditionExpression("attribute_not_exists(pk)"));
    }
    sqs.deleteMessageBatch(
        delete ->
            delete
                .queueUrl(queue.url())
                .entries(
                    batch.stream()
                        .map(
                            message ->
                                DeleteMessageBatchRequestEntry.builder()
                                    .id(message.messageId())
                                    .receiptHandle(message.receiptHandle())
                                    .build())
                        .toList()));
  }

  @Override
  public void close() {
    closed = true;
  }
}
