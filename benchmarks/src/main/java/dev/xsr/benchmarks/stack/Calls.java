package dev.xsr.benchmarks.stack;

import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.drain.Backlogs;
import dev.xsr.core.drain.Checkpoints;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Drainer;
import dev.xsr.core.drain.Run;
import dev.xsr.core.drain.Spikes;
import dev.xsr.core.drain.Unconsumed;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.state.Cache;
import dev.xsr.core.state.Page;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/** What a post and a drain ask of AWS. */
final class Calls {
  private static final int POSTS = 1000;

  private Calls() {}

  /** Calls for 1,000 posts of each kind, all the way to the agent. */
  static void perKind(Bench bench) {
    String customer = bench.customerWithAgent("batches: {spikeFactor: 0}", body -> {});
    drain(bench, customer);
    for (Map.Entry<String, String> kind :
        List.of(
            Map.entry("noise", Bench.NOISE),
            Map.entry("mention", Bench.MENTION),
            Map.entry("urgent", Bench.URGENT))) {
      System.out.printf(
          "%d %s posts: %s%n",
          POSTS,
          kind.getKey(),
          Meter.during(
              () -> {
                Bench.inParallel(POSTS, () -> bench.direct(customer, kind.getValue()).run());
                bench.awaitClassified();
                if (kind.getKey().equals("mention")) {
                  drain(bench, customer);
                }
                bench.services.queues().forEach(bench::awaitEmpty);
              }));
    }
  }

  /** The reads of a drain with 100 new mentions, after 5,000 and after 50,000 consumed ones. */
  static void perDrain(Bench bench) {
    String customer = bench.customer("batches: {spikeFactor: 0}");
    drain(bench, customer);
    int consumed = 0;
    for (int history : List.of(5_000, 50_000)) {
      Instant earlier = Instant.now().minus(Duration.ofHours(2));
      Bench.inParallel(
          history - consumed,
          () -> {
            EventId id = bench.store(customer, Bench.MENTION, earlier).id();
            bench
                .services
                .events()
                .append(
                    Event.of(
                        id.sibling(Consumed.STEP),
                        EventType.CONSUMED,
                        Clock.fixed(earlier, ZoneOffset.UTC),
                        new Consumed(id, id.tweetId(), "earlier")));
          });
      consumed = history;
      // The last hundred are within the checkpoint's overlap until two minutes have passed.
      LockSupport.parkNanos(history == 5_000 ? 0 : Duration.ofSeconds(125).toNanos());
      drain(bench, customer);
      Bench.inParallel(100, () -> bench.store(customer, Bench.MENTION, Instant.now()));
      System.out.printf(
          "100 new after %d consumed: %s%n",
          history, Meter.during(() -> Bench.expect(100, drain(bench, customer))));
    }
  }

  private static int drain(Bench bench, String customerId) {
    return drain(bench, customerId, new DrainRequest(Run.ENGAGEMENT, null));
  }

  /** The real drainer, but over one customer, so that other figures' customers do not count. */
  static int drain(Bench bench, String customerId, DrainRequest request) {
    Services services = bench.services;
    StateStore state = services.state();
    StateStore alone =
        (StateStore)
            java.lang.reflect.Proxy.newProxyInstance(
                StateStore.class.getClassLoader(),
                new Class<?>[] {StateStore.class},
                (proxy, method, args) ->
                    method.getName().equals("list")
                        ? new Page<>(
                            List.of(services.customers().stored(customerId).orElseThrow()), null)
                        : method.invoke(state, args));
    Checkpoints checkpoints = new Checkpoints(state);
    Backlogs backlogs =
        new Backlogs(
            new Unconsumed(services.events()),
            checkpoints,
            new Spikes(state, HandOffs.alerts(services)));
    return new Drainer(
            new Customers(alone, new Cache<>(services.clock(), Duration.ZERO)),
            backlogs,
            HandOffs.of(services),
            checkpoints,
            ReplyDesks.of(services),
            Metrics.NONE,
            services.clock())
        .drain(request, () -> true)
        .consumed();
  }
}
