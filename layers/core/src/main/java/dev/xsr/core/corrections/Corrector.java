package dev.xsr.core.corrections;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Scoring;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Correction.Label;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Records what a person says of a post. Saying the same again appends nothing. Thread-safe. */
@Internal
public final class Corrector {
  private final EventLog log;
  private final Clock clock;

  public Corrector(EventLog log, Clock clock) {
    this.log = log;
    this.clock = clock;
  }

  /**
   * States a post's bucket, its tone or both, which may be the ones that it has.
   *
   * @return the post's newest correction; empty if the customer has no such post, or it was erased
   */
  public Optional<Event> correct(
      Customer customer, String tweetId, @Nullable Bucket bucket, @Nullable Tone tone, String by) {
    if (bucket == null && tone == null) {
      throw new IllegalArgumentException("Give a bucket, a tone or both.");
    }
    EventId id = EventId.match(customer.id(), tweetId);
    // Two writers race for a number. The loser reads the winner's row, and goes on from it.
    while (true) {
      List<Event> history = log.history(customer.id(), tweetId);
      Optional<Event> match = history.stream().filter(event -> event.id().equals(id)).findFirst();
      if (match.isEmpty() || match.get().detailsAs(Match.class).wasErased()) {
        return Optional.empty();
      }
      Correction last = Corrections.newest(history).orElseGet(() -> uncorrected(match.get()));
      Correction next = after(last, customer, match.get(), bucket, tone, by);
      if (next.label().equals(last.label())
          && next.bucketStated() == last.bucketStated()
          && next.toneStated() == last.toneStated()) {
        EventId lastId = Correction.id(id, last.number());
        return history.stream().filter(event -> event.id().equals(lastId)).findFirst();
      }
      Event stored =
          log.append(Event.of(Correction.id(id, next.number()), EventType.CORRECTED, clock, next))
              .stored();
      if (Correction.of(stored).equals(next)) {
        return Optional.of(stored);
      }
    }
  }

  /** What the router decided, as the state that a first correction starts from. */
  private static Correction uncorrected(Event event) {
    Match match = event.detailsAs(Match.class);
    Label routed = new Label(Bucket.valueOf(event.type().name()), match.tone());
    return new Correction(
        event.id(),
        event.tweetId(),
        0,
        routed.bucket(),
        routed.tone(),
        match.score(),
        match.urgent(),
        false,
        false,
        routed,
        routed,
        event.createdAt(),
        "");
  }

  private static Correction after(
      Correction last,
      Customer customer,
      Event event,
      @Nullable Bucket bucket,
      @Nullable Tone tone,
      String by) {
    Match match = event.detailsAs(Match.class);
    Label label =
        new Label(requireNonNullElse(bucket, last.bucket()), requireNonNullElse(tone, last.tone()));
    boolean asRouted = label.equals(last.routed());
    return new Correction(
        last.eventId(),
        last.tweetId(),
        last.number() + 1,
        label.bucket(),
        label.tone(),
        asRouted
            ? match.score()
            : new Scoring(customer).stated(label.bucket(), label.tone(), match.toPost()),
        match.urgent() && label.bucket() == Bucket.BRAND_MENTION && label.tone() != Tone.SPAM,
        last.bucketStated() || bucket != null,
        last.toneStated() || tone != null,
        last.label(),
        last.routed(),
        last.matchedAt(),
        by);
  }
}
