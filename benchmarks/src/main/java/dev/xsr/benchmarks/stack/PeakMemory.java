package dev.xsr.benchmarks.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.drain.Candidate;
import dev.xsr.core.events.Event;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.PublishRequest;
import dev.xsr.core.replies.ReplyDesk;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.tokens.Role;
import dev.xsr.core.tokens.Tokens;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Each function's peak resident memory, primed, over several runs of its largest batch. */
final class PeakMemory {
  private static final int RUNS = 5;

  /** The longest post, in characters of two bytes in memory and three on the wire. */
  private static final String LONGEST = "Kettlebyte " + "請求書 ".repeat(6247);

  private PeakMemory() {}

  static void print(Bench bench) throws IOException {
    String customer =
        bench.customerWithAgent(
            "batches: {size: 200}\npoll: {via: x, dailyCap: 100000}\nreplies: {via: xquik, anyPost: true}",
            body -> {});
    Supplier<Object> fullBody =
        () ->
            StartUp.event(
                customer,
                "{\"eventType\":\"tweet.new\",\"pad\":\"%s\",\"data\":{\"id\":\"%s\",\"text\":\"%s\"}}"
                    .formatted("x".repeat(450_000), bench.newId(), LONGEST)
                    .getBytes(UTF_8));
    measure(bench, "Webhook", "a body of 500 KiB", "/statusCode", "200", fullBody);
    measure(
        bench,
        "Classifier",
        "10 posts of 25,000 characters",
        "/batchItemFailures",
        "[]",
        () ->
            sqs(
                Stream.generate(
                        () ->
                            Arrival.of(
                                customer,
                                "xquik",
                                "memory",
                                Instant.now(),
                                new Item.Posted(bench.post(LONGEST))))
                    .limit(10)));
    measure(
        bench,
        "Dispatcher",
        "a batch of 200 such posts",
        "/batchItemFailures",
        "[]",
        () ->
            sqs(
                Stream.of(
                    new Batch(
                        1,
                        customer,
                        "memory",
                        "engagement-" + bench.newId(),
                        "engagement",
                        Instant.now(),
                        Stream.generate(
                                () -> bench.store(customer, LONGEST, Instant.now()).tweetId())
                            .limit(200)
                            .toList(),
                        List.of("agent"),
                        null))));

    String token =
        new Tokens(bench.services.state(), bench.services.clock())
            .create(customer, Role.READ, null)
            .secret();
    String path = "/v1/customers/" + customer + "/events";
    measure(
        bench,
        "Api",
        "the largest page of such posts",
        "/statusCode",
        "200",
        () ->
            Map.of(
                "rawPath",
                path,
                "pathParameters",
                Map.of("proxy", path.substring(1)),
                "queryStringParameters",
                Map.of("limit", "1000", "type", "x_stream_brand_mention"),
                "headers",
                Map.of("authorization", "Bearer " + token),
                "requestContext",
                Map.of("http", Map.of("method", "GET", "path", path))));

    serve(bench, "/xquik/x/tweets", () -> Map.of("status", "success", "tweetId", "1"));
    bench.services.secrets().set(customer, "xquik-api-key", "key", Duration.ZERO);
    measure(
        bench,
        "Publisher",
        "a reply to such a post",
        "/batchItemFailures",
        "[]",
        () -> sqs(Stream.of(approval(bench, customer))));

    serve(
        bench,
        "/x/2/tweets/search/recent",
        () ->
            Map.of(
                "meta",
                Map.of(),
                "data",
                Stream.generate(() -> Map.of("id", bench.newId(), "text", LONGEST))
                    .limit(100)
                    .toList()));
    bench.services.secrets().set(customer, "x-bearer-token", "key", Duration.ZERO);
    measure(bench, "Poller", "a page of 100 such posts", "/complete", "true", Map::of);
    bench.awaitClassified();
  }

  static void drainer(Bench bench) throws IOException {
    String busy = bench.customer("");
    Bench.inParallel(10_000, () -> bench.store(busy, Bench.MENTION, Instant.now()));
    measure(bench, "Drainer", "10,000 mentions waiting", "/failed", "{}", Map::of);
    bench.services.queues().forEach(bench::awaitEmpty);
  }

  private static void measure(
      Bench bench,
      String name,
      String load,
      String pointer,
      String expected,
      Supplier<Object> event)
      throws IOException {
    FunctionSpec function = Bench.function(name + "Function");
    try (Sandbox sandbox = new Sandbox(bench, function, function.handler(), true)) {
      for (int run = 0; run < RUNS; run++) {
        JsonNode answer = sandbox.invoke(event.get()).answer();
        if (!answer.at(pointer).toString().equals(expected)) {
          throw new IllegalStateException(name + " answered " + answer);
        }
      }
      System.out.printf(
          "%-10s %4d MB of %d, with %s%n",
          name, sandbox.peakMegabytes(), function.memoryMegabytes(), load);
    }
  }

  /** An approval whose message is kept from the local stack's own publisher. */
  private static PublishRequest approval(Bench bench, String customerId) {
    Customer customer = bench.stack.customer(customerId);
    Event mention = bench.store(customerId, LONGEST, Instant.now());
    HandOffs.of(bench.services).urgent(customer, Candidate.of(mention));
    String aside = bench.services.environment().get("XSR_DLQ_REPLIES");
    ReplyDesks.of(
            new Services(
                bench.services.environment().with("XSR_QUEUE_REPLIES", aside),
                bench.services.clock()))
        .approve(new ReplyDesk.Act(customer, mention.tweetId(), "memory", null), "On it");
    return PublishRequest.of(customerId, mention.tweetId());
  }

  private static Map<String, Object> sqs(Stream<?> messages) {
    return Map.of(
        "Records",
        messages
            .map(
                message ->
                    Map.of(
                        "messageId",
                        UUID.randomUUID().toString(),
                        "receiptHandle",
                        "none",
                        "attributes",
                        Map.of(),
                        "body",
                        Json.write(message)))
            .toList());
  }

  private static void serve(Bench bench, String path, Supplier<Object> answer) {
    bench.outside.createContext(
        path,
        exchange -> {
          try (exchange) {
            byte[] body = Json.write(answer.get()).getBytes(UTF_8);
            exchange.sendResponseHeaders(200, body.length);
            exchange.getResponseBody().write(body);
          }
        });
  }
}
