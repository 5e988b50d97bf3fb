package dev.xsr.providers.stream;

import dev.xsr.core.queues.Backoff;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.routing.Arrival;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Queues the lines of a stream from a thread of its own, so that a slow queue does not make X drop
 * a slow reader. While the queue is down it tries again without end, holds a bounded backlog, and
 * then makes the reader wait.
 */
public final class Forwarder implements Consumer<Line> {
  /** The backlog that {@code xsr stream} holds: some ten thousand posts. */
  public static final long BACKLOG_BYTES = 32L * 1024 * 1024;

  private static final int LINES_PER_SEND = 10;
  private static final Backoff BACKOFF =
      new Backoff(Duration.ofMillis(200), Duration.ofSeconds(15));

  /** xurl prints its own status lines, in colour, among X's. */
  private static final Pattern XURL_BANNER =
      Pattern.compile("(\\e\\[[0-9;]*m){0,8}(--- .*|Connecting to .*)?");

  /**
   * What became of the lines.
   *
   * @param queued messages, of which a post makes one for each of its customers
   * @param deadLetters lines that could not be read, or that were for no customer
   * @param cutOff lines of which only the start arrived
   */
  public record Totals(long queued, long deadLetters, long cutOff) {
    Totals plus(Totals more) {
      return new Totals(
          queued + more.queued(), deadLetters + more.deadLetters(), cutOff + more.cutOff());
    }
  }

  private final Backlog backlog;
  private final Recipients recipients;
  private final Outbox matches;
  private final Clock clock;
  private final Consumer<String> log;
  private final Consumer<List<Arrival>> queued;
  private final Thread sender = new Thread(this::sendAll, "stream-sender");
  private volatile Totals totals = new Totals(0, 0, 0);

  private Forwarder(
      Recipients recipients,
      Outbox matches,
      long backlogBytes,
      Clock clock,
      Consumer<String> log,
      Consumer<List<Arrival>> queued) {
    this.queued = queued;
    this.backlog = new Backlog(backlogBytes);
    this.recipients = recipients;
    this.matches = matches;
    this.clock = clock;
    this.log = log;
  }

  /** Starts the sending thread, which {@link #finish} ends. */
  public static Forwarder start(
      Recipients recipients, Outbox matches, long backlogBytes, Clock clock, Consumer<String> log) {
    return start(recipients, matches, backlogBytes, clock, log, arrivals -> {});
  }

  /** The same, and {@code queued} is told of each send. It must not throw. */
  static Forwarder start(
      Recipients recipients,
      Outbox matches,
      long backlogBytes,
      Clock clock,
      Consumer<String> log,
      Consumer<List<Arrival>> queued) {
    Forwarder forwarder = new Forwarder(recipients, matches, backlogBytes, clock, log, queued);
    forwarder.sender.setDaemon(true);
    forwarder.sender.start();
    return forwarder;
  }

  /** Takes a line, waiting while the backlog is full. Keep-alives are dropped. */
  @Override
  public void accept(Line line) {
    if (!XURL_BANNER.matcher(line.text()).matches()) {
      backlog.add(line);
    }
  }

  /** Waits until all is queued, or for {@code patience} (zero: no limit); returns what is left. */
  public int finish(Duration patience) throws InterruptedException {
    backlog.close();
    sender.join(patience.toMillis());
    return backlog.size();
  }

  public Totals totals() {
    return totals;
  }

  private void sendAll() {
    try {
      for (List<Line> lines = backlog.oldest(LINES_PER_SEND);
          !lines.isEmpty();
          lines = backlog.oldest(LINES_PER_SEND)) {
        for (int attempt = 1; !send(lines); attempt++) {
          Thread.sleep(BACKOFF.after(attempt).toMillis());
        }
        backlog.remove(lines.size());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Says whether all went. A repeat may queue a post twice, which the log takes as a duplicate. */
  private boolean send(List<Line> lines) {
    SortedLines sorted;
    try {
      sorted = new SortedLines(lines, recipients, clock);
      matches.sendAll(sorted.arrivals());
      sorted.dead().forEach(dead -> matches.deadLetter(dead.arrival(), dead.reason()));
    } catch (RuntimeException e) {
      log.accept(
          "cannot queue; holding " + backlog.size() + " lines and trying again: " + e.getMessage());
      return false;
    }
    sorted.remarks().forEach(log);
    queued.accept(sorted.arrivals());
    totals =
        totals.plus(new Totals(sorted.arrivals().size(), sorted.dead().size(), sorted.cutOff()));
    return true;
  }
}
