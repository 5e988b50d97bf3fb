package dev.xsr.core.drain;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.ReplyQueued;
import java.time.Instant;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** What a drain needs of a match, small enough to hold a day's worth. */
public record Candidate(
    EventId id,
    Instant createdAt,
    double score,
    Tone tone,
    boolean urgent,
    @Nullable String editOf) {
  /** Urgent first, then by score, then oldest first. No two are equal. */
  public static final Comparator<Candidate> MOST_IMPORTANT_FIRST =
      Comparator.comparing(Candidate::urgent)
          .thenComparingDouble(Candidate::score)
          .reversed()
          .thenComparing(Candidate::createdAt)
          .thenComparing(candidate -> candidate.id().tweetId());

  /** The fields of a {@link Match} that rank it. Reading no more makes a long listing quick. */
  private record Ranking(double score, Tone tone, boolean urgent, @Nullable String editOf) {}

  public static Candidate of(Event event) {
    Ranking match = event.detailsAs(Ranking.class);
    // A post that has been deleted is worth waking nobody for.
    boolean urgent = match.urgent() && !event.detailsAs(Match.class).wasErased();
    return new Candidate(
        event.id(), event.createdAt(), match.score(), match.tone(), urgent, match.editOf());
  }

  /** Whether the match was filed as history, and so goes to nobody. Most are told unparsed. */
  @Internal
  public static boolean isHistory(Event match) {
    return match.detailsJson().contains("\"storedAt\"")
        && match.detailsAs(Match.class).wasBackdated();
  }

  /** The same, waiting only from {@code time} on. */
  Candidate at(Instant time) {
    return new Candidate(id, time, score, tone, urgent, editOf);
  }

  /** The id of its entry in the reply queue, which all versions of an edited post share. */
  public EventId replyId() {
    return new EventId(id.customerId(), requireNonNullElse(editOf, id.tweetId()), ReplyQueued.STEP);
  }

  /** The id that its marker has, or will have. */
  public EventId markerId() {
    return id.sibling(Consumed.STEP);
  }
}
