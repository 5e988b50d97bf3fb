package dev.xsr.core.fanout;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.json.Json;
import dev.xsr.core.queues.Backoff;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.queues.Queued;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Does a {@link Job} for every customer. Thread-safe.
 *
 * <p>The invocation that starts a run leads it. It cuts the customers into shares, queues all but
 * the first for other invocations to help with, and then works through them itself. A conditional
 * put gives each share to whoever comes to it first, and helpers report in that row. So a run needs
 * no helper: where they are throttled or their mapping is off it is only slower, and the leader
 * takes over from one that dies. Helpers queue no shares, which keeps a run clear of Lambda's
 * cut-off for functions that queue to themselves.
 */
@Internal
public final class FanOut {
  private static final Logger LOG = LoggerFactory.getLogger(FanOut.class);
  private static final int SHARE = 50;
  private static final Backoff ASK = new Backoff(Duration.ofMillis(40), Duration.ofSeconds(1));

  /**
   * What came of a run.
   *
   * @param reached how many customers had a visit
   * @param reachedAll whether that is all of them
   * @param ended whether all those visits were over when the leader stopped waiting
   * @param resumeAfter where the next run should start, if this one did not reach them all
   * @param results one for each visit that ended with an answer, in no order
   * @param failed the cause, by customer
   */
  public record Outcome<R>(
      int reached,
      boolean reachedAll,
      boolean ended,
      @Nullable String resumeAfter,
      List<R> results,
      Map<String, String> failed) {}

  private record Helpers(Outbox queue, Claims claims) {}

  private final Customers customers;
  private final @Nullable Helpers helpers;

  /** Runs that ask for help on {@code queue}. */
  public FanOut(Customers customers, Outbox queue, StateStore state, Clock clock) {
    this.customers = customers;
    this.helpers = new Helpers(queue, new Claims(state, clock));
  }

  /** Runs that stay in this process. */
  public FanOut(Customers customers) {
    this.customers = customers;
    this.helpers = null;
  }

  /** Visits every customer, beginning after {@code resumeAfter}, and waits for the outcome. */
  public <T, R> Outcome<R> all(
      Job<T, R> job, T task, @Nullable String resumeAfter, BooleanSupplier hasTime) {
    return new Lead<>(job, task, hasTime).run(customers.all(), resumeAfter);
  }

  /** Visits one customer, if there is one of that id. */
  public <T, R> Outcome<R> one(Job<T, R> job, T task, String customerId, BooleanSupplier hasTime) {
    return new Lead<>(job, task, hasTime).run(customers.find(customerId).stream().toList(), null);
  }

  /** Visits a queued share's customers, unless another invocation has taken it. */
  public <T, R> void help(Job<T, R> job, Share share, BooleanSupplier hasTime) {
    if (helpers == null || share.v() > Queued.FORMAT) {
      throw new IllegalStateException("cannot help with a share of format " + share.v());
    }
    T task = Json.mapper().convertValue(share.task(), job.taskType());
    Claims claims = helpers.claims();
    long version = 0;
    if (!claims.hold(share, version++, Progress.NONE)) {
      return;
    }
    Visits.Started started =
        new Visits(
                share.correlationId(),
                customers.standings(),
                visit -> job.visit().apply(task, visit),
                hasTime)
            .start(read(share));
    try {
      Progress progress;
      do {
        progress = started.await(Claims.RENEW_EVERY);
      } while (claims.hold(share, version++, progress) && !progress.ended());
    } finally {
      var unused = started.await(); // Lambda freezes the threads of a handler that has returned.
    }
  }

  private List<Customer> read(Share share) {
    List<Customer> theirs = new ArrayList<>();
    for (Versioned<CustomerFile> stored : customers.after(share.after())) {
      Customer customer = stored.value().customer();
      int order = customer.id().compareTo(share.last());
      if (order <= 0) {
        theirs.add(customer);
      }
      if (order >= 0) {
        break;
      }
    }
    return theirs;
  }

  /** One run, as its leader sees it. Shares are numbered in the order in which they are served. */
  private final class Lead<T, R> {
    private final String runId = UUID.randomUUID().toString();
    private final Job<T, R> job;
    private final T task;
    private final BooleanSupplier hasTime;
    private final Visits visits;
    private final List<List<Customer>> groups = new ArrayList<>();
    private final List<Share> shares = new ArrayList<>();
    private final Map<Integer, Visits.Started> own = new HashMap<>();
    private final Map<Integer, Progress> reported = new HashMap<>();

    Lead(Job<T, R> job, T task, BooleanSupplier hasTime) {
      this.job = job;
      this.task = task;
      this.hasTime = hasTime;
      this.visits =
          new Visits(
              runId, customers.standings(), visit -> job.visit().apply(task, visit), hasTime);
    }

    Outcome<R> run(List<Customer> all, @Nullable String resumeAfter) {
      cut(all, resumeAfter == null ? "" : resumeAfter);
      try {
        if (helpers != null && shares.size() > 1) {
          withHelp(helpers);
        } else {
          shares.forEach(this::start);
        }
      } finally {
        own.forEach((number, started) -> reported.put(number, started.await()));
      }
      return outcome(resumeAfter);
    }

    // A queued share is a span of ids, so only the first, which is never queued, may wrap round.
    private void cut(List<Customer> all, String resumeAfter) {
      int served = (int) all.stream().filter(each -> each.id().compareTo(resumeAfter) <= 0).count();
      List<Customer> inTurn = new ArrayList<>(all);
      Collections.rotate(inTurn, -served);
      int wrap = all.size() - served;
      for (int from = 0; from < all.size(); ) {
        int to = Math.min(from + SHARE, from > 0 && from < wrap ? wrap : all.size());
        groups.add(inTurn.subList(from, to));
        shares.add(
            new Share(
                Queued.FORMAT,
                runId,
                shares.size(),
                Json.mapper().valueToTree(task),
                from == 0 || from == wrap ? null : inTurn.get(from - 1).id(),
                inTurn.get(to - 1).id()));
        from = to;
      }
    }

    private void withHelp(Helpers helpers) {
      List<Share> offered = shares.subList(1, shares.size());
      try {
        helpers.queue().sendAll(offered);
      } catch (RuntimeException e) {
        LOG.warn("could not ask for help, so this run may be slow", e);
      }
      start(shares.get(0));
      NavigableSet<Integer> awaited = new TreeSet<>();
      for (Share share : offered) {
        if (hasTime.getAsBoolean() && helpers.claims().hold(share, 0, Progress.NONE)) {
          start(share);
        } else {
          awaited.add(share.number());
        }
      }
      for (int asked = 1; !awaited.isEmpty(); asked++) {
        hear(helpers.claims(), awaited);
        if (awaited.isEmpty() || !hasTime.getAsBoolean()) {
          return;
        }
        LockSupport.parkNanos(ASK.after(asked).toNanos());
      }
    }

    private void hear(Claims claims, NavigableSet<Integer> awaited) {
      for (Versioned<Claims.Claim> row : claims.from(shares.get(awaited.first()))) {
        Claims.Claim claim = row.value();
        Share share = shares.get(claim.number());
        if (!awaited.contains(share.number())) {
          continue;
        }
        reported.put(share.number(), claim.progress());
        if (claim.progress().ended()) {
          awaited.remove(share.number());
        } else if (claims.hasLapsed(claim) && claims.hold(share, row.version(), Progress.NONE)) {
          LOG.warn("the helper with share {} has stopped reporting; taking over", share.number());
          awaited.remove(share.number());
          start(share);
        }
      }
    }

    // By the time that a later share's turn comes, its settings may have changed.
    private void start(Share share) {
      own.put(share.number(), visits.start(share.number() == 0 ? groups.get(0) : read(share)));
    }

    private Outcome<R> outcome(@Nullable String startedAfter) {
      int reached = 0;
      boolean reachedAll = true;
      boolean ended = true;
      String resumeAfter = startedAfter;
      List<R> results = new ArrayList<>();
      Map<String, String> failed = new TreeMap<>();
      for (Share share : shares) {
        Progress progress = reported.getOrDefault(share.number(), Progress.NONE);
        List<Customer> group = groups.get(share.number());
        if (reachedAll && progress.reached() > 0) {
          resumeAfter = group.get(Math.min(progress.reached(), group.size()) - 1).id();
        }
        reached += progress.reached();
        reachedAll &= progress.reachedAll();
        ended &= progress.ended();
        progress
            .results()
            .forEach(result -> results.add(Json.mapper().convertValue(result, job.resultType())));
        failed.putAll(progress.failed());
      }
      return new Outcome<>(
          reached, reachedAll, ended, reachedAll ? null : resumeAfter, results, failed);
    }
  }
}
