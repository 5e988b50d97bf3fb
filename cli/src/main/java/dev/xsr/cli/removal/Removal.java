package dev.xsr.cli.removal;

import dev.xsr.aws.Services;
import dev.xsr.aws.dynamo.CustomerRows;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.aws.secrets.PrivateFiles;
import dev.xsr.cli.stack.Lull;
import dev.xsr.cli.stack.Stack;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Standings;
import dev.xsr.core.events.EventType;
import dev.xsr.core.tokens.Tokens;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Removes all that a stack holds of one customer. Every step can be repeated.
 *
 * <p>The customer's standing is changed first, which voids its queued messages and keeps its id
 * from being taken. Work that had begun may still write, so the rest is deleted in passes, once
 * that work has had time to end and until a pass finds nothing. Only then is the id freed.
 */
@Internal
public final class Removal {
  /** For work under way. Other customers may keep the queues busy for ever. */
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private static final Duration BETWEEN_PASSES = Duration.ofSeconds(1);
  private static final int MAX_PASSES = 20;

  /**
   * What went.
   *
   * @param posts how many of the events were matches
   * @param rows settings, tokens, models, views, checkpoints and counters
   */
  public record Removed(long posts, long events, long rows, long deadLetters) {
    private static final Removed NOTHING = new Removed(0, 0, 0, 0);

    private Removed plus(Removed more) {
      return new Removed(
          posts + more.posts,
          events + more.events,
          rows + more.rows,
          deadLetters + more.deadLetters);
    }
  }

  private final Stack stack;
  private final Services services;
  private final String customerId;
  private final CustomerRows rows;

  public Removal(Stack stack, String customerId) {
    this.stack = stack;
    this.services = stack.services();
    this.customerId = customerId;
    this.rows = new CustomerRows(services.dynamoDb(), customerId);
  }

  /** Removes the customer, or throws if some of it is left. */
  public Removed run(Consumer<String> progress) {
    Standings standings = services.customers().standings();
    standings.removing(customerId);
    Removed removed = new Removed(0, 0, deleteState(), 0);
    services.secrets().deleteAll(customerId);
    progress.accept(
        "Waiting for work that is under way; the functions stop " + stack.settingsChanged() + ".");
    if (!services.isLocal()) {
      Lull.sleep(Services.CACHE_LIFETIME);
    }
    Lull.await(services.queues(), LONGEST_WAIT);
    for (int pass = 0; pass < MAX_PASSES; pass++) {
      Removed found = pass();
      if (found.equals(Removed.NOTHING)) {
        standings.removed(customerId);
        stack.settingsChanged();
        return removed;
      }
      removed = removed.plus(found);
      Lull.sleep(BETWEEN_PASSES);
    }
    throw new IllegalStateException("something still writes for " + customerId);
  }

  private Removed pass() {
    long posts = 0;
    long events = 0;
    for (EventType type : EventType.values()) {
      long deleted = rows.deleteEvents(services.environment().get("XSR_EVENTS_TABLE"), type);
      events += deleted;
      posts += EventType.matches().contains(type) ? deleted : 0;
    }
    services.environment().find("XSR_MAIL_DIR").map(Path::of).ifPresent(this::deleteMail);
    // A publisher that was renewing its sign-in to X writes that secret again.
    services.secrets().deleteAll(customerId);
    return new Removed(posts, events, deleteState(), deleteDeadLetters(services.queues()));
  }

  /** The local stack keeps what it would have mailed. */
  private void deleteMail(Path folder) {
    PrivateFiles.deleteFolder(folder.resolve(customerId));
  }

  private long deleteState() {
    new Tokens(services.state(), services.clock()).forget(customerId);
    return rows.deleteState(services.environment().get("XSR_STATE_TABLE"));
  }

  private long deleteDeadLetters(List<SqsQueue> queues) {
    return queues.stream()
        .filter(queue -> queue.depth().dead() > 0)
        .mapToLong(
            queue -> queue.deadLetters().discard(letter -> customerId.equals(letter.customerId())))
        .sum();
  }
}
