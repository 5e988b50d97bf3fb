package dev.xsr.core.replies;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.metrics.LogContext;
import dev.xsr.core.queues.RetryLaterException;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Publishes approved replies, never twice. X has no idempotency key, so the intent is recorded
 * before the call, and only the worker whose put recorded it makes the call. An intent with no
 * outcome after it is settled from X's timeline, or from Xquik's record of it. A new key is
 * recorded before its first use, and only once Xquik has called that safe. Thread-safe.
 */
public final class Publisher {
  private static final Logger LOG = LoggerFactory.getLogger(Publisher.class);
  private static final String ACTOR = "publisher";

  /** An approval that has waited this long was given for a conversation that has moved on. */
  private static final Duration APPROVAL_LIFETIME = Duration.ofDays(3);

  /** A longer wait is left to the engagement run, which queues waiting replies again. */
  private static final Duration LONGEST_RETRY = Duration.ofMinutes(15);

  /** For how long after sending, and how often, an action that is still active is looked at. */
  private static final Duration WATCH_FOR = Duration.ofMinutes(3);

  private static final Duration WATCH_EVERY = Duration.ofSeconds(30);

  private final Customers customers;
  private final EventLog log;
  private final StateStore state;
  private final ReplyChannel.Opener channels;
  private final Clock clock;

  public Publisher(
      Customers customers,
      EventLog log,
      StateStore state,
      ReplyChannel.Opener channels,
      Clock clock) {
    this.customers = customers;
    this.log = log;
    this.state = state;
    this.channels = channels;
    this.clock = clock;
  }

  /** Takes the reply as far as it can go now. Safe to repeat, and to run several times at once. */
  public void publish(PublishRequest request) {
    LogContext.post(request.tweetId());
    String customerId = request.customerId();
    ReplyHistory history = ReplyHistory.read(log, customerId, request.tweetId()).orElse(null);
    Event last = history == null ? null : history.last();
    if (history == null || last == null || !ReplyHistory.awaitsPublisher(last)) {
      LOG.info("nothing to publish");
      return;
    }
    if (customers.isPaused(customerId)) {
      LOG.info("paused; the first engagement run after a resume queues the reply again");
      return;
    }
    Customer customer = customers.required(customerId).value().customer();
    if (last.type() == EventType.REPLY_APPROVED || last.type() == EventType.REPLY_DEFERRED) {
      send(customer, history);
    } else if (history.state(clock.instant()) == ReplyState.UNKNOWN) {
      settle(customer, history);
    } else {
      throw new RetryLaterException("another worker may be sending it", ReplyHistory.IN_FLIGHT);
    }
  }

  private void send(Customer customer, ReplyHistory history) {
    Optional<String> obstacle = obstacle(customer, history);
    if (obstacle.isPresent()) {
      note(history, EventType.REPLY_FAILED, obstacle.get());
      return;
    }
    Replies.Via via = ReplyRules.via(customer, history.match());
    Instant notBefore = history.attempt().notBefore();
    if (via == Replies.Via.XQUIK && notBefore != null && clock.instant().isBefore(notBefore)) {
      comeBack(history, "Xquik asked for a wait", notBefore);
      return;
    }
    ReplyChannel channel;
    try {
      if (via == Replies.Via.MANUAL) {
        throw new NoCredentialsException(
            ReplyRules.uncheckable(customer, history.match())
                .orElse(
                    "the settings, or an edit of the post, no longer let the router post this reply"));
      }
      channel = channels.open(customer.id(), via);
    } catch (NoCredentialsException e) {
      history.append(
          log,
          clock,
          EventType.REPLY_DEFERRED,
          step(history).withVia(Replies.Via.MANUAL).withNote(e.getMessage()));
      return;
    }
    if (withinCap(customer, history, via)) {
      // X refuses a reply to a version that has been edited since.
      ReplyStep.Attempt attempt =
          new ReplyStep.Attempt(history.mention().tweetId(), history.attempt().key());
      history
          .append(
              log, clock, EventType.REPLY_SENDING, step(history).withVia(via).withAttempt(attempt))
          .ifPresent(
              sending ->
                  record(customer, sending, channel.post(submission(customer, sending)))
                      .ifPresent(unknown -> settle(customer, unknown)));
    }
  }

  private boolean withinCap(Customer customer, ReplyHistory history, Replies.Via via) {
    if (claimPlace(customer, history)) {
      return true;
    }
    String reason =
        "the daily cap of "
            + customer.replies().dailyCap()
            + " replies is used up; it waits for the next UTC day";
    if (!reason.equals(lastNote(history))) {
      history.append(
          log, clock, EventType.REPLY_DEFERRED, step(history).withVia(via).withNote(reason));
    }
    return false;
  }

  private void settle(Customer customer, ReplyHistory history) {
    Replies.Via via = sentVia(history);
    boolean repeats = via == Replies.Via.XQUIK && history.attempt().actionId() == null;
    if (customer.replyingAccount().isEmpty() || (repeats && !maySendAgain(customer, history))) {
      record(customer, history, new ReplyChannel.Unknown("only a person can settle it now"));
      return;
    }
    ReplyChannel channel;
    try {
      channel = channels.open(customer.id(), via);
    } catch (NoCredentialsException e) {
      record(customer, history, new ReplyChannel.Unknown(String.valueOf(e.getMessage())));
      return;
    }
    // Until its record is known, Xquik is asked by repeating the request, which posts the reply if
    // the first never arrived. So that takes an intent too, which keeps a person from settling and
    // approving it meanwhile.
    Optional<ReplyHistory> asking =
        repeats
            ? history.append(log, clock, EventType.REPLY_SENDING, step(history).withVia(via))
            : Optional.of(history);
    asking.ifPresent(
        current -> record(customer, current, channel.settle(submission(customer, current))));
  }

  private boolean maySendAgain(Customer customer, ReplyHistory history) {
    return obstacle(customer, history).isEmpty()
        && ReplyRules.via(customer, history.match()) == Replies.Via.XQUIK
        && claimPlace(customer, history);
  }

  private Optional<String> obstacle(Customer customer, ReplyHistory history) {
    boolean stale = approval(history).createdAt().plus(APPROVAL_LIFETIME).isBefore(clock.instant());
    return ReplyRules.obstacle(customer, history)
        .or(
            () ->
                stale
                    ? Optional.of("it could not be sent within three days of its approval")
                    : Optional.empty());
  }

  private boolean claimPlace(Customer customer, ReplyHistory history) {
    Key today = Key.daily("replies#" + customer.id(), clock.instant());
    return state.claim(today, history.tweetId(), customer.replies().dailyCap());
  }

  /** Appends the outcome, and returns the history if that has just made the reply unknown. */
  private Optional<ReplyHistory> record(
      Customer customer, ReplyHistory history, ReplyChannel.Result result) {
    LOG.info("{}", result);
    if (result instanceof ReplyChannel.Published published) {
      recordPublished(customer, history, published);
    } else if (result instanceof ReplyChannel.Refused refused) {
      note(history, EventType.REPLY_FAILED, refused.reason());
    } else if (result instanceof ReplyChannel.NotSent notSent) {
      defer(history, history.attempt(), notSent.reason(), notSent.retryAt());
    } else if (result instanceof ReplyChannel.KeySpent spent) {
      ReplyStep.Attempt next =
          new ReplyStep.Attempt(
              history.attempt().inReplyTo(), UUID.randomUUID().toString(), null, spent.retryAt());
      defer(history, next, spent.reason(), spent.retryAt());
    } else if (result instanceof ReplyChannel.Unsettled unsettled) {
      recordUnsettled(history, unsettled);
    } else if (result instanceof ReplyChannel.Unknown unknown
        && requireNonNull(history.last()).type() != EventType.REPLY_UNKNOWN) {
      return note(history, EventType.REPLY_UNKNOWN, unknown.reason());
    }
    return Optional.empty();
  }

  private void defer(
      ReplyHistory history, ReplyStep.Attempt next, String reason, @Nullable Instant retryAt) {
    history.append(
        log,
        clock,
        EventType.REPLY_DEFERRED,
        step(history).withVia(sentVia(history)).withNote(reason).withAttempt(next));
    comeBack(history, reason, retryAt);
  }

  /** Has the message come again, unless that is left to the engagement run. */
  private void comeBack(ReplyHistory history, String reason, @Nullable Instant at) {
    Duration wait = at == null ? null : Duration.between(clock.instant(), at);
    if ((wait == null || wait.compareTo(LONGEST_RETRY) <= 0)
        && !ReplyHistory.isWorn(requireNonNull(history.last()))) {
      throw new RetryLaterException(reason, wait);
    }
  }

  private void recordUnsettled(ReplyHistory history, ReplyChannel.Unsettled unsettled) {
    ReplyStep.Attempt sent = history.attempt();
    // Noted when the record is first named and when it ends, and not at each look.
    if (sent.actionId() == null
        || (!unsettled.active()
            && !history.erased()
            && !unsettled.reason().equals(lastNote(history)))) {
      history.append(
          log,
          clock,
          EventType.REPLY_UNKNOWN,
          step(history)
              .withNote(unsettled.reason())
              .withAttempt(
                  new ReplyStep.Attempt(sent.inReplyTo(), sent.key(), unsettled.actionId(), null)));
    }
    if (unsettled.active() && clock.instant().isBefore(sentAt(history).plus(WATCH_FOR))) {
      comeBack(history, unsettled.reason(), clock.instant().plus(WATCH_EVERY));
    }
  }

  // That it is on X is a fact, so it is recorded even over a step that someone added meanwhile.
  private void recordPublished(
      Customer customer, ReplyHistory history, ReplyChannel.Published published) {
    String url =
        published.replyId() == null
            ? null
            : "https://x.com/"
                + customer.replyingAccount().orElse("i")
                + "/status/"
                + published.replyId();
    ReplyStep step = step(history).withVia(sentVia(history)).withUrl(url);
    ReplyHistory current = history;
    while (current.latest(EventType.REPLY_PUBLISHED).isEmpty()
        && current.append(log, clock, EventType.REPLY_PUBLISHED, step).isEmpty()) {
      current = ReplyHistory.read(log, customer.id(), history.tweetId()).orElseThrow();
    }
  }

  private Optional<ReplyHistory> note(ReplyHistory history, EventType type, String reason) {
    return history.append(log, clock, type, step(history).withNote(reason));
  }

  private static ReplyChannel.Submission submission(Customer customer, ReplyHistory history) {
    Event approval = approval(history);
    ReplyStep approved = approval.detailsAs(ReplyStep.class);
    return new ReplyChannel.Submission(
        history.attempt().inReplyTo(),
        customer.replyingAccount().orElseThrow(),
        requireNonNullElse(approved.text(), ""),
        history.attempt().key(),
        sentAt(history),
        history.attempt().actionId());
  }

  private static Instant sentAt(ReplyHistory history) {
    return history.latest(EventType.REPLY_SENDING).orElseThrow().createdAt();
  }

  private static @Nullable String lastNote(ReplyHistory history) {
    return requireNonNull(history.last()).detailsAs(ReplyStep.class).note();
  }

  private static Event approval(ReplyHistory history) {
    return history.latest(EventType.REPLY_APPROVED).orElseThrow();
  }

  private static Replies.Via sentVia(ReplyHistory history) {
    return requireNonNull(
        history.latest(EventType.REPLY_SENDING).orElseThrow().detailsAs(ReplyStep.class).via());
  }

  private static ReplyStep step(ReplyHistory history) {
    return ReplyStep.by(history.tweetId(), ACTOR);
  }
}
