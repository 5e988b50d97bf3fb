package dev.xsr.core.replies;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Replies;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.state.Page;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What people and agents do with replies. Callers check roles: an agent may only draft.
 * Thread-safe.
 *
 * <p>Every change throws {@link NoSuchReplyException}, {@link ReplyConflictException} (its message
 * says who acted first), or IllegalArgumentException for bad text.
 */
public final class ReplyDesk {

  private static final Logger LOG = LoggerFactory.getLogger(ReplyDesk.class);
  private static final int MAX_NOTE = 4000;
  private static final int MAX_STEPS = 1000;
  private static final Duration WORN_REST = Duration.ofHours(1);
  private static final Pattern STATUS_URL =
      Pattern.compile(
          "https://(?:www\\.|mobile\\.)?(?:x|twitter)\\.com/\\w{1,50}(?:/web)?/status/\\d{1,25}");

  /**
   * Who changes which reply.
   *
   * @param actor a name for the record, such as a token's label
   * @param version the {@link Reply#version} that the actor saw, or null to act on whatever is
   *     there
   */
  public record Act(Customer customer, String tweetId, String actor, @Nullable Integer version) {
    ReplyStep step() {
      return ReplyStep.by(tweetId, actor);
    }
  }

  private final EventLog log;
  private final ReplyQueue queue;
  private final Outbox publisher;

  private final Clock clock;

  public ReplyDesk(EventLog log, Outbox publisher, Clock clock) {
    this.log = log;
    this.queue = new ReplyQueue(log);
    this.publisher = publisher;

    this.clock = clock;
  }

  public Optional<Reply> find(Customer customer, String tweetId) {
    return new ReplyItems(log).read(customer.id(), tweetId).map(item -> view(customer, item));
  }

  /**
   * Most important first; published replies, newest first. {@code after} is a page's next. It needs
   * only the log, and reads the filter's whole window for each page; the product lists by {@code
   * Inbox}.
   */
  public Page<Reply> list(
      Customer customer, ReplyFilter filter, @Nullable String after, int limit) {
    Instant now = clock.instant();
    Page<String> ids =
        filter.state() == ReplyState.PUBLISHED
            ? queue.published(customer.id(), filter.since(), after, limit)
            : queue.page(
                customer.id(),
                filter,
                requireNonNullElse(filter.since(), now.minus(ReplyFilter.WINDOW)),
                now,
                after,
                limit);
    // The index can lag, so each reply is read again from the table.
    return new Page<>(
        ids.items().stream()
            .flatMap(id -> find(customer, id).stream())
            .filter(reply -> !reply.dismissed())
            .filter(reply -> filter.takes(reply.state(), reply.tone(), reply.mention().wasErased()))
            .toList(),
        ids.next());
  }

  /** Saves a draft, which also reopens a rejected or failed reply. */
  public Reply draft(Act act, String text) {
    ReplyText.check(text);
    ReplyItem item =
        read(
            act,
            EnumSet.of(
                ReplyState.OPEN, ReplyState.DRAFTED, ReplyState.REJECTED, ReplyState.FAILED));
    checkAllowed(act, item);
    if (item.steps() >= MAX_STEPS) {
      throw new ReplyConflictException(
          "this reply has had " + MAX_STEPS + " steps and takes no more drafts");
    }
    return append(act, item, EventType.REPLY_DRAFTED, act.step().withText(text));
  }

  /** Approves exactly {@code text}. A rejected or failed reply needs the act's version. */
  public Reply approve(Act act, String text) {
    ReplyText.check(text);
    ReplyItem item =
        read(
            act,
            act.version() == null
                ? EnumSet.of(ReplyState.OPEN, ReplyState.DRAFTED)
                : EnumSet.of(
                    ReplyState.OPEN, ReplyState.DRAFTED, ReplyState.REJECTED, ReplyState.FAILED));
    checkAllowed(act, item);
    Reply before = view(act.customer(), item);
    Replies.Via via = ReplyRules.via(act.customer(), item.match());
    Reply approved =
        append(
            act,
            item,
            EventType.REPLY_APPROVED,
            act.step()
                .withText(text)
                .withVia(via)
                .withDraft(
                    requireNonNullElse(before.draftedBy(), act.actor()),
                    before.text() != null
                        && (!text.equals(before.text()) || Boolean.TRUE.equals(before.edited()))));
    if (via != Replies.Via.MANUAL) {
      try {
        publisher.send(PublishRequest.of(act.customer().id(), act.tweetId()));
      } catch (RuntimeException e) {
        LOG.warn("the approval is recorded but not queued; the next engagement run queues it", e);
      }
    }
    return approved;
  }

  /** Rejects. With the act's version, it also withdraws an approval that is not being sent. */
  public Reply reject(Act act, @Nullable String note) {
    if (note != null && note.length() > MAX_NOTE) {
      throw new IllegalArgumentException("the note is longer than " + MAX_NOTE + " characters");
    }
    ReplyItem item =
        read(
            act,
            act.version() == null
                ? EnumSet.of(ReplyState.OPEN, ReplyState.DRAFTED, ReplyState.FAILED)
                : EnumSet.of(
                    ReplyState.OPEN, ReplyState.DRAFTED, ReplyState.FAILED, ReplyState.APPROVED));
    Event last = item.history().last();
    if (last != null && last.type() == EventType.REPLY_SENDING) {
      throw new ReplyConflictException("the reply is being sent");
    }
    return append(act, item, EventType.REPLY_REJECTED, act.step().withNote(note));
  }

  /** Records that the approved text is on X: posted from the link, or found there after all. */
  public Reply markPublished(Act act, @Nullable String url) {
    Matcher address = STATUS_URL.matcher(requireNonNullElse(url, "").strip());
    if (url != null && !url.isBlank() && !address.lookingAt()) {
      throw new IllegalArgumentException(
          "the address must look like https://x.com/acme/status/123");
    }
    ReplyItem item =
        read(act, EnumSet.of(ReplyState.APPROVED, ReplyState.FAILED, ReplyState.UNKNOWN));
    if (item.history().state(clock.instant()) == ReplyState.APPROVED
        && item.history().via().orElse(null) != Replies.Via.MANUAL) {
      throw new ReplyConflictException("the publisher is posting this reply");
    }
    return append(
        act,
        item,
        EventType.REPLY_PUBLISHED,
        act.step()
            .withVia(Replies.Via.MANUAL)
            .withUrl(address.lookingAt() ? address.group() : null));
  }

  /** Settles an unknown reply as not on X. It is then failed, and can be approved again. */
  public Reply markNotPublished(Act act) {
    return append(
        act,
        read(act, EnumSet.of(ReplyState.UNKNOWN)),
        EventType.REPLY_FAILED,
        act.step().withNote("a person found that it is not on X"));
  }

  /**
   * Queues again every recent reply that needs the publisher: its message was never sent, it waits
   * for a new day's cap, or it is unknown. Extra messages are harmless.
   */
  public void requeueWaiting(String customerId) {
    Instant since = clock.instant().minus(ReplyFilter.WINDOW);
    if (!log.page(EventQuery.since(customerId, EventType.REPLY_APPROVED, since), null, 1)
        .items()
        .isEmpty()) {
      publisher.sendAll(
          queue.lastSteps(customerId, since).values().stream()
              .filter(ReplyHistory::awaitsPublisher)
              .filter(
                  step ->
                      !ReplyHistory.isWorn(step)
                          || step.createdAt().plus(WORN_REST).isBefore(clock.instant()))
              .map(step -> PublishRequest.of(customerId, step.tweetId()))
              .toList());
    }
  }

  private static void checkAllowed(Act act, ReplyItem item) {
    Optional<String> obstacle = ReplyRules.obstacle(act.customer(), item.history());
    if (obstacle.isPresent()) {
      throw new ReplyConflictException(obstacle.get());
    }
  }

  private ReplyItem read(Act act, Set<ReplyState> allowed) {
    ReplyItem item = read(act);
    if (item.isDismissed()) {
      throw new ReplyConflictException("it was dismissed as needing no reply; restore it first");
    }
    if (!allowed.contains(item.history().state(clock.instant()))
        || (act.version() != null && act.version() != item.steps())) {
      throw conflict(item.history());
    }
    return item;
  }

  private ReplyItem read(Act act) {
    return new ReplyItems(log).get(act.customer().id(), act.tweetId());
  }

  private Reply append(Act act, ReplyItem item, EventType type, ReplyStep step) {
    item.ensureQueued(log);
    ReplyHistory later =
        item.history()
            .append(log, clock, type, step)
            .orElseThrow(() -> conflict(read(act).history()));
    return view(act.customer(), item.with(later));
  }

  private ReplyConflictException conflict(ReplyHistory history) {
    String by =
        history
            .latest(EventType.REPLY_DRAFTED, EventType.REPLY_APPROVED, EventType.REPLY_REJECTED)
            .map(
                step ->
                    "; it was "
                        + ReplyHistory.stateAfter(step, clock.instant()).label()
                        + " by "
                        + step.detailsAs(ReplyStep.class).actor())
            .orElse("");
    return new ReplyConflictException(
        "the reply is " + history.state(clock.instant()).label() + " now" + by);
  }

  private Reply view(Customer customer, ReplyItem item) {
    return Reply.of(customer, item, clock.instant());
  }
}
