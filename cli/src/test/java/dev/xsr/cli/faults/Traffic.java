package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.faults.checker.Evidence;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.Source;
import dev.xsr.core.json.Json;
import dev.xsr.providers.signatures.Signature;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * A provider that retries until it is answered 2xx, and the people and agents who work the replies.
 */
final class Traffic {
  private static final List<String> TEXTS =
      List.of(
          "@kettlebyte has a new reports page",
          "@kettlebyte you lost my export and I am still waiting",
          "Looking for an invoicing tool",
          "Potware raises its prices",
          "Put the kettle on ☕",
          "Nothing to see",
          "A quiet day",
          "Lunch, at last");

  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Evidence evidence;
  private final String url;
  private final Map<String, String> signingSecrets = new HashMap<>();
  private final Map<String, String> tokens = new HashMap<>();

  Traffic(Evidence evidence, String url) {
    this.evidence = evidence;
    this.url = url;
  }

  void add(String customer, String signingSecret, String token) {
    signingSecrets.put(customer, signingSecret);
    tokens.put(customer, token);
  }

  /** {@code count} deliveries, of which every fifth repeats an earlier one. */
  static List<Evidence.Acknowledged> plan(List<String> customers, int count, Random random) {
    List<Evidence.Acknowledged> plan = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Evidence.Kind kind =
          i % 100 == 7
              ? Evidence.Kind.TEST
              : i % 100 == 8 ? Evidence.Kind.UNREADABLE : Evidence.Kind.POST;
      // Half of the duplicates come right behind their first, to race it.
      plan.add(
          i % 5 == 4
              ? plan.get(random.nextBoolean() ? i - 1 : random.nextInt(i))
              : new Evidence.Acknowledged(
                  customers.get(random.nextInt(customers.size())),
                  kind,
                  TestCustomer.newPostId(),
                  TEXTS.get(random.nextInt(TEXTS.size())) + " " + i));
    }
    return plan;
  }

  void deliver(Evidence.Acknowledged delivery) {
    byte[] body =
        switch (delivery.kind()) {
          case POST ->
              TestCustomer.payload(
                  delivery.id(), delivery.text(), delivery.id().endsWith("0") ? 84_000L : 100L);
          case TEST -> "{\"eventType\":\"webhook.test\"}".getBytes(UTF_8);
          case UNREADABLE -> ("{\"cut off\": " + delivery.id()).getBytes(UTF_8);
        };
    TestStack.eventually()
        .until(
            () ->
                status(
                        "POST",
                        "/webhooks/" + delivery.customer() + "/xquik",
                        Signature.of(Source.Scheme.XQUIK)
                            .sign(body, signingSecrets.get(delivery.customer()), Instant.now()),
                        body)
                    == 200);
    evidence.acknowledged.add(delivery);
  }

  /**
   * An agent drafts, a neighbour tries to look, and then, for most posts, three people approve at
   * once.
   */
  void reply(Evidence.Acknowledged mention, String neighbour, boolean approve) {
    String customer = "/v1/customers/" + mention.customer();
    String reply = customer + "/replies/" + mention.id();
    call("PUT", reply + "/draft", mention.customer(), "A draft that nobody approved");
    evidence.trespassStatuses.add(
        status("GET", customer + "/tweets/" + mention.id(), bearer(neighbour), new byte[0]));
    evidence.trespassStatuses.add(call("POST", reply + "/approve", neighbour, "From next door"));
    Concurrently.run(
        approve ? 3 : 1,
        person ->
            approve && evidence.approvals.add(mention.id() + " Answer " + person)
                ? call("POST", reply + "/approve", mention.customer(), "Answer " + person)
                : 0);
  }

  private int call(String method, String path, String tokenOwner, String text) {
    return status(
        method, path, bearer(tokenOwner), Json.write(Map.of("text", text)).getBytes(UTF_8));
  }

  private Map<String, String> bearer(String customer) {
    return Map.of("Authorization", "Bearer " + tokens.get(customer));
  }

  /** The answer's status, or 0 while the stack is down. */
  private int status(String method, String path, Map<String, String> headers, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(Duration.ofSeconds(30))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
        .handle((response, failure) -> response == null ? 0 : response.statusCode())
        .join();
  }
}
