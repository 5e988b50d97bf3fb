package dev.xsr.core.replies;

import dev.xsr.core.customers.Replies;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.ReplyQueued;
import dev.xsr.core.events.Versions;
import dev.xsr.core.posts.Post;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A queued mention and the steps of its reply so far, read consistently.
 *
 * @param mention the newest version of the post
 * @param steps in order of their numbers, which start at 1 and have no gaps
 */
record ReplyHistory(Event queued, Event mention, List<Event> steps) {
  /** How long after the intent an answer may still come. Longer than any call to a provider. */
  static final Duration IN_FLIGHT = Duration.ofSeconds(45);

  private static final int WORN_AFTER = 16;

  /** The reply to a post, by the id of any of its versions. */
  static Optional<ReplyHistory> read(EventLog log, String customerId, String tweetId) {
    List<Event> history = Post.isId(tweetId) ? log.history(customerId, tweetId) : List.of();
    return of(log, history)
        .or(
            () ->
                history.stream()
                    .filter(event -> EventType.matches().contains(event.type()))
                    .findFirst()
                    .map(match -> match.detailsAs(Match.class).editOf())
                    .flatMap(firstId -> of(log, log.history(customerId, firstId))));
  }

  static Optional<ReplyHistory> of(EventLog log, List<Event> history) {
    return history.stream()
        .filter(event -> event.type() == EventType.REPLY_QUEUED)
        .findFirst()
        .map(
            queued -> {
              // The mention is another post's row when an edit reached the queue before its
              // original.
              EventId mentionId = queued.detailsAs(ReplyQueued.class).eventId();
              Event mention =
                  history.stream()
                      .filter(event -> event.id().equals(mentionId))
                      .findFirst()
                      .or(() -> log.find(mentionId))
                      .orElseThrow();
              return new ReplyHistory(
                  queued,
                  new Versions(log).newest(mention),
                  history.stream()
                      .filter(event -> ReplyStep.TYPES.contains(event.type()))
                      .sorted(Comparator.comparing(event -> event.id().step()))
                      .toList());
            });
  }

  /** The state that a reply is in when {@code step} is its last. */
  static ReplyState stateAfter(@Nullable Event step, Instant now) {
    return step == null
        ? ReplyState.OPEN
        : switch (step.type()) {
          case REPLY_DRAFTED -> ReplyState.DRAFTED;
          case REPLY_APPROVED, REPLY_DEFERRED -> ReplyState.APPROVED;
          case REPLY_SENDING ->
              now.isBefore(step.createdAt().plus(IN_FLIGHT))
                  ? ReplyState.APPROVED
                  : ReplyState.UNKNOWN;
          case REPLY_REJECTED -> ReplyState.REJECTED;
          case REPLY_FAILED -> ReplyState.FAILED;
          case REPLY_PUBLISHED -> ReplyState.PUBLISHED;
          default -> ReplyState.UNKNOWN;
        };
  }

  /** Whether a reply whose last step is {@code step} needs the publisher. */
  static boolean awaitsPublisher(Event step) {
    return switch (step.type()) {
      case REPLY_APPROVED, REPLY_DEFERRED ->
          step.detailsAs(ReplyStep.class).via() != Replies.Via.MANUAL;
      case REPLY_SENDING, REPLY_UNKNOWN -> true;
      default -> false;
    };
  }

  /**
   * Whether a reply has had so many steps, as in an outage, that it should be tried only rarely.
   */
  static boolean isWorn(Event last) {
    return last.id().step().compareTo(stepName(WORN_AFTER)) > 0;
  }

  private static String stepName(int number) {
    return String.format(Locale.ROOT, "reply-%05d", number);
  }

  String tweetId() {
    return queued.tweetId();
  }

  Match match() {
    return mention.detailsAs(Match.class);
  }

  boolean erased() {
    return match().wasErased();
  }

  ReplyState state(Instant now) {
    return stateAfter(last(), now);
  }

  @Nullable Event last() {
    return steps.isEmpty() ? null : steps.get(steps.size() - 1);
  }

  /** The latest step of any of {@code types}. */
  Optional<Event> latest(EventType... types) {
    return steps.stream()
        .filter(step -> List.of(types).contains(step.type()))
        .reduce((earlier, later) -> later);
  }

  /** Who is to post the approved text. */
  Optional<Replies.Via> via() {
    return latest(EventType.REPLY_APPROVED, EventType.REPLY_DEFERRED)
        .map(step -> step.detailsAs(ReplyStep.class).via());
  }

  /** The attempt in hand under the latest approval, which must exist. */
  ReplyStep.Attempt attempt() {
    Event approval = latest(EventType.REPLY_APPROVED).orElseThrow();
    return steps.subList(steps.indexOf(approval), steps.size()).stream()
        .flatMap(step -> Stream.ofNullable(step.detailsAs(ReplyStep.class).attempt()))
        .reduce((earlier, later) -> later)
        // Before the first intent, and in an earlier release, whose steps name no attempt.
        .orElseGet(
            () ->
                new ReplyStep.Attempt(
                    queued.detailsAs(ReplyQueued.class).tweetId(),
                    approval.detailsAs(ReplyStep.class).writer()));
  }

  /** The history with {@code step} added, or empty if another writer took its number first. */
  Optional<ReplyHistory> append(EventLog log, Clock clock, EventType type, ReplyStep step) {
    EventId id = queued.id().sibling(stepName(steps.size() + 1));
    Event stored = log.append(Event.of(id, type, clock, step)).stored();
    return stored.detailsAs(ReplyStep.class).writer().equals(step.writer())
        ? Optional.of(
            new ReplyHistory(
                queued, mention, Stream.concat(steps.stream(), Stream.of(stored)).toList()))
        : Optional.empty();
  }
}
