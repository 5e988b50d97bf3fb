package dev.xsr.core.drain;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.FanOut;
import dev.xsr.core.fanout.Job;
import dev.xsr.core.fanout.Share;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.replies.ReplyDesk;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a drain over all customers. It takes no lock: overlapping runs race for each marker, and the
 * log lets one win. Thread-safe.
 */
public final class Drainer {
  private static final Logger LOG = LoggerFactory.getLogger(Drainer.class);

  /** If it is {@code finishing} the run that began then, it skips whom that run finished with. */
  record Pass(DrainRequest request, @Nullable Instant finishing) {}

  /**
   * What a visit did for one customer.
   *
   * @param oldestLeft when the oldest post was stored that it should have consumed and did not
   */
  record Drained(int consumed, int batches, boolean outOfTime, @Nullable Instant oldestLeft) {}

  private final Job<Pass, Drained> job = new Job<>(Pass.class, Drained.class, this::visit);
  private final FanOut fanOut;
  private final Backlogs owed;
  private final HandOff handOff;
  private final Checkpoints checkpoints;
  private final List<Chore> chores;
  private final Metrics metrics;
  private final Clock clock;

  /** A drainer whose engagement run also does {@code chores} for each customer. */
  @Internal
  public Drainer(
      FanOut fanOut,
      Backlogs owed,
      HandOff handOff,
      Checkpoints checkpoints,
      List<Chore> chores,
      Metrics metrics,
      Clock clock) {
    this.fanOut = fanOut;
    this.owed = owed;
    this.handOff = handOff;
    this.checkpoints = checkpoints;
    this.chores = List.copyOf(chores);
    this.metrics = metrics;
    this.clock = clock;
  }

  /** A drainer that asks no other invocation for help. */
  public Drainer(
      Customers customers,
      Backlogs owed,
      HandOff handOff,
      Checkpoints checkpoints,
      ReplyDesk replies,
      Metrics metrics,
      Clock clock) {
    this(
        new FanOut(customers),
        owed,
        handOff,
        checkpoints,
        List.of(visit -> replies.requeueWaiting(visit.customer().id())),
        metrics,
        clock);
  }

  /**
   * Drains until nothing is left or {@code hasTime}, asked between batches, says to stop. The
   * engagement run comes most often, so it spends its spare time on what the others left.
   */
  public DrainReport drain(DrainRequest request, BooleanSupplier hasTime) {
    DrainReport report = run(new Pass(request, null), hasTime);
    if (request.run() == Run.ENGAGEMENT) {
      finish(Run.OUTREACH, hasTime);
      finish(Run.RESEARCH, hasTime);
    }
    return report;
  }

  /** Drains some customers for a run that another invocation leads. */
  @Internal
  public void help(Share share, BooleanSupplier hasTime) {
    fanOut.help(job, share, hasTime);
  }

  private void finish(Run run, BooleanSupplier hasTime) {
    if (hasTime.getAsBoolean()) {
      checkpoints
          .lastRun(run)
          .map(Checkpoints.LastRun::unfinishedSince)
          .ifPresent(since -> run(new Pass(new DrainRequest(run, null), since), hasTime));
    }
  }

  private DrainReport run(Pass pass, BooleanSupplier hasTime) {
    Run run = pass.request().run();
    Instant started = now();
    String resumeAfter =
        checkpoints.lastRun(run).map(Checkpoints.LastRun::resumeAfter).orElse(null);
    FanOut.Outcome<Drained> outcome = fanOut.all(job, pass, resumeAfter, hasTime);
    List<Drained> drained = outcome.results();
    DrainReport report =
        new DrainReport(
            run,
            started,
            outcome.reached(),
            drained.stream().mapToInt(Drained::consumed).sum(),
            drained.stream().mapToInt(Drained::batches).sum(),
            outcome.reachedAll()
                && outcome.ended()
                && drained.stream().noneMatch(Drained::outOfTime),
            outcome.failed());
    checkpoints.finished(
        new Checkpoints.LastRun(
            report,
            outcome.resumeAfter(),
            report.complete() ? null : requireNonNullElse(pass.finishing(), started)));
    LOG.info("drained {}", report);
    if (run == Run.ENGAGEMENT) {
      measure(outcome, started);
    } else {
      metrics.count(run == Run.OUTREACH ? "OutreachRuns" : "ResearchRuns");
    }
    metrics.record("DrainFailures", outcome.failed().size());
    return report;
  }

  // The missed-drain alarm watches EngagementRuns, so only a run that got to everybody counts.
  private void measure(FanOut.Outcome<Drained> outcome, Instant started) {
    metrics.record("EngagementRuns", outcome.reachedAll() ? 1 : 0);
    Instant oldestLeft =
        outcome.results().stream()
            .map(Drained::oldestLeft)
            .filter(Objects::nonNull)
            .min(Comparator.naturalOrder())
            .orElse(started);
    metrics.record(
        "OldestUnconsumedSeconds", (double) Duration.between(oldestLeft, now()).toSeconds());
  }

  private Drained visit(Pass pass, Visit visit) {
    Turn turn = new Turn(pass, visit);
    if (!visit.standing().paused()) {
      visit.step(turn::take);
      if (pass.request().run() == Run.ENGAGEMENT) {
        chores.forEach(chore -> visit.step(() -> chore.run(visit)));
      }
    }
    return turn.drained();
  }

  private Instant now() {
    return clock.instant().truncatedTo(ChronoUnit.MILLIS);
  }

  /** One customer's drain, which keeps its count if a batch fails. */
  private final class Turn {
    private final Pass pass;
    private final Visit visit;
    private List<Candidate> left = List.of();
    private int consumed;
    private int batches;
    private boolean outOfTime;

    Turn(Pass pass, Visit visit) {
      this.pass = pass;
      this.visit = visit;
    }

    void take() {
      Run run = pass.request().run();
      Checkpoints.Place place = checkpoints.of(visit.customer().id(), run);
      if (pass.finishing() != null && !place.checkpoint().drainedTo().isBefore(pass.finishing())) {
        return;
      }
      if (run == Run.ENGAGEMENT && place.checkpoint().followsPause(visit.standing())) {
        handOff.release(visit.customer().id());
      }
      Instant started = now();
      owed.of(visit, pass.request(), place.checkpoint(), started)
          .ifPresent(
              backlog -> {
                handOff.movedIn(run, backlog.found().movedIn());
                handOff(backlog.found().waiting());
                if (!outOfTime) {
                  checkpoints.advance(place, backlog.from(), started);
                }
              });
    }

    private void handOff(List<Candidate> waiting) {
      left = waiting;
      while (!left.isEmpty() && !outOfTime) {
        int size = Math.min(left.size(), visit.customer().batches().size());
        HandOff.Handed handed =
            handOff.batch(visit.customer(), pass.request().run(), left.subList(0, size));
        consumed += handed.consumed();
        batches += handed.batches();
        left = left.subList(size, left.size());
        outOfTime = !left.isEmpty() && !visit.hasTime().getAsBoolean();
      }
    }

    Drained drained() {
      return new Drained(
          consumed,
          batches,
          outOfTime,
          left.stream().map(Candidate::createdAt).min(Comparator.naturalOrder()).orElse(null));
    }
  }
}
