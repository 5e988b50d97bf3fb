package dev.xsr.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.erasure.Erased;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.posts.PostBuilder;
import dev.xsr.core.posts.Reference;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ErasureIT {
  private static final String TEXT = "Kettlebyte lost my zebra ledger";
  private static final Author AUTHOR = new Author("5550001", "mira_ok", "Mira Okay", 84_000L, null);

  private final TestCustomer customer = new TestCustomer();
  private final Services services = TestStack.stack().services();
  private final Post post = Post.builder(TestCustomer.newPostId(), TEXT).author(AUTHOR).build();
  private final Reference reference = new Reference(post.id(), "mira_ok", TEXT);
  private final Item deletion = new Item.Deleted(post.id());

  @Test
  void aLaterQuoteOrVersionIsNeverWrittenWithTheErasedText() {
    TestStack.xsr("erase", customer.id, "--post", post.id()).ok();
    Post quote = other("Kettlebyte, is this so?").quoted(reference).build();
    Post edit = other(TEXT + "!").author(AUTHOR).editOf(post.id()).build();

    try (FaultProxy proxy = new FaultProxy()) {
      assertThat(
              Ingest.classify(
                  proxy.services(), customer, new Item.Posted(quote), new Item.Posted(edit)))
          .isTrue();
      assertThat(proxy.calls).noneMatch(call -> call.request().toString().contains("zebra"));
    }

    assertThat(Ingest.match(customer, quote.id()).text()).isEqualTo(quote.text());
    assertThat(Ingest.match(customer, edit.id()).wasErased()).isTrue();
  }

  @Test
  void anImportActsOnTheDeletionNoticesInItsFile() {
    String file =
        Ingest.streamLine(post.id(), TEXT)
            + "\n"
            + Json.write(Map.of("eventType", "tweet.deleted", "data", Map.of("id", post.id())));

    assertThat(TestStack.xsrWithInput(file, "import", customer.id, "-").ok().out())
        .contains("1 post and 1 deletion");

    awaitErased();
    assertNoTrace();
  }

  @Test
  void aNoticeBlanksThePostAndWhatQuotesItAndNothingElse() {
    Post quote =
        other("Kettlebyte, is this so?")
            .quoted(reference)
            .links(List.of("https://x.com/mira_ok/status/" + post.id()))
            .build();
    Post repost = other(TEXT).repostOf(reference).build();
    Post edit = other(TEXT + "!").author(AUTHOR).editOf(post.id()).build();
    Post bystander = other("Kettlebyte is fine").build();
    Ingest.store(customer, post, quote, repost, edit, bystander);
    receiverReplies();
    Event before = customer.awaitMatch(post.id());
    Event untouched = customer.awaitMatch(bystander.id());

    customer.send(
        ("{\"eventType\":\"tweet.deleted\",\"data\":{\"id\":\"" + post.id() + "\"}}")
            .getBytes(UTF_8));
    awaitErased();

    assertNoTrace();
    Event after = customer.awaitMatch(post.id());
    assertThat(after)
        .extracting(Event::id, Event::type, Event::createdAt)
        .containsExactly(before.id(), before.type(), before.createdAt());
    assertThat(kept(after)).isEqualTo(kept(before));
    assertThat(customer.awaitMatch(bystander.id())).isEqualTo(untouched);
    assertThat(Ingest.match(customer, quote.id()).text()).isEqualTo(quote.text());
    assertThat(customer.events(EventType.DELIVERED).get(0).detailsJson())
        .contains("\"status\":200");
    assertThat(customer.events(EventType.ERASED))
        .extracting(Event::tweetId)
        .containsExactlyInAnyOrder(post.id(), repost.id(), edit.id());
  }

  @Test
  void aDeletionWinsOverALaterPostARedeliveryAndALaterQuote() {
    assertThat(
            Ingest.classify(
                services,
                customer,
                deletion,
                new Item.Posted(post),
                deletion,
                new Item.Posted(post)))
        .isTrue();
    assertThat(customer.events())
        .extracting(Event::type)
        .containsExactlyInAnyOrder(EventType.NOISE, EventType.ERASED);

    Ingest.store(
        customer,
        other("Kettlebyte, is this so?").quoted(reference).build(),
        other(TEXT).author(AUTHOR).editOf(post.id()).build());

    assertNoTrace();
    assertThat(customer.events(EventType.REPLY_QUEUED)).isEmpty();
  }

  @Test
  void deletingALaterVersionErasesTheFirstInEitherOrder() {
    Post edit = other(TEXT + "!").author(AUTHOR).editOf(post.id()).build();

    assertThat(
            Ingest.classify(
                services,
                customer,
                new Item.Posted(post),
                new Item.Deleted(edit.id()),
                new Item.Posted(edit)))
        .isTrue();

    assertNoTrace();
  }

  @Test
  void aDeletionWinsARaceWithItsPost() {
    List<String> ids = Stream.generate(TestCustomer::newPostId).limit(8).toList();

    assertThat(
            Concurrently.run(
                16,
                i ->
                    Ingest.classify(
                        services,
                        customer,
                        i % 2 == 0
                            ? new Item.Deleted(ids.get(i / 2))
                            : new Item.Posted(
                                Post.builder(ids.get(i / 2), TEXT).author(AUTHOR).build()))))
        .containsOnly(true);

    assertNoTrace();
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void theAttemptAfterACrashFinishes(int writes) {
    Post repost = other(TEXT).repostOf(reference).build();
    Ingest.store(customer, post, repost);
    receiverReplies();
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      assertThat(Ingest.classify(proxy.services(), customer, deletion)).isFalse();
    }

    assertThat(Ingest.classify(services, customer, deletion)).isTrue();

    assertNoTrace();
    assertThat(customer.events(EventType.ERASED)).hasSize(2);
  }

  @Test
  void aStaleCopyCannotBringErasedTextBack() {
    Ingest.store(customer, post);
    Event stale = customer.awaitMatch(post.id());
    TestStack.xsr("erase", customer.id, "--post", post.url()).ok();

    assertThat(services.events().redact(stale, stale.detailsJson())).isFalse();
    assertNoTrace();
  }

  @Test
  void aLateRepostCostsOnePutAndIsSweptWithALateReply() {
    TestStack.xsr("erase", customer.id, "--post", post.id()).ok();
    receiverReplies();
    try (FaultProxy proxy = new FaultProxy()) {
      // On a clock that stands still, nothing cached by the first call expires before the second.
      Services warm = proxy.services(Clock.fixed(Instant.now(), ZoneOffset.UTC));
      LocalFunction classifier = TestStack.function("ClassifierFunction", warm);
      for (int i = 0; i < 2; i++) {
        proxy.calls.clear();
        Item repost = new Item.Posted(other(TEXT).repostOf(reference).build());
        classifier.invoke(
            SqsEvents.of(1, Arrival.of(customer.id, "xquik", "test", Instant.now(), repost)),
            SQSBatchResponse.class);
      }
      assertThat(proxy.calls).extracting(FaultProxy.Call::action).containsExactly("PutItem");
    }

    assertThat(Ingest.round(Ingest.later(Duration.ofMinutes(6)), customer).scrubbed()).isEqualTo(2);

    assertNoTrace();
    assertThat(Ingest.round(Ingest.later(Duration.ofMinutes(12)), customer).scrubbed()).isZero();
  }

  @Test
  void anAuthorIsErasedFromOneCustomersPostsAndQuotes() {
    TestCustomer neighbour = new TestCustomer();
    Ingest.store(neighbour, post);
    Ingest.store(
        customer,
        post,
        other("Look")
            .quoted(new Reference(TestCustomer.newPostId(), "mira_ok", "a zebra never stored"))
            .build());

    assertThat(TestStack.xsr("erase", customer.id, "--author", "5550001", "--dry-run").ok().out())
        .contains(post.id());
    assertThat(Ingest.match(customer, post.id()).text()).isEqualTo(TEXT);
    assertThat(TestStack.xsr("erase", customer.id, "--author", "@Mira_OK").ok().out())
        .contains("1 erased, and removed from 1 more");

    assertNoTrace();
    assertThat(Ingest.match(neighbour, post.id()).text()).isEqualTo(TEXT);
    assertThat(TestStack.xsr("erase", customer.id, "--author", "mira_ok").ok().out())
        .contains("0 erased");
    assertThat(TestStack.xsr("erase", customer.id, "--post", "no id").exit()).isEqualTo(2);
  }

  /** The post's own erasure is one write among several, which other messages may be racing. */
  private void awaitErased() {
    TestStack.eventually()
        .until(() -> services.events().find(Erased.id(customer.id, post.id())).isPresent());
    TestStack.awaitClassified();
  }

  private void receiverReplies() {
    services
        .events()
        .append(
            Event.of(
                new EventId(customer.id, post.id(), "delivered#agent"),
                EventType.DELIVERED,
                services.clock(),
                Map.of(
                    "status",
                    200,
                    "reply",
                    "Sorry about the zebra",
                    "draft",
                    Map.of("text", "@mira_ok sorry"))));
  }

  private void assertNoTrace() {
    assertThat(Json.write(customer.events()))
        .doesNotContainIgnoringCase("zebra")
        .doesNotContainIgnoringCase("mira")
        .doesNotContain("84,000", ":84000", "\"5550001");
  }

  private static JsonNode kept(Event match) {
    return match
        .detailsAs(ObjectNode.class)
        .remove(
            List.of(
                "text",
                "authorUsername",
                "authorFollowers",
                "url",
                "reasons",
                "matched",
                "post",
                "supersededBy"));
  }

  private static PostBuilder other(String text) {
    return Post.builder(TestCustomer.newPostId(), text).author(Author.of("someone", 5L));
  }
}
