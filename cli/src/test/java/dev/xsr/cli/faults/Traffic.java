package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.cli.faults.checker.Evidence;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.testing.Concurrently;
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
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A provider that retries until it is answered 2xx, and the people and agents who work the replies.
 */
final class Traffic {
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private final Evidence evidence;
  private final String url;
  private final EventStream stream;
  private final Map<String, String> signingSecrets = new HashMap<>();
  private final Map<String, String> tokens = new HashMap<>();
  private final Set<String> stopped = ConcurrentHashMap.newKeySet();

  /** The key of each customer whose stream brings half of its posts. */
  private final Map<String, String> streamKeys = new ConcurrentHashMap<>();

  Traffic(Evidence evidence, String url, EventStream stream) {
    this.stream = stream;
    this.evidence = evidence;
    this.url = url;
  }

  void add(String customer, String signingSecret, String token) {
    signingSecrets.put(customer, signingSecret);
    tokens.put(customer, token);
  }

  void stream(String customer, String key) {
    streamKeys.put(customer, key);
  }

  /** From now on the provider gives up on this customer at the first refusal. */
  void stop(String customer) {
    stopped.add(customer);
  }

  void deliver(Evidence.Acknowledged delivery) {
    String customer = delivery.customer();
    byte[] body = Plan.body(delivery);
    if (delivery.isPost()
        && delivery.id().hashCode() % 2 == 0
        && stream.offer(streamKeys.getOrDefault(customer, ""), body)) {
      evidence.acknowledged.add(delivery);
      return;
    }
    TestStack.eventually()
        .atMost(Duration.ofMinutes(5))
        .until(
            () ->
                status(
                            "POST",
                            "/webhooks/" + customer + "/xquik",
                            Signature.of(Source.Scheme.XQUIK)
                                .sign(body, signingSecrets.get(customer), Instant.now()),
                            body)
                        == 200
                    || stopped.contains(customer));
    evidence.acknowledged.add(delivery);
  }

  /**
   * An agent drafts, a neighbour tries to look, and someone may correct or dismiss the post. Then,
   * for most posts, three people approve at once.
   */
  void work(Evidence.Acknowledged mention, String neighbour, Random random) {
    String owner = mention.customer();
    String post = "/v1/customers/" + owner + "/tweets/" + mention.id();
    String reply = "/v1/customers/" + owner + "/replies/" + mention.firstId();
    call("PUT", reply + "/draft", owner, Map.of("text", "A draft that nobody approved"));
    if (!neighbour.equals(owner)) {
      evidence.trespassStatuses.add(status("GET", post, bearer(neighbour), new byte[0]));
      evidence.trespassStatuses.add(
          call("POST", reply + "/approve", neighbour, Map.of("text", "From next door")));
    }
    if (random.nextBoolean()) {
      correct(
          mention, random.nextInt(4) == 0 ? Map.of("bucket", "noise") : Map.of("tone", "praise"));
    }
    String replies = "/v1/customers/" + owner + "/replies";
    status("GET", replies, bearer(owner), new byte[0]);
    if (random.nextInt(3) == 0) {
      byte[] ids = Json.write(Map.of("tweetIds", List.of(mention.firstId()))).getBytes(UTF_8);
      Web.Answer answer = send("POST", replies + "/dismiss", bearer(owner), ids);
      if (answer.status() == 200
          && !Json.tree(answer.body().getBytes(UTF_8)).path("changed").isEmpty()) {
        evidence.accepted.add("x_stream_reply_triaged " + mention.firstId());
      }
    }
    if (random.nextInt(4) > 0) {
      Concurrently.run(
          3,
          person ->
              evidence.approvals.add(mention.firstId() + " Answer " + person)
                  ? call("POST", reply + "/approve", owner, Map.of("text", "Answer " + person))
                  : 0);
    }
  }

  void correct(Evidence.Acknowledged post, Map<String, String> correction) {
    String path = "/v1/customers/%s/tweets/%s/correction".formatted(post.customer(), post.id());
    if (call("POST", path, post.customer(), correction) == 200) {
      evidence.accepted.add("x_stream_corrected " + post.id());
    }
  }

  private int call(String method, String path, String tokenOwner, Object body) {
    return status(method, path, bearer(tokenOwner), Json.write(body).getBytes(UTF_8));
  }

  private Map<String, String> bearer(String customer) {
    return Map.of("Authorization", "Bearer " + tokens.get(customer));
  }

  /** The answer's status, or 0 while the stack is down. */
  private int status(String method, String path, Map<String, String> headers, byte[] body) {
    return send(method, path, headers, body).status();
  }

  private Web.Answer send(String method, String path, Map<String, String> headers, byte[] body) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(url + path))
            .timeout(Duration.ofSeconds(30))
            .header("Content-Type", "application/json")
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
    headers.forEach(request::header);
    return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
        .handle(
            (response, failure) ->
                response == null
                    ? new Web.Answer(0, "")
                    : new Web.Answer(response.statusCode(), response.body()))
        .join();
  }
}
