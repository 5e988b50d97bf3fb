package dev.xsr.core.inbox;

import dev.xsr.core.Internal;
import dev.xsr.core.events.Derived;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.inbox.Head.Progress;
import dev.xsr.core.replies.ReplyItems;
import dev.xsr.core.state.StateStore;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;

/**
 * Keeps each customer's view. Whoever reads one first brings it up to date, so a customer whose
 * inbox nobody opens costs nothing, and no writer of events needs to know of it. Thread-safe.
 */
@Internal
public final class Views implements Derived {
  private static final Duration CLOSED_KEPT = Duration.ofDays(90);
  private static final Duration TIDY_EVERY = Duration.ofDays(1);
  private static final int ATTEMPTS = 10;

  /** There was more of the log to read than there was time for. What was read is kept. */
  public static final class BehindException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    BehindException() {
      super("The inbox is still reading a long queue. Try again: it goes on where it stopped.");
    }
  }

  private final EventLog log;
  private final StateStore state;
  private final Clock clock;

  public Views(EventLog log, StateStore state, Clock clock) {
    this.log = log;
    this.state = state;
    this.clock = clock;
  }

  /** Drops a view, so that its next reader makes it again. Needed after back-dating events. */
  public void reset(String customerId) {
    Rows rows = new Rows(state, clock, customerId);
    for (Optional<Versioned<Head>> head = rows.head(); head.isPresent(); head = rows.head()) {
      if (rows.replaceHead(head.get().version(), Head.empty(head.get().value().revision() + 1))) {
        rows.delete(View.names(head.get().value()));
        return;
      }
    }
  }

  @Override
  public void forget(String customerId, List<Event> matches) {
    Rows rows = new Rows(state, clock, customerId);
    if (rows.head().isEmpty()) {
      return;
    }
    List<String> ids = matches.stream().map(ReplyItems::firstId).toList();
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (withView(customerId, view -> forget(customerId, ids, view, rows))) {
        return;
      }
    }
    throw new IllegalStateException("too many writers at once on the inbox of " + customerId);
  }

  private boolean forget(String customerId, List<String> ids, View view, Rows rows) {
    Set<String> known = view.find(ids).keySet();
    new Follower(log, clock, customerId, view).reread(known);
    boolean stored = view.commit();
    if (stored && !known.isEmpty()) {
      deleteAbandoned(rows);
    }
    return stored;
  }

  /** Asks the view as the log now stands. Throws {@link BehindException}. */
  <T> T read(String customerId, BooleanSupplier hasTime, Function<View, T> question) {
    return withView(
        customerId,
        view -> {
          boolean caughtUp = new Follower(log, clock, customerId, view).catchUp(hasTime);
          boolean pruned = caughtUp && pruneIfDue(view);
          if (view.commit() && pruned) {
            deleteAbandoned(new Rows(state, clock, customerId));
          }
          if (!caughtUp) {
            throw new BehindException();
          }
          return question.apply(view);
        });
  }

  private <T> T withView(String customerId, Function<View, T> work) {
    Rows rows = new Rows(state, clock, customerId);
    long failedAt = -1;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Versioned<Head> head = rows.head().orElse(new Versioned<>(Head.empty(0), 0));
      if (head.version() == failedAt) {
        // Nobody has replaced the head, so the leaf is lost.
        reset(customerId);
        continue;
      }
      try {
        return work.apply(new View(rows, head));
      } catch (Rows.OutdatedException e) {
        failedAt = head.version();
      }
    }
    throw new BehindException();
  }

  private boolean pruneIfDue(View view) {
    Progress progress = view.progress();
    Instant now = clock.instant();
    if (progress.tidiedAt().isAfter(now.minus(TIDY_EVERY))) {
      return false;
    }
    long before = now.minus(CLOSED_KEPT).toEpochMilli();
    view.removeIf(card -> card.facet().shelf().isClosed() && card.touchedAt() < before);
    view.advance(new Progress(progress.readTo(), progress.settledTo(), now, null));
    return true;
  }

  private static void deleteAbandoned(Rows rows) {
    rows.head().ifPresent(head -> rows.deleteAllBut(View.names(head.value())));
  }
}
