package dev.xsr.providers.compliance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.erasure.CheckProgress;
import dev.xsr.core.erasure.Edits;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.fanout.Chore;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.ProviderException;
import dev.xsr.providers.payloads.Payloads;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Asks X each day which of a customer's stored posts have gone, and erases those. A round goes
 * through the log in jobs, over as many visits as it takes. Its place is saved after each step, and
 * any step can be repeated. Thread-safe.
 */
@Internal
public final class ComplianceCheck implements Chore {
  /**
   * If every one of them were gone, the results would still fit the largest answer that is read.
   */
  private static final int IDS_PER_JOB = 100_000;

  private static final int HITS_AT_ONCE = 100;
  private static final int PAGE = 1000;
  private static final Duration EVERY = Duration.ofDays(1);
  private static final Duration LONGEST_READ = Duration.ofSeconds(45);
  private static final Duration LONGEST_JOB = Duration.ofHours(6);

  /** Longer than X waits for an upload, during which a job that we abandoned blocks the next. */
  private static final Duration REST = Duration.ofMinutes(20);

  private final Accounts accounts;
  private final EventLog events;
  private final StateStore state;
  private final Eraser eraser;
  private final Clock clock;

  public ComplianceCheck(
      Accounts accounts, EventLog events, StateStore state, Eraser eraser, Clock clock) {
    this.accounts = accounts;
    this.events = events;
    this.state = state;
    this.eraser = eraser;
    this.clock = clock;
  }

  /** Takes the check as far as it can go now. Throws for as long as it is failing. */
  @Override
  public void run(Visit visit) {
    Customer customer = visit.customer();
    BooleanSupplier hasTime = visit.hasTime();
    if (!customer.compliance().check() || visit.standing().paused()) {
      return;
    }
    Versioned<CheckProgress> row = CheckProgress.read(state, customer.id());
    CheckProgress.Problem before = row.value().problem();
    if (before != null && clock.instant().isBefore(before.at().plus(REST))) {
      throw new ProviderException(before.message());
    }
    while (hasTime.getAsBoolean()) {
      CheckProgress was = row.value();
      CheckProgress next = step(customer.id(), was, hasTime);
      if (next.equals(was)
          || !state.replace(CheckProgress.key(customer.id()), row.version(), next)) {
        return;
      }
      CheckProgress.Problem problem = next.problem();
      if (problem != null) {
        throw new ProviderException(problem.message());
      }
      row = new Versioned<>(next, row.version() + 1);
    }
  }

  private CheckProgress step(String customerId, CheckProgress was, BooleanSupplier hasTime) {
    Instant now = clock.instant();
    CheckProgress.Job job = was.job();
    if (job == null && was.after() == null && now.isBefore(was.startedAt().plus(EVERY))) {
      return was;
    }
    try {
      Jobs jobs = new Jobs(accounts.get(customerId, Provider.X), customerId);
      return job == null
          ? submit(customerId, jobs, was.after() == null ? was.begun(now) : was, hasTime)
          : collect(customerId, jobs, was, job, hasTime);
    } catch (Jobs.JobLostException e) {
      return was.with(null).failed(now, messageOf(e));
    } catch (ProviderException | IllegalArgumentException e) {
      boolean overdue = job != null && now.isAfter(job.at().plus(LONGEST_JOB));
      return (overdue ? was.with(null) : was).failed(now, messageOf(e));
    }
  }

  private CheckProgress submit(
      String customerId, Jobs jobs, CheckProgress round, BooleanSupplier hasTime) {
    Iterator<Event> matches =
        Timeline.read(
            events,
            EventType.matches().stream()
                .map(type -> new EventQuery(customerId, type, null, round.startedAt(), false))
                .toList(),
            round.after(),
            PAGE);
    // Reading stops well before the visit must, which leaves time for the upload.
    Instant stop = clock.instant().plus(LONGEST_READ);
    Set<String> ids = new LinkedHashSet<>();
    String position = round.after();
    while (matches.hasNext()
        && ids.size() < IDS_PER_JOB
        && clock.instant().isBefore(stop)
        && hasTime.getAsBoolean()) {
      Event match = matches.next();
      idsIn(match.detailsAs(Match.class)).forEach(ids::add);
      position = match.position();
    }
    String goesOn = matches.hasNext() ? position : null;
    return ids.isEmpty()
        ? round.past(goesOn, 0, clock.instant())
        : round.with(
            new CheckProgress.Job(jobs.submit(ids), clock.instant(), ids.size(), goesOn, 0));
  }

  /** The posts on X whose words or author this match holds. */
  private static Stream<String> idsIn(Match match) {
    // X would call an imported file's row numbers deleted.
    String form = "import".equals(match.source()) ? "[0-9]{7,19}" : "[0-9]{1,19}";
    return match.wasErased()
        ? Stream.empty()
        : Stream.concat(Stream.of(match.tweetId()), Eraser.quoted(match))
            .filter(id -> id.matches(form));
  }

  private CheckProgress collect(
      String customerId,
      Jobs jobs,
      CheckProgress round,
      CheckProgress.Job job,
      BooleanSupplier hasTime) {
    String results = jobs.results(job.id());
    if (results == null) {
      if (clock.instant().isAfter(job.at().plus(LONGEST_JOB))) {
        throw new ProviderException("X's compliance job has not ended in six hours");
      }
      return round.with(job);
    }
    List<String> lines = results.lines().filter(line -> !line.isBlank()).toList();
    int done = job.linesDone();
    int erased = 0;
    List<String> unread = new ArrayList<>();
    while (done < lines.size() && hasTime.getAsBoolean()) {
      int to = Math.min(lines.size(), done + HITS_AT_ONCE);
      erased += actOn(customerId, lines.subList(done, to), unread);
      done = to;
    }
    CheckProgress counted = round.plusErased(erased);
    CheckProgress next =
        done < lines.size()
            ? counted.with(
                new CheckProgress.Job(job.id(), job.at(), job.ids(), job.through(), done))
            : counted.past(job.through(), job.ids(), clock.instant());
    return unread.isEmpty()
        ? next
        : next.failed(
            clock.instant(),
            "%d of the compliance job's results cannot be read, so a deleted post may be left: %s"
                .formatted(unread.size(), unread.get(0)));
  }

  /** X would send a bad line again and again, so it is noted in {@code unread} and passed. */
  private int actOn(String customerId, List<String> lines, List<String> unread) {
    Set<String> gone = new HashSet<>();
    for (String line : lines) {
      List<Item> items;
      try {
        items = new Payloads().read(line.getBytes(UTF_8));
      } catch (UnreadablePayloadException e) {
        unread.add(String.valueOf(e.getMessage()));
        continue;
      }
      for (Item item : items) {
        if (item instanceof Item.Deleted deleted) {
          gone.add(deleted.postId());
        } else if (item instanceof Item.Superseded edit) {
          new Edits(events, clock).record(customerId, edit.firstId(), edit.newestId());
        } else if (item instanceof Item.AuthorHidden account) {
          gone.add(account.authorId()); // This job is of posts, so that is a post's id.
        }
      }
    }
    eraser.foundGone(customerId, gone);
    return gone.size();
  }

  private static String messageOf(RuntimeException e) {
    return "the compliance check failed: " + requireNonNullElse(e.getMessage(), e.toString());
  }
}
