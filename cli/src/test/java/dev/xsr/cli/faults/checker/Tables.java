package dev.xsr.cli.faults.checker;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import software.amazon.awssdk.services.dynamodb.DynamoDbClient;
import software.amazon.awssdk.services.dynamodb.model.AttributeValue;
import software.amazon.awssdk.services.sqs.SqsClient;

/** A stack's tables and dead letters, read without any of the product's code. */
record Tables(DynamoDbClient dynamoDb, SqsClient sqs, String stack) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** A row of the events table. */
  record Row(
      String customer, String postId, String step, String type, String createdAt, String details) {
    String key() {
      return customer + "/" + postId + " " + step;
    }

    JsonNode field(String name) {
      return json(details).path(name);
    }
  }

  /** A row of the State table, with all its attributes as text. */
  record State(String partition, String name, Map<String, String> attributes) {
    /** Empty for a row that all customers share. */
    String customer() {
      return partition.contains("#") ? partition.split("#", 3)[1] : "";
    }
  }

  List<Row> events() {
    return scan("EventsTable")
        .map(
            item ->
                new Row(
                    item.get("customerId").s(),
                    item.get("pk").s().split("#", 2)[1],
                    item.get("sk").s(),
                    item.get("type").s(),
                    item.get("createdAt").s(),
                    item.get("details").s()))
        .toList();
  }

  List<State> state() {
    return scan("StateTable")
        .map(
            item ->
                new State(
                    item.get("pk").s(),
                    item.get("sk").s(),
                    item.entrySet().stream()
                        .collect(
                            Collectors.toMap(Map.Entry::getKey, each -> text(each.getValue())))))
        .toList();
  }

  /** Each dead letter that has a reason, then any original bytes. Reading deletes them. */
  List<String> deadLetters() {
    String url = sqs.getQueueUrl(get -> get.queueName(stack + "-MatchesDeadLetters")).queueUrl();
    return Stream.generate(
            () ->
                sqs.receiveMessage(
                        receive ->
                            receive
                                .queueUrl(url)
                                .maxNumberOfMessages(10)
                                .visibilityTimeout(3600)
                                .messageAttributeNames("reason"))
                    .messages())
        .takeWhile(batch -> !batch.isEmpty())
        .flatMap(List::stream)
        .peek(
            letter ->
                sqs.deleteMessage(
                    delete -> delete.queueUrl(url).receiptHandle(letter.receiptHandle())))
        .filter(letter -> letter.messageAttributes().containsKey("reason"))
        .map(
            letter ->
                letter.body()
                    + new String(
                        Base64.getDecoder()
                            .decode(json(letter.body()).at("/item/bodyBase64").asText()),
                        UTF_8))
        .toList();
  }

  private Stream<Map<String, AttributeValue>> scan(String table) {
    return dynamoDb
        .scanPaginator(scan -> scan.tableName(stack + "-" + table).consistentRead(true))
        .items()
        .stream();
  }

  private static String text(AttributeValue value) {
    if (value.b() == null) {
      return value.s() != null ? value.s() : value.n() != null ? value.n() : value.toString();
    }
    try (InputStream in = new GZIPInputStream(value.b().asInputStream())) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode json(String text) {
    try {
      return JSON.readTree(text);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
