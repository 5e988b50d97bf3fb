package dev.xsr.api.routes;

import static dev.xsr.api.http.Endpoint.CUSTOMER;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.api.http.Endpoint;
import dev.xsr.api.http.Problem;
import dev.xsr.api.http.Request;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.YamlEdit;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.setup.Checklist;
import dev.xsr.core.setup.CustomerSecrets;
import dev.xsr.core.state.Versioned;
import dev.xsr.core.tokens.Role;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** What a customer still lacks, and the secrets and the test that complete it. */
final class SetupRoutes {
  private static final int MAX_TEST_TEXT = 1000;

  /** More than anyone's bar for urgency, so that a test complaint goes out at once. */
  private static final long TEST_FOLLOWERS = 1_000_000;

  /** {@code values} is what the file says, for a form to show and to change by path. */
  private record Progress(
      long version,
      JsonNode values,
      List<CustomerSecrets.Need> secrets,
      List<Checklist.Item> checklist) {}

  record Value(String value, @Nullable Long version) {
    Value {
      value = Request.required("value", value).strip();
    }

    @Override
    public String toString() {
      return "Value[hidden]";
    }
  }

  private record Stored(String name, @Nullable String sentTo) {}

  record TestPost(String text) {
    TestPost {
      if (Request.required("text", text).isBlank() || text.length() > MAX_TEST_TEXT) {
        throw new IllegalArgumentException("text must have 1 to " + MAX_TEST_TEXT + " characters");
      }
    }
  }

  private final Services services;

  SetupRoutes(Services services) {
    this.services = services;
  }

  List<Endpoint> endpoints() {
    return List.of(
        Endpoint.json("GET", CUSTOMER + "/setup", Role.READ, this::progress),
        Endpoint.json("PUT", CUSTOMER + "/secrets/{name}", Role.ADMIN, this::store),
        Endpoint.json("POST", CUSTOMER + "/test-post", Role.OPERATOR, this::sendTest));
  }

  private Progress progress(Request request) {
    Versioned<CustomerFile> stored = latest(request);
    Customer customer = stored.value().customer();
    List<CustomerSecrets.Need> secrets = new CustomerSecrets(services.secrets(), customer).needs();
    return new Progress(
        stored.version(),
        YamlEdit.values(stored.value().text()),
        secrets,
        Checklist.of(
            customer,
            secrets,
            new SourceActivity(services.state(), services.clock()),
            services.events()));
  }

  private Stored store(Request request) {
    Value secret = request.body(Value.class);
    Versioned<CustomerFile> stored = latest(request);
    // The admin must have seen where it will be sent.
    if (secret.version() != null && secret.version() != stored.version()) {
      throw new Problem(409, "The settings have changed since you read them. Look at them again.");
    }
    CustomerSecrets secrets = new CustomerSecrets(services.secrets(), stored.value().customer());
    String name = request.path("name");
    secrets.check(name, secret.value());
    secrets.store(name, secret.value(), Secret.GRACE);
    return new Stored(name, secrets.sentTo(name).orElse(null));
  }

  // Its id is no number, so nothing can reply to it on X.
  private Map<String, String> sendTest(Request request) {
    Post post =
        Post.builder("test-" + UUID.randomUUID(), request.body(TestPost.class).text())
            .author(Author.of("xsr_test", TEST_FOLLOWERS))
            .postedAt(request.now())
            .build();
    services
        .queue("matches")
        .sendAll(
            List.of(
                Arrival.of(
                    request.customerId(),
                    "test",
                    post.id(),
                    request.now(),
                    new Item.Posted(post))));
    return Map.of("tweetId", post.id());
  }

  private Versioned<CustomerFile> latest(Request request) {
    return services.customers().latest(request.customerId()).orElseThrow();
  }
}
