package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Post;
import dev.xsr.core.routing.Item;
import dev.xsr.core.state.Key;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** More to blank than a visit of the poller gets through before a call fails. */
class BacklogIT {
  private static final int CALLS_A_VISIT = 110;

  private final List<Post> posts =
      Stream.generate(() -> Post.builder(TestCustomer.newPostId(), "A walrus").build())
          .limit(80)
          .toList();

  @Test
  void theSweepGoesOnFromWhereItFailed() {
    TestCustomer customer = new TestCustomer();
    Item[] deletions = posts.stream().map(post -> new Item.Deleted(post.id())).toArray(Item[]::new);
    assertThat(Ingest.classify(TestStack.stack().services(), customer, deletions)).isTrue();

    assertThat(getsThrough(customer)).isFalse();
    assertThat(IntStream.range(0, 5).anyMatch(unused -> getsThrough(customer))).isTrue();
  }

  @Test
  void retentionKeepsItsPlaceWhenItFailsAndSkipsNothing() {
    TestCustomer customer = new TestCustomer("retention: {days: 1}");
    Ingest.store(customer, posts.toArray(Post[]::new));
    Key place = Key.of("sweeps#" + customer.id, "retention");

    assertThat(getsThrough(customer)).isFalse();
    assertThat(TestStack.stack().services().state().get(place, Object.class)).isPresent();
    assertThat(IntStream.range(0, 5).anyMatch(unused -> getsThrough(customer))).isTrue();
    assertThat(Json.write(customer.events())).doesNotContain("walrus");
  }

  private static boolean getsThrough(TestCustomer customer) {
    AtomicInteger calls = new AtomicInteger();
    try (FaultProxy proxy = new FaultProxy()) {
      proxy.faults(
          call ->
              calls.incrementAndGet() > CALLS_A_VISIT
                  ? FaultProxy.Fault.REFUSE
                  : FaultProxy.Fault.NONE);
      Clock later = Clock.offset(Clock.systemUTC(), Duration.ofDays(2));
      return Ingest.round(proxy.services(later), customer).failed().isEmpty();
    }
  }
}
