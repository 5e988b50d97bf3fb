package dev.xsr.cli.removal;

import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.outsideUrl;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static dev.xsr.cli.testing.TestStack.xsrWithInput;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.DeadLetter;
import dev.xsr.aws.secrets.FileSecretStore;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.queues.Queued;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.state.Key;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RemovalIT {
  private final Services services = stack().services();
  private final TestCustomer customer = new TestCustomer();

  @Test
  void nothingOfItIsLeftInEitherTableAndANeighbourKeepsEverything() throws IOException {
    String neighbour = customer.id + "-2";
    xsrWithInput("id: " + neighbour + "\nbrand: {terms: [Kettlebyte]}", "customer", "apply", "-")
        .ok();
    xsrWithInput("key", "secret", "set", neighbour, "xquik-api-key").ok();
    assertThat(handle("ClassifierFunction", arrival(neighbour, Instant.now()))).isTrue();
    services.queue("matches").deadLetter(arrival(neighbour, Instant.now()), "kept");
    String shared =
        xsr("token", "create", customer.id + "," + neighbour, "--role", "read").ok().out().strip();
    Api operator = useEverything();
    List<String> neighbours = rowsOf(neighbour);
    assertThat(xsr("customer", "remove", customer.id).err()).contains("nothing was removed");
    assertThat(rowsOf(customer.id)).hasSizeGreaterThan(10);

    assertThat(xsr("customer", "remove", customer.id, "--yes").ok().out())
        .contains("2 posts and", "xsr:" + customer.id + ":", "bill by the hour");

    assertThat(rowsOf(customer.id)).singleElement().asString().contains("standings", "expires");
    assertThat(services.secrets().latest(customer.id, "xquik")).isEmpty();
    assertThat(services.secrets().latest(customer.id, "left-over")).isEmpty();
    assertThat(operator.get("events").status()).isEqualTo(401);
    assertThat(deadLetters())
        .extracting(DeadLetter::customerId)
        .contains(neighbour)
        .doesNotContain(customer.id);
    assertThat(rowsOf(neighbour))
        .containsAll(neighbours.stream().filter(row -> !row.contains("tokens#")).toList());
    assertThat(services.secrets().latest(neighbour, "xquik-api-key")).isPresent();
    assertThat(new Api(neighbour, shared).get("events").ok().path("events")).hasSize(1);
    customer.apply("");
    assertThat(new Api(customer.id, shared).get("events").status()).isBetween(403, 404);
    services.state().delete(Key.of("customers", neighbour));
    services
        .queue("matches")
        .deadLetters()
        .discard(letter -> neighbour.equals(letter.customerId()));
  }

  @Test
  void anInterruptedRemovalHoldsTheIdAndItsSuccessorInheritsNothing() {
    String post = customer.mention();
    xsr("customer", "pause", customer.id).ok();
    Arrival inFlight = arrival(customer.id, Instant.now());
    Batch batch =
        new Batch(
            1, customer.id, "c", "b", "engagement", Instant.now(), List.of(post), List.of(), null);
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    call.request().has("IndexName")
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      assertThatThrownBy(() -> new Removal(behind(proxy), customer.id).run(unheard -> {}))
          .isInstanceOf(RuntimeException.class);
    }
    assertThat(customer.history(post)).isNotEmpty();
    assertThat(
            xsrWithInput("id: " + customer.id + "\nbrand: {terms: [A]}", "customer", "apply", "-")
                .err())
        .contains("is not finished");

    xsr("customer", "remove", customer.id, "--yes").ok();
    assertThat(handle("ClassifierFunction", arrival(customer.id, Instant.now()))).isTrue();
    customer.apply("brand: {terms: [Teapot]}");
    customer.secret("xquik", TestCustomer.SECRET);

    assertThat(handle("ClassifierFunction", inFlight)).isTrue();
    assertThat(customer.events()).isEmpty();
    customer.send(TestCustomer.payload(post, "Kettlebyte has a new reports page", 100L));
    assertThat(customer.awaitMatch(post).type()).as("by its own rules").isEqualTo(EventType.NOISE);
    assertThat(handle("DispatcherFunction", batch)).isTrue();
    assertThat(customer.events()).hasSize(1);
    assertThat(stack().services().customers().isPaused(customer.id)).isFalse();
  }

  @Test
  void anIdThatNobodyHasHadIsAnError() {
    assertThat(xsr("customer", "remove", "nobody", "--yes").err())
        .contains("no customer is called");
  }

  @Test
  void theLocalStacksSecretsGoToo(@TempDir Path folder) {
    FileSecretStore store = new FileSecretStore(folder);
    Stream.of("acme", "acme-2").forEach(id -> store.write(id, "xquik", Secret.of("s")));

    store.deleteAll("acme");
    store.deleteAll("acme");

    assertThat(folder.toFile().list()).containsExactly("acme-2");
  }

  /** Makes as many kinds of row as ordinary use does. */
  private Api useEverything() throws IOException {
    customer.apply(
        "retention: {days: 9}\ndestinations: [{id: agent, kind: webhook, url: '%s'}]"
            .formatted(outsideUrl("/nobody-listens")));
    customer.secret("agent", "whsec_" + "MTIz".repeat(8));
    services.secrets().set(customer.id, "left-over", "s", Duration.ZERO);
    String urgent = customer.urgentMention();
    String mention = customer.mention();
    customer.send("{\"eventType\":\"webhook.test\"}".getBytes(UTF_8));
    services.queue("matches").deadLetter(arrival(customer.id, Instant.now()), "test");
    eventually().until(() -> !customer.events(EventType.DELIVERY_FAILED).isEmpty());
    Api operator = Api.as(customer, "operator");
    operator.put("replies/" + urgent + "/draft", Map.of("text", "Sorry")).ok();
    operator.post("tweets/" + mention + "/correction", Map.of("tone", "praise")).ok();
    operator.post("searches", Map.of("name", "bags", "query", "bag")).ok();
    Stream.of("replies", "statistics", "status").forEach(path -> operator.get(path).ok());
    function("PollerFunction", services).invoke(Json.write(Map.of("customerId", customer.id)));
    return operator;
  }

  /** The rows of both tables that name the customer anywhere, less the records of whole runs. */
  private List<String> rowsOf(String id) {
    Pattern named = Pattern.compile("(?<![\\w-])" + id + "(?![\\w-])");
    return Stream.of("XSR_EVENTS_TABLE", "XSR_STATE_TABLE")
        .map(services.environment()::get)
        .flatMap(
            table ->
                services.dynamoDb().scanPaginator(scan -> scan.tableName(table)).items().stream())
        .filter(row -> !row.get("pk").s().matches("runs|rounds|shares#.*"))
        .map(Object::toString)
        .filter(named.asPredicate())
        .toList();
  }

  private List<DeadLetter> deadLetters() {
    List<DeadLetter> all = new ArrayList<>();
    services.queue("matches").deadLetters().browse(all::add);
    return all;
  }

  private static Arrival arrival(String customerId, Instant at) {
    Post post = Post.builder(TestCustomer.newPostId(), "Kettlebyte or Teapot?").build();
    return Arrival.of(customerId, "xquik", "test", at, new Item.Posted(post));
  }

  private static boolean handle(String function, Queued message) {
    return function(function, stack().services())
        .invoke(SqsEvents.of(1, message), SQSBatchResponse.class)
        .getBatchItemFailures()
        .isEmpty();
  }

  private static Stack behind(FaultProxy proxy) {
    Stack real = stack();
    Services faulty = proxy.services();
    return new Stack() {
      @Override
      public Services services() {
        return faulty;
      }

      @Override
      public String url() {
        return real.url();
      }

      @Override
      public <T> T invoke(String function, Object input, Class<T> answer) {
        return real.invoke(function, input, answer);
      }

      @Override
      public String settingsChanged() {
        return real.settingsChanged();
      }
    };
  }
}
