package dev.xsr.core.preview;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.Timeline;
import dev.xsr.core.text.Cut;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * What other settings would make of a customer's recent posts. Stores nothing.
 *
 * @param examined how many posts were classified again
 * @param more whether older posts lie past the bound
 * @param moves the posts that would move to another bucket, newest first
 * @param changes the posts that would stay, with another tone or urgency
 */
public record Preview(int examined, boolean more, List<Move> moves, List<Move> changes) {
  /** How many recent posts are looked at unless the caller says otherwise. */
  public static final int DEFAULT_LIMIT = 1000;

  private static final int PAGE = 250;

  /** A post's tone, and whether it is urgent. */
  public record Verdict(Tone tone, boolean urgent) {
    static Verdict of(Classification decision) {
      return new Verdict(decision.tone(), decision.urgent());
    }
  }

  /**
   * One post that would change.
   *
   * @param reasons why the new settings read it as they do
   * @param was its tone and urgency before
   * @param becomes the same under the new settings
   */
  public record Move(
      String tweetId,
      Instant createdAt,
      String text,
      @Nullable String authorUsername,
      String url,
      Bucket from,
      Bucket to,
      List<String> reasons,
      @Nullable Verdict was,
      @Nullable Verdict becomes) {
    /** A move that says nothing of tone or urgency. */
    public Move(
        String tweetId,
        Instant createdAt,
        String text,
        @Nullable String authorUsername,
        String url,
        Bucket from,
        Bucket to,
        List<String> reasons) {
      this(tweetId, createdAt, text, authorUsername, url, from, to, reasons, null, null);
    }

    /** A copy with at most {@code length} characters of its text. */
    public Move cutTo(int length) {
      return new Move(
          tweetId,
          createdAt,
          Cut.marked(text, length),
          authorUsername,
          url,
          from,
          to,
          reasons,
          was,
          becomes);
    }
  }

  /** A preview of buckets alone. */
  public Preview(int examined, boolean more, List<Move> moves) {
    this(examined, more, moves, List.of());
  }

  /** Classifies the newest {@code limit} matches again under {@code candidate}, bar erased ones. */
  public static Preview of(EventLog log, String customerId, Customer candidate, int limit) {
    Classifier classifier = Classifier.of(candidate);
    return of(log, customerId, classifier, classifier, limit, () -> true);
  }

  /**
   * The same, until {@code hasTime} says to stop. Tone and urgency are held against what {@code
   * present} makes of a post, as the stored ones also owe to imports and second opinions.
   */
  @Internal
  public static Preview of(
      EventLog log,
      String customerId,
      Classifier present,
      Classifier candidate,
      int limit,
      BooleanSupplier hasTime) {
    if (limit < 1) {
      throw new IllegalArgumentException("the limit must be 1 or more, not " + limit);
    }
    Iterator<Event> recent = newestMatches(log, customerId, Math.min(limit, PAGE) + 1);
    List<Move> moves = new ArrayList<>();
    List<Move> changes = new ArrayList<>();
    int examined = 0;
    for (int read = 0; read < limit && recent.hasNext() && hasTime.getAsBoolean(); read++) {
      Event event = recent.next();
      Match match = event.detailsAs(Match.class);
      if (match.wasErased()) {
        continue;
      }
      examined++;
      Classification decision = candidate.classify(match.toPost());
      Bucket from = Bucket.valueOf(event.type().name());
      Verdict was = Verdict.of(present.classify(match.toPost()));
      if (decision.bucket() != from || !was.equals(Verdict.of(decision))) {
        (decision.bucket() != from ? moves : changes)
            .add(
                new Move(
                    match.tweetId(),
                    event.createdAt(),
                    match.text(),
                    match.authorUsername(),
                    match.url(),
                    from,
                    decision.bucket(),
                    decision.reasons(),
                    was,
                    Verdict.of(decision)));
      }
    }
    return new Preview(examined, recent.hasNext(), List.copyOf(moves), List.copyOf(changes));
  }

  private static Iterator<Event> newestMatches(EventLog log, String customerId, int pageSize) {
    List<EventQuery> buckets =
        EventType.matches().stream().map(type -> EventQuery.newest(customerId, type)).toList();
    return Timeline.read(log, buckets, null, pageSize);
  }
}
