package dev.xsr.cli.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.files.Entry;
import dev.xsr.cli.files.Report;
import dev.xsr.cli.stack.Lull;
import dev.xsr.cli.terminal.ProgressBar;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.Internal;
import dev.xsr.core.events.Backdated;
import dev.xsr.core.json.Json;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.payloads.Payloads;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** Queues a file's posts as historic arrivals, no faster than the classifier takes them. */
public final class Importer {
  private static final String SOURCE = "import";
  private static final int CHUNK = 100;

  /** Live posts share the queue, so an import keeps its part of the backlog short. */
  private static final int MAX_BACKLOG = 2000;

  private static final Duration PATIENCE = Duration.ofMinutes(5);

  /** A post older than this would read as news if it were filed under today. */
  private static final Duration OLD = Duration.ofDays(1);

  private final Services services;
  private final HiddenAuthors authors = new HiddenAuthors();
  private final SqsQueue matches;
  private final Clock clock;
  private final String customerId;
  private final boolean history;
  private final Report report;
  private final ProgressBar progress;
  private final String correlationId = "import-" + UUID.randomUUID();
  private final List<Arrival> chunk = new ArrayList<>();
  private long queued;
  private long deletions;

  public Importer(Services services, String customerId, Report report, ProgressBar progress) {
    this(services, customerId, false, report, progress);
  }

  /** With {@code history}, each post is filed under the time it was written, and goes to nobody. */
  public Importer(
      Services services, String customerId, boolean history, Report report, ProgressBar progress) {
    this.history = history;
    this.services = services;
    this.matches = services.queue("matches");
    this.clock = services.clock();
    this.customerId = customerId;
    this.report = report;
    this.progress = progress;
  }

  public void add(Entry entry) {
    Item item = new Item.Posted(entry.post());
    if (Json.write(item).getBytes(UTF_8).length > Payloads.MAX_POST_BYTES) {
      report.bad(entry.line(), "the post takes more than " + Payloads.MAX_POST_BYTES + " bytes");
      return;
    }
    if (entry.hasMadeId()) {
      report.note(
          "made id",
          entry.line(),
          "a post with no id gets one made from its author, time and text; it cannot be replied to, and counts again if it arrives from X");
    } else if (entry.post().id().matches("[0-9]{1,6}")) {
      report.note(
          "row number",
          entry.line(),
          "the id "
              + entry.post().id()
              + " looks like a row number; a post is dropped as a duplicate if an earlier import used its id");
    }
    noteTime(entry);
    queue(item);
  }

  private void noteTime(Entry entry) {
    Instant now = clock.instant();
    Optional<Instant> written = Backdated.writtenAt(entry.post(), now);
    if (history && written.isEmpty()) {
      report.note(
          "no time",
          entry.line(),
          "a post with no time in the past is filed under now; it still goes to nobody");
    } else if (!history && written.filter(time -> time.isBefore(now.minus(OLD))).isPresent()) {
      report.note(
          "old",
          entry.line(),
          "this post is from "
              + LocalDate.ofInstant(written.get(), ZoneOffset.UTC)
              + ". Without --history, old posts are filed under today and go to your agents and the"
              + " reply queue; with it, they keep their dates and go to nobody");
    }
  }

  /** Queues a deletion notice, which wins whether its post comes before or after it. */
  public void delete(Item.Deleted notice) {
    notice(notice);
  }

  /** Takes any notice. Those about accounts are acted on at the end. */
  @Internal
  public void notice(Item.Notice notice) {
    if (notice instanceof Item.AuthorHidden author) {
      authors.note(author);
    } else {
      queue(notice);
    }
  }

  /** How many deletion notices have been queued. */
  public long deletions() {
    return deletions;
  }

  private void queue(Item item) {
    Arrival arrival = Arrival.historic(customerId, SOURCE, correlationId, clock.instant(), item);
    chunk.add(history ? arrival.asHistory() : arrival);
    if (chunk.size() == CHUNK) {
      send();
    }
  }

  /** Sends what is left, and returns how many posts were queued in all. */
  public long finish() {
    send();
    progress.finish(queued);
    if (!authors.isEmpty()) {
      // The file's own posts must be in the log, and in its index, to be found.
      if (queued > 0) {
        Lull.await(List.of(matches), Duration.ofMinutes(1));
        if (matches.depth().waiting() > 0) {
          progress.println(
              "Some of this file's posts may still be queued, out of reach of its notices about"
                  + " accounts. Run the import again when 'xsr status' shows none waiting.");
        }
      }
      progress.println(
          "Erased "
              + Words.count(authors.erase(services, customerId), "post")
              + " of accounts that are deleted, protected, suspended or withheld.");
    }
    return queued;
  }

  private void send() {
    try {
      if (queued + deletions > 0 && (queued + deletions) % (5 * CHUNK) == 0) {
        awaitRoom();
      }
      matches.sendAll(chunk);
    } catch (RuntimeException e) {
      progress.println(
          "Stopped after " + Words.count(queued, "post") + ". It is safe to run the import again.");
      throw e;
    }
    long posts = chunk.stream().filter(arrival -> arrival.item() instanceof Item.Posted).count();
    queued += posts;
    deletions += chunk.size() - posts;
    chunk.clear();
    progress.update(queued, report.usedShare());
  }

  private void awaitRoom() {
    Instant deadline = clock.instant().plus(PATIENCE);
    while (matches.depth().waiting() > MAX_BACKLOG) {
      if (clock.instant().isAfter(deadline)) {
        throw new IllegalStateException(
            "the classifier is not working off its queue; see 'xsr status'");
      }
      try {
        Thread.sleep(500);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new IllegalStateException("interrupted", e);
      }
    }
  }
}
