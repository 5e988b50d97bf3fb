package dev.xsr.core.replies;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A mention or a lead as people work it: its reply's steps, its triage and its correction. */
@Internal
public final class ReplyItem {
  private final ReplyHistory history;
  private final boolean isQueued;
  private final List<Event> triage;
  private final @Nullable Correction correction;
  private final Match match;

  /**
   * @param isQueued false for a lead that nobody has acted on, whose entry is not yet in the log
   */
  ReplyItem(
      ReplyHistory history, boolean isQueued, List<Event> triage, @Nullable Correction correction) {
    this.history = history;
    this.isQueued = isQueued;
    this.triage = triage;
    this.correction = correction;
    this.match =
        (correction == null ? history.mention() : correction.applyTo(history.mention()))
            .detailsAs(Match.class);
  }

  /** The id of the post's first version. */
  public String tweetId() {
    return history.tweetId();
  }

  /** The post's newest version, as corrected. */
  public Match match() {
    return match;
  }

  /** An edit that reads as noise stays a mention: only a person takes a post out of the queue. */
  public Bucket bucket() {
    if (correction != null && correction.bucketStated()) {
      return correction.bucket();
    }
    return history.mention().type() == EventType.LEAD_SIGNAL
        ? Bucket.LEAD_SIGNAL
        : Bucket.BRAND_MENTION;
  }

  /** The state that its last step gave it, before any wait for an answer ran out. */
  public ReplyState recordedState() {
    return history.state(Instant.EPOCH);
  }

  /** Whether it is approved, and the publisher is to post it. */
  public boolean isSending() {
    return recordedState() == ReplyState.APPROVED
        && ReplyHistory.awaitsPublisher(history.steps().get(history.steps().size() - 1));
  }

  public boolean isDismissed() {
    return lastTriage().map(Triage::dismissedAt).equals(Optional.of(history.steps().size()));
  }

  public @Nullable String assignee() {
    return lastTriage().map(Triage::assignee).orElse(null);
  }

  public Instant queuedAt() {
    return history.queued().createdAt();
  }

  /** When it was queued or last acted on. */
  public Instant touchedAt() {
    return Stream.concat(history.steps().stream(), triage.stream())
        .map(Event::createdAt)
        .max(Comparator.naturalOrder())
        .orElse(queuedAt());
  }

  /** How many steps its reply has had. */
  public int steps() {
    return history.steps().size();
  }

  /** How many times it was dismissed, restored, assigned or noted. */
  public int triages() {
    return triage.size();
  }

  ReplyHistory history() {
    return history;
  }

  /** Oldest first. Those that erasure has blanked are left out. */
  List<Reply.Note> notes() {
    return triage.stream()
        .flatMap(
            event -> {
              Triage step = event.detailsAs(Triage.class);
              return Stream.ofNullable(step.note())
                  .filter(note -> !note.isEmpty())
                  .map(note -> new Reply.Note(step.actor(), event.createdAt(), note));
            })
        .toList();
  }

  Optional<Triage> lastTriage() {
    return triage.stream().reduce((earlier, later) -> later).map(it -> it.detailsAs(Triage.class));
  }

  EventId nextTriageId() {
    return history
        .queued()
        .id()
        .sibling(String.format(Locale.ROOT, "triage-%05d", triage.size() + 1));
  }

  /** Must come before its first step. A crash after it leaves the lead as it was. */
  void ensureQueued(EventLog log) {
    if (!isQueued) {
      log.append(history.queued());
    }
  }

  ReplyItem with(ReplyHistory later) {
    return new ReplyItem(later, true, triage, correction);
  }

  ReplyItem with(Event triaged) {
    return new ReplyItem(
        history, true, Stream.concat(triage.stream(), Stream.of(triaged)).toList(), correction);
  }
}
