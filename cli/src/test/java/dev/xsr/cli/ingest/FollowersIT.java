package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Services;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.EventType;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.followers.FollowerLookups;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FollowersIT {
  private final TestCustomer customer = new TestCustomer("lookups: {dailyCap: 2}");
  private final FakeProvider provider =
      new FakeProvider(request -> FakeProvider.Reply.ok(Map.of("followers", 84_000)));

  @AfterEach
  void stop() {
    provider.close();
  }

  @Test
  void anErasedPostIsNeitherLookedUpNorShownToTheModel() {
    serve(Provider.XQUIK);
    Post unknown = by("ann", Ingest.COMPLAINT);
    Post popular =
        Post.builder(TestCustomer.newPostId(), Ingest.COMPLAINT)
            .author(Author.of("bob", 84_000L))
            .build();
    TestStack.xsr("erase", customer.id, "--post", unknown.id(), "--post", popular.id()).ok();

    Ingest.store(customer, unknown);
    customer.apply("secondOpinion: {url: '" + provider.url() + "', model: m, minReplies: 0}");
    Ingest.store(customer, popular);

    assertThat(provider.requests).isEmpty();
    Ingest.store(
        customer,
        Post.builder(TestCustomer.newPostId(), Ingest.COMPLAINT).author(popular.author()).build());
    TestStack.eventually()
        .untilAsserted(() -> assertThat(provider.writes()).contains("POST /chat/completions"));
  }

  @Test
  void theModelIsAskedOnceAboutAPostWhoseAuthorIsLookedUp() {
    serve(Provider.XQUIK);
    customer.apply(
        "secondOpinion: {url: '" + provider.url() + "', model: m, minReplies: 0, minFollowers: 0}");
    Post post = by("ann", Ingest.COMPLAINT);

    Ingest.store(customer, post);

    assertThat(Ingest.match(customer, post.id()).authorFollowers()).isEqualTo(84_000);
    TestStack.eventually().until(() -> !provider.writes().isEmpty());
    assertThat(provider.writes()).containsExactly("POST /chat/completions");
  }

  @Test
  void aPostFromAnotherCustomersMonitorIsOnlyCounted() {
    Ingest.store(
        customer,
        by("ann", Ingest.COMPLAINT).toBuilder()
            .upstream(List.of("xsr:neighbour:brand", "their query"))
            .build());

    Services services = TestStack.stack().services();
    assertThat(customer.events()).isEmpty();
    assertThat(new SourceActivity(services.state(), services.clock()).ignoredCounts(customer.id))
        .containsEntry("another-customer", 1L);
  }

  @Test
  void onlyBrandMentionsAreLookedUpOncePerAuthorAndWithinTheCap() {
    TestStack.awaitRoomInTheDay();
    serve(Provider.XQUIK);
    Post[] posts = {
      by("zed", "Potware is out"),
      by("ann", Ingest.COMPLAINT),
      by("Ann", Ingest.COMPLAINT),
      by("bob", Ingest.COMPLAINT),
      by("cy", Ingest.COMPLAINT)
    };

    Ingest.store(customer, posts);

    assertThat(provider.requests)
        .extracting(FakeProvider.Request::route)
        .containsExactly("GET /x/users/ann", "GET /x/users/bob");
    assertThat(Stream.of(posts).map(post -> Ingest.match(customer, post.id()).authorFollowers()))
        .containsExactly(null, 84_000L, 84_000L, 84_000L, null);
    assertThat(Ingest.match(customer, posts[1].id()).urgent()).isTrue();
  }

  @Test
  void xIsAskedWhenThatIsTheOnlyKey() {
    serve(Provider.X);
    provider.answer =
        request -> FakeProvider.Reply.ok("{\"data\":{\"public_metrics\":{\"followers_count\":7}}}");
    Post post = by("ann", Ingest.COMPLAINT);

    Ingest.store(customer, post);

    assertThat(provider.requests)
        .extracting(FakeProvider.Request::route)
        .containsExactly("GET /2/users/by/username/ann");
    assertThat(Ingest.match(customer, post.id()).authorFollowers()).isEqualTo(7);
  }

  @Test
  void anAuthorKnownOnlyByIdGetsTheHandleFromALookupThatDoesNotStoreIt() {
    serve(Provider.X);
    provider.answer =
        request ->
            FakeProvider.Reply.ok(
                "{\"data\":{\"username\":\"ann\",\"public_metrics\":{\"followers_count\":7}}}");
    Services services = TestStack.stack().services();
    FollowerLookups lookups =
        new FollowerLookups(
            ProviderAccounts.of(services), services.state(), services.metrics(), services.clock());

    for (int i = 0; i < 2; i++) {
      assertThat(
              lookups.complete(
                  TestStack.stack().customer(customer.id),
                  new Author("51", null, null, null, null)))
          .isEqualTo(new Author("51", "ann", null, 7L, null));
    }
    assertThat(services.state().list("followers#" + customer.id, null, Object.class).items())
        .singleElement()
        .asString()
        .doesNotContain("ann");
  }

  @Test
  void aProbeSaysWhetherAKeyWorks() {
    serve(Provider.XQUIK);
    Account account = ProviderAccounts.of(TestStack.stack().services()).any(customer.id).get();
    assertThat(account.probe()).isEmpty();

    provider.answer = request -> FakeProvider.Reply.of(401);

    assertThat(account.probe()).get().asString().contains("xsr secret set");
    assertThat(provider.writes()).isEmpty();
  }

  @Test
  void aProviderThatHangsIsAskedOnceAndEveryPostIsStored() {
    serve(Provider.XQUIK);
    provider.answer =
        request -> {
          try {
            new CountDownLatch(1).await();
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
          return FakeProvider.Reply.of(500);
        };

    Ingest.store(customer, by("ann", Ingest.COMPLAINT), by("bob", Ingest.COMPLAINT));

    assertThat(customer.events(EventType.BRAND_MENTION)).hasSize(2);
    TestStack.eventually().untilAsserted(() -> assertThat(provider.requests).hasSize(1));
  }

  /** Makes one call first, so that loading the client's classes uses none of a lookup's time. */
  private void serve(Provider as) {
    provider.serving(customer, as);
    Account account = ProviderAccounts.of(TestStack.stack().services()).get(customer.id, as);
    assertThat(account.probe()).isEmpty();
    provider.requests.clear();
  }

  private static Post by(String handle, String text) {
    return Post.builder(TestCustomer.newPostId(), text).author(Author.of(handle, null)).build();
  }
}
