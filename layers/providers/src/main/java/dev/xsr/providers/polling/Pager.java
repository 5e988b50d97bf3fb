package dev.xsr.providers.polling;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.routing.Item;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.core.text.Cut;
import dev.xsr.providers.client.DailyCap;
import dev.xsr.providers.client.ProviderException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One reading of a customer's feeds, up to a given time. A page is queued before its checkpoint
 * moves, so a crash repeats a page and never skips one.
 */
final class Pager {
  private static final int PAGE = 100;
  private static final int MAX_PROBLEM = 4000;

  /** Long past the time that a provider keeps anything to go back to. */
  private static final Duration KEEP = Duration.ofDays(100);

  /**
   * How far a feed has been read.
   *
   * @param passTo the end of the span being read, which must not move while its cursor is in use
   */
  private record Checkpoint(
      Instant doneTo, @Nullable Instant passTo, @Nullable String cursor, String query) {}

  /**
   * What to read.
   *
   * @param name keeps its checkpoints apart from those of other jobs
   * @param since where a feed with no checkpoint starts
   */
  record Job(String customerId, String name, Instant since, Instant until, int dailyCap) {}

  private final StateStore state;
  private final DailyCap cap;
  private final Job job;
  private final Consumer<List<Item>> queue;
  private final BooleanSupplier hasTime;
  private int queued;
  private boolean moreToRead;

  Pager(
      StateStore state,
      DailyCap cap,
      Job job,
      Consumer<List<Item>> queue,
      BooleanSupplier hasTime) {
    this.state = state;
    this.cap = cap;
    this.job = job;
    this.queue = queue;
    this.hasTime = hasTime;
  }

  PollReport read(Feeds from, Instant now) {
    List<Feed> feeds = from.all();
    // Every feed gets its starting point first, or one that waits behind a failure would have a
    // gap.
    List<Versioned<Checkpoint>> starts =
        feeds.stream()
            .map(
                feed ->
                    state.update(
                        key(feed),
                        Checkpoint.class,
                        old -> old.orElse(new Checkpoint(job.since(), null, null, feed.query()))))
            .toList();
    PollReport.Ending ending = PollReport.Ending.CAUGHT_UP;
    List<String> problems = new ArrayList<>();
    for (int i = 0; i < feeds.size() && ending == PollReport.Ending.CAUGHT_UP; i++) {
      try {
        ending = read(feeds.get(i), starts.get(i));
      } catch (ProviderException e) {
        if (!e.isAboutTheQuery()) { // Only a refused query leaves hope for the other feeds.
          problems.add(String.valueOf(e.getMessage()));
          break;
        }
        problems.add("'" + feeds.get(i).name() + "': " + e.getMessage());
      }
    }
    moreToRead |= ending != PollReport.Ending.CAUGHT_UP;
    boolean failed = !problems.isEmpty();
    if (ending == PollReport.Ending.CAPPED) {
      problems.add(
          "the daily cap of " + job.dailyCap() + " reads is reached; it renews at 00:00 UTC");
    }
    problems.addAll(from.unfit());
    String problem =
        problems.isEmpty() ? null : Cut.marked(String.join("; ", problems), MAX_PROBLEM);
    return new PollReport(
        job.customerId(), now, queued, failed ? PollReport.Ending.FAILED : ending, problem);
  }

  /** Whether reading again could bring more. It cannot from a query that is refused outright. */
  boolean hasMoreToRead() {
    return moreToRead;
  }

  private PollReport.Ending read(Feed feed, Versioned<Checkpoint> start) {
    Checkpoint at = start.value();
    Checkpoint fresh = new Checkpoint(at.doneTo(), null, null, feed.query());
    at = at.query().equals(feed.query()) ? at : fresh;
    for (long version = start.version(); at.doneTo().isBefore(job.until()); version++) {
      if (!hasTime.getAsBoolean()) {
        return PollReport.Ending.OUT_OF_TIME;
      }
      Optional<DailyCap.Grant> grant =
          cap.take(job.customerId(), feed.smallestPage(), PAGE, job.dailyCap());
      if (grant.isEmpty()) {
        return PollReport.Ending.CAPPED;
      }
      Instant passTo = requireNonNullElse(at.passTo(), job.until());
      Feed.Batch batch;
      try {
        batch = feed.read(at.doneTo(), passTo, at.cursor(), grant.get().reads());
        if (!batch.done() && Objects.equals(batch.cursor(), at.cursor())) {
          throw new ProviderException("the provider sent the same cursor twice");
        }
      } catch (ProviderException e) {
        cap.settle(grant.get(), 0);
        moreToRead |= at.cursor() != null || !e.isAboutTheQuery();
        if (e.status() == 400 && at.cursor() != null) { // It may have expired: start the span anew.
          state.replace(key(feed), version, new Checkpoint(at.doneTo(), null, null, feed.query()));
        }
        throw e;
      }
      cap.settle(grant.get(), batch.reads());
      queue.accept(batch.items());
      queued += batch.items().size();
      at =
          batch.done()
              ? new Checkpoint(passTo, null, batch.cursor(), feed.query())
              : new Checkpoint(at.doneTo(), passTo, batch.cursor(), feed.query());
      if (!state.replace(key(feed), version, at)) {
        return PollReport.Ending.OUT_OF_TIME; // An overlapping run has it; two would pay twice.
      }
    }
    return PollReport.Ending.CAUGHT_UP;
  }

  private Key key(Feed feed) {
    return new Key("polls#" + job.customerId(), job.name() + "#" + feed.id(), KEEP);
  }
}
