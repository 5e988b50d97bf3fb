package dev.xsr.core.drain;

import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.Match;
import java.time.Instant;
import java.util.Comparator;

/** What a drain needs of a match, small enough to hold a day's worth. */
public record Candidate(EventId id, Instant createdAt, double score, Tone tone, boolean urgent) {
  /** Urgent first, then by score, then oldest first. */
  public static final Comparator<Candidate> MOST_IMPORTANT_FIRST =
      Comparator.comparing(Candidate::urgent)
          .thenComparingDouble(Candidate::score)
          .reversed()
          .thenComparing(Candidate::createdAt);

  public static Candidate of(Event event) {
    Match match = event.detailsAs(Match.class);
    return new Candidate(
        event.id(), event.createdAt(), match.score(), match.tone(), match.urgent());
  }

  /** The id that its marker has, or will have. */
  public EventId markerId() {
    return id.sibling(Consumed.STEP);
  }
}
