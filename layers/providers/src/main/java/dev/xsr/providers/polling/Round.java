package dev.xsr.providers.polling;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Poll;
import dev.xsr.core.erasure.Sweeper;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.FanOut;
import dev.xsr.core.fanout.Job;
import dev.xsr.core.fanout.Share;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.routing.SourceActivity;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.ProviderException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One scheduled visit to every customer: it counts silent sources, polls, and sweeps after
 * erasures. One customer's failure or backlog holds up nobody else.
 */
public final class Round {
  private static final Logger LOG = LoggerFactory.getLogger(Round.class);
  private static final Key POSITION = Key.of("rounds", "poller");

  /**
   * The most that one customer's poll, or sweep, may take, so that it leaves time for the other.
   */
  private static final Duration LONGEST_STEP = Duration.ofSeconds(45);

  /**
   * Whom to visit.
   *
   * @param customerId one customer; null for all
   */
  public record Request(@Nullable String customerId) {}

  /**
   * What a round found.
   *
   * @param silent each as {@code customer/source}
   * @param scrubbed from how many matches it removed erased text
   * @param failed the cause, by customer
   * @param complete false if it ran out of time; the next round starts where it stopped
   */
  public record Report(
      List<String> silent,
      List<PollReport> polls,
      int scrubbed,
      Map<String, String> failed,
      boolean complete) {}

  /** What a visit found of one customer. */
  record Found(List<String> silent, List<PollReport> polls, int scrubbed) {}

  private record Position(String after) {}

  private final Job<Request, Found> job =
      new Job<>(Request.class, Found.class, (request, visit) -> visit(visit));
  private final FanOut fanOut;
  private final Poller poller;
  private final Sweeper sweeper;
  private final List<Chore> chores;
  private final StateStore state;
  private final Metrics metrics;
  private final Clock clock;

  /** A round that also does {@code chores} for each customer. */
  @Internal
  public Round(
      FanOut fanOut,
      Poller poller,
      Sweeper sweeper,
      List<Chore> chores,
      StateStore state,
      Metrics metrics,
      Clock clock) {
    this.fanOut = fanOut;
    this.poller = poller;
    this.sweeper = sweeper;
    this.chores = List.copyOf(chores);
    this.state = state;
    this.metrics = metrics;
    this.clock = clock;
  }

  /** A round that asks no other invocation for help. */
  public Round(
      Customers customers,
      Poller poller,
      Sweeper sweeper,
      StateStore state,
      Metrics metrics,
      Clock clock) {
    this(new FanOut(customers), poller, sweeper, List.of(), state, metrics, clock);
  }

  public Report run(Request request, BooleanSupplier hasTime) {
    String only = request.customerId();
    FanOut.Outcome<Found> outcome =
        only == null ? all(request, hasTime) : fanOut.one(job, request, only, hasTime);
    List<Found> found = outcome.results();
    List<String> silent = found.stream().flatMap(each -> each.silent().stream()).sorted().toList();
    metrics.record("SilentSources", silent.size());
    metrics.record("PollFailures", outcome.failed().size());
    return new Report(
        silent,
        found.stream()
            .flatMap(each -> each.polls().stream())
            .sorted(Comparator.comparing(PollReport::customerId))
            .toList(),
        found.stream().mapToInt(Found::scrubbed).sum(),
        outcome.failed(),
        outcome.reachedAll() && outcome.ended());
  }

  /** Visits some customers for a round that another invocation leads. */
  @Internal
  public void help(Share share, BooleanSupplier hasTime) {
    fanOut.help(job, share, hasTime);
  }

  /** Starts after the customer at which a round last ran out of time. */
  private FanOut.Outcome<Found> all(Request request, BooleanSupplier hasTime) {
    String after = state.get(POSITION, Position.class).map(row -> row.value().after()).orElse(null);
    FanOut.Outcome<Found> outcome = fanOut.all(job, request, after, hasTime);
    if (outcome.resumeAfter() != null) {
      state.put(POSITION, new Position(outcome.resumeAfter()));
    }
    return outcome;
  }

  private Found visit(Visit visit) {
    Customer customer = visit.customer();
    List<String> silent = new ArrayList<>();
    List<PollReport> polls = new ArrayList<>();
    AtomicInteger scrubbed = new AtomicInteger();
    if (!visit.standing().paused()) {
      visit.step(() -> silent.addAll(silentSources(customer)));
      visit.step(() -> poll(visit, polls));
    }
    visit.step(() -> scrubbed.set(sweeper.sweep(customer.id(), limited(visit))));
    chores.forEach(chore -> visit.step(() -> chore.run(visit)));
    return new Found(silent, polls, scrubbed.get());
  }

  private void poll(Visit visit, List<PollReport> polls) {
    Poll.Via via = visit.customer().poll().via();
    if (via != null) {
      PollReport poll = poller.poll(visit.customer(), via, limited(visit));
      polls.add(poll);
      if (poll.ending() == PollReport.Ending.FAILED) {
        throw new ProviderException(String.valueOf(poll.problem()));
      }
    }
  }

  private List<String> silentSources(Customer customer) {
    List<String> silent = new ArrayList<>();
    for (SourceActivity.LastDelivery last :
        new SourceActivity(state, clock).lastDeliveries(customer.id())) {
      if (Silence.isSilent(customer, last, clock.instant())) {
        LOG.warn("source {} has delivered nothing since {}", last.sourceId(), last.at());
        silent.add(customer.id() + "/" + last.sourceId());
      }
    }
    return silent;
  }

  private BooleanSupplier limited(Visit visit) {
    Instant end = clock.instant().plus(LONGEST_STEP);
    return () -> visit.hasTime().getAsBoolean() && clock.instant().isBefore(end);
  }
}
