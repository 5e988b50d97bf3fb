package dev.xsr.core.replies;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.fanout.Overlap;
import java.time.Clock;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one person does with items besides answering them. Nothing here can publish anything, so all
 * but notes work on many items at once, and are safe to repeat. Thread-safe.
 */
@Internal
public final class TriageDesk {
  private static final int MAX_NOTE = 4000;
  private static final int MAX_NOTES = 50;
  private static final int MAX_TRIAGES = 1000;
  private static final int ATTEMPTS = 10;

  /** An item that was left as it was, and why. */
  public record Skipped(String tweetId, String reason) {}

  /**
   * What became of the items named.
   *
   * @param changed the ids that this call changed, which are what an undo should name
   */
  public record Outcome(List<String> changed, List<Skipped> skipped) {}

  private final EventLog log;
  private final Clock clock;
  private final Customer customer;
  private final String actor;
  private final BooleanSupplier hasTime;

  public TriageDesk(
      EventLog log, Clock clock, Customer customer, String actor, BooleanSupplier hasTime) {
    this.log = log;
    this.clock = clock;
    this.customer = customer;
    this.actor = actor;
    this.hasTime = hasTime;
  }

  /** Marks items as needing no reply. One that has been decided on stays as it is. */
  public Outcome dismiss(List<String> tweetIds) {
    return each(
        tweetIds,
        item -> {
          ReplyState state = item.history().state(clock.instant());
          refuseIf(item.isDismissed(), "it is dismissed already");
          refuseIf(
              !List.of(ReplyState.OPEN, ReplyState.DRAFTED, ReplyState.FAILED).contains(state),
              "the reply is " + state.label());
          return step(item, Triage.Action.DISMISSED, item.steps(), item.assignee(), null);
        });
  }

  /** Brings dismissed items back as they were. */
  public Outcome restore(List<String> tweetIds) {
    return each(
        tweetIds,
        item -> {
          refuseIf(!item.isDismissed(), "it is not dismissed");
          return step(item, Triage.Action.RESTORED, null, item.assignee(), null);
        });
  }

  /** Gives items to a token's name, or for null to nobody. */
  public Outcome assign(List<String> tweetIds, @Nullable String assignee) {
    return each(
        tweetIds,
        item -> {
          refuseIf(Objects.equals(item.assignee(), assignee), "it is assigned so already");
          return step(item, Triage.Action.ASSIGNED, dismissedAt(item), assignee, null);
        });
  }

  /** Leaves a note for the team. Throws as the changes of {@link ReplyDesk} do. */
  public Reply note(String tweetId, String note) {
    if (note.isBlank() || note.length() > MAX_NOTE) {
      throw new IllegalArgumentException("a note has 1 to " + MAX_NOTE + " characters");
    }
    ReplyItem noted =
        change(
            tweetId,
            item -> {
              refuseIf(item.match().wasErased(), "the post is no longer kept");
              refuseIf(item.notes().size() >= MAX_NOTES, "it has " + MAX_NOTES + " notes already");
              return step(item, Triage.Action.NOTED, dismissedAt(item), item.assignee(), note);
            });
    return Reply.of(customer, noted, clock.instant());
  }

  private Outcome each(List<String> tweetIds, Function<ReplyItem, Triage> next) {
    List<String> ids = tweetIds.stream().distinct().toList();
    List<Skipped> skipped =
        Overlap.map(ids, id -> attempt(id, next)).stream().flatMap(Optional::stream).toList();
    List<String> left = skipped.stream().map(Skipped::tweetId).toList();
    return new Outcome(ids.stream().filter(id -> !left.contains(id)).toList(), skipped);
  }

  private Optional<Skipped> attempt(String tweetId, Function<ReplyItem, Triage> next) {
    try {
      refuseIf(!hasTime.getAsBoolean(), "there was no time left; send it again");
      var unused = change(tweetId, next);
      return Optional.empty();
    } catch (NoSuchReplyException | ReplyConflictException e) {
      return Optional.of(new Skipped(tweetId, String.valueOf(e.getMessage())));
    }
  }

  private ReplyItem change(String tweetId, Function<ReplyItem, Triage> next) {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      ReplyItem item = new ReplyItems(log).get(customer.id(), tweetId);
      refuseIf(item.triages() >= MAX_TRIAGES, "it was changed " + MAX_TRIAGES + " times already");
      Triage step = next.apply(item);
      item.ensureQueued(log);
      Event stored =
          log.append(Event.of(item.nextTriageId(), EventType.REPLY_TRIAGED, clock, step)).stored();
      if (stored.detailsAs(Triage.class).writer().equals(step.writer())) {
        return item.with(stored);
      }
    }
    throw new ReplyConflictException("too many people are changing it at once");
  }

  private Triage step(
      ReplyItem item,
      Triage.Action action,
      @Nullable Integer dismissedAt,
      @Nullable String assignee,
      @Nullable String note) {
    return new Triage(
        item.tweetId(), action, actor, UUID.randomUUID().toString(), dismissedAt, assignee, note);
  }

  private static @Nullable Integer dismissedAt(ReplyItem item) {
    return item.isDismissed() ? item.steps() : null;
  }

  private static void refuseIf(boolean wrong, String reason) {
    if (wrong) {
      throw new ReplyConflictException(reason);
    }
  }
}
