package dev.xsr.cli.storage;

import static dev.xsr.cli.testing.TestStack.stack;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StorageIT {
  private final StateStore state = stack().services().state();
  private final Key key = Key.of("test#" + TestCustomer.newPostId(), "row");

  @Test
  void updatesAtOnceLoseNothing() {
    Concurrently.run(8, i -> state.update(key, Integer.class, count -> count.orElse(0) + 1));

    assertThat(state.get(key, Integer.class)).contains(new Versioned<>(8, 8));
  }

  @Test
  void aReplaceWhoseReplyWasLostHasSucceededOnce() {
    AtomicBoolean first = new AtomicBoolean(true);
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    first.getAndSet(false) ? FaultProxy.Fault.LOSE_REPLY : FaultProxy.Fault.NONE)) {
      assertThat(proxy.services().state().replace(key, 0, "mine")).isTrue();
    }
    assertThat(state.replace(key, 0, "theirs")).isFalse();
  }

  @Test
  void claimsAtOnceStayUnderTheCapAndARepeatTakesNoSecondPlace() {
    List<Boolean> won = Concurrently.run(10, i -> state.claim(key, "m" + i, 3));

    assertThat(won).filteredOn(Boolean::booleanValue).hasSize(3);
    assertThat(IntStream.range(0, 10).mapToObj(i -> state.claim(key, "m" + i, 3))).isEqualTo(won);
  }

  @Test
  void aValuePastAnItemsSizeIsCompressed() {
    String large = "a rule, ".repeat(100_000);
    state.put(key, large);

    assertThat(state.get(key, String.class).orElseThrow().value()).isEqualTo(large);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void pagesOfEventsFromOneMillisecondNeitherRepeatNorSkip(boolean newestFirst) {
    String customerId = new TestCustomer().id;
    Clock clock = Clock.fixed(Instant.now(), ZoneOffset.UTC);
    EventLog log = stack().services().events();
    List<Event> stored =
        IntStream.range(0, 7)
            .mapToObj(
                i ->
                    log.append(
                            Event.of(
                                new EventId(customerId, "p" + i, "test"),
                                EventType.ERASED,
                                clock,
                                Map.of()))
                        .stored())
            .toList();
    EventQuery query = new EventQuery(customerId, EventType.ERASED, null, null, newestFirst);

    assertThat(Page.<Event>all(null, after -> log.page(query, after, 2)))
        .containsExactlyElementsOf(
            newestFirst ? IntStream.range(0, 7).mapToObj(i -> stored.get(6 - i)).toList() : stored);
  }
}
