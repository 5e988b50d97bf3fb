package dev.xsr.core.fanout;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Standings;
import dev.xsr.core.json.Json;
import dev.xsr.core.metrics.LogContext;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * The visits that one invocation makes for one run, each on its own thread. A few are made at a
 * time, but a slow one gives up its place and goes on beside them, so nobody waits for a flood or
 * for a provider that hangs.
 */
final class Visits {
  private static final int AT_A_TIME = 16;
  private static final Duration SLOW = Duration.ofSeconds(1);

  /** Slow ones included. Lambda allows 1,024 threads, and as many sockets. */
  private static final int MOST = 256;

  private final Semaphore places = new Semaphore(AT_A_TIME);
  private final Semaphore threads = new Semaphore(MOST);
  private final String runId;
  private final Standings standings;
  private final Function<Visit, ?> work;
  private final BooleanSupplier hasTime;

  Visits(String runId, Standings standings, Function<Visit, ?> work, BooleanSupplier hasTime) {
    this.standings = standings;
    this.runId = runId;
    this.work = work;
    this.hasTime = hasTime;
  }

  /** Returns once each customer's visit has started, in order, or time has run out. */
  Started start(List<Customer> customers) {
    Started started = new Started(customers.size());
    for (Customer customer : customers) {
      places.acquireUninterruptibly();
      if (!hasTime.getAsBoolean()) {
        places.release();
        break;
      }
      threads.acquireUninterruptibly();
      CompletableFuture<Visit> visit = Overlap.start(() -> started.make(customer));
      started.visits.add(visit.whenComplete((made, failure) -> threads.release()));
      var unused =
          visit
              .copy()
              .orTimeout(SLOW.toMillis(), TimeUnit.MILLISECONDS)
              .whenComplete((made, failure) -> places.release());
    }
    return started;
  }

  /** The visits of one share. */
  final class Started {
    private final List<CompletableFuture<Visit>> visits = new ArrayList<>();
    private final List<JsonNode> results = new CopyOnWriteArrayList<>();
    private final Map<String, String> failed = new ConcurrentHashMap<>();
    private final int wanted;

    private Started(int wanted) {
      this.wanted = wanted;
    }

    private Visit make(Customer customer) {
      Visit visit = new Visit(customer, standings, hasTime);
      try (LogContext unused = LogContext.of(customer.id(), runId)) {
        visit.step(() -> results.add(Json.mapper().valueToTree(work.apply(visit))));
      }
      visit.failure().ifPresent(cause -> failed.put(customer.id(), cause));
      return visit;
    }

    /** How far they have got when all have ended, or after {@code patience} if that is sooner. */
    Progress await(Duration patience) {
      return progress(
          ended().completeOnTimeout(false, patience.toMillis(), TimeUnit.MILLISECONDS).join());
    }

    /** What came of them all. */
    Progress await() {
      return progress(ended().join());
    }

    private CompletableFuture<Boolean> ended() {
      return CompletableFuture.allOf(visits.toArray(CompletableFuture<?>[]::new))
          .thenApply(unused -> true);
    }

    private Progress progress(boolean ended) {
      return new Progress(
          visits.size(), visits.size() == wanted, ended, List.copyOf(results), Map.copyOf(failed));
    }
  }
}
