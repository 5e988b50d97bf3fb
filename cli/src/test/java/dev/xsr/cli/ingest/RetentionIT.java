package dev.xsr.cli.ingest;

import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.stack;
import static dev.xsr.cli.testing.TestStack.xsr;
import static dev.xsr.cli.testing.TestStack.xsrWithInput;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.api.Api;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.Reference;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RetentionIT {
  private final TestCustomer customer = new TestCustomer("retention: {days: 30, noiseDays: 2}");
  private final Post mention = post("Kettlebyte lost my export of zebras");
  private final Post noise = post("A walrus at lunch");

  @Test
  void noiseGoesFirstAndThenEverythingWithItsStepsButNoRow() {
    Post corrected = post("A heron that a person called a lead");
    Ingest.store(customer, mention, noise, corrected);
    Api operator = Api.as(customer, "operator");
    operator.put("replies/" + mention.id() + "/draft", Map.of("text", "Poor zebras")).ok();
    operator.post("tweets/" + corrected.id() + "/correction", Map.of("bucket", "lead_signal")).ok();
    int rows = customer.events().size();

    visit(Duration.ofHours(47));
    assertThat(log()).contains("walrus");
    visit(Duration.ofHours(49));
    assertThat(log()).doesNotContain("walrus").contains("zebras", "heron");
    visit(Duration.ofDays(31));

    assertThat(log()).doesNotContain("zebras", "heron", "mira_ok", "5550001");
    assertThat(customer.events()).hasSize(rows);
    assertThat(operator.get("replies").ok().path("replies")).isEmpty();
    Ingest.store(customer, mention);
    assertThat(log()).as("a redelivery is a duplicate").doesNotContain("zebras");
  }

  @Test
  void anExpiredPostCanStillBeQuotedAndThenDeleted() {
    Ingest.store(customer, mention);
    visit(Duration.ofDays(31));
    Reference quoted = new Reference(mention.id(), "mira_ok", mention.text());
    Ingest.store(customer, post("Kettlebyte, so?").toBuilder().quoted(quoted).build());
    assertThat(log()).contains("zebras");

    xsr("erase", customer.id, "--post", mention.id()).ok();

    assertThat(log()).doesNotContain("zebras");
  }

  @Test
  void historyThatIsFiledBehindWhereItHasBeenIsFoundToo() {
    importHistory(mention, Duration.ofDays(40));
    visit(Duration.ZERO);
    importHistory(noise, Duration.ofDays(50));
    eventually()
        .until(
            () ->
                stack()
                        .services()
                        .state()
                        .list("backdated#" + customer.id, null, Object.class)
                        .items()
                        .size()
                    == 2);

    visit(Duration.ofHours(2));

    assertThat(log()).doesNotContain("zebras", "walrus");
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {1, 2})
  void theVisitAfterACrashFinishes(int writes) {
    Ingest.store(customer, mention, noise);
    Api.as(customer, "agent")
        .put("replies/" + mention.id() + "/draft", Map.of("text", "zebras"))
        .ok();
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      Clock later = Clock.offset(Clock.systemUTC(), Duration.ofDays(31));
      assertThat(Ingest.round(proxy.services(later), customer).failed()).isNotEmpty();
    }

    visit(Duration.ofDays(31));

    assertThat(log()).doesNotContain("zebras", "walrus");
    assertThat(customer.events(EventType.ERASED)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{days: 0} | days must be from 1",
        "{days: 3, noiseDays: 4} | not be more than days"
      })
  void anImpossibleSettingIsRefused(String retention, String cause) {
    String file = "id: acme\nbrand: {terms: [Acme]}\nretention: " + retention;

    assertThat(xsrWithInput(file, "customer", "apply", "-").err()).contains(cause);
  }

  private void importHistory(Post post, Duration age) {
    String line =
        Json.write(
            Map.of("id", post.id(), "text", post.text(), "created_at", Instant.now().minus(age)));
    xsrWithInput(line, "import", customer.id, "-", "--history").ok();
    customer.awaitMatch(post.id());
  }

  private void visit(Duration later) {
    assertThat(Ingest.round(Ingest.later(later), customer).failed()).isEmpty();
  }

  private String log() {
    return Json.write(customer.events());
  }

  private static Post post(String text) {
    return Post.builder(TestCustomer.newPostId(), text)
        .author(new Author("5550001", "mira_ok", null, 84_000L, null))
        .build();
  }
}
