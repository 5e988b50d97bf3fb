package dev.xsr.core.learning;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.classify.Doubt;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The recent posts that the reader is least sure of, and that nobody has labelled. They are picked
 * by the doubt stored with them, and ordered by that of the model now in force.
 *
 * @param posts the least sure first
 * @param examined how many recent posts they were picked from
 */
@Internal
public record Review(List<Question> posts, int examined) {
  /** How many of the newest posts of each bucket are looked at. */
  private static final int RECENT = 500;

  private static final int CHUNK = 100;

  /** How many are read again for each that is asked for. */
  private static final int SPARE = 3;

  /** Stands for the doubt of a post that was stored without one, as by an earlier release. */
  private static final double UNREAD = 0.95;

  /**
   * One post to ask about.
   *
   * @param ask which of its labels is in doubt: {@code bucket} or {@code tone}
   * @param alternative the correction to send if that label is wrong
   */
  public record Question(
      Event event,
      String ask,
      Bucket bucket,
      Tone tone,
      double confidence,
      Alternative alternative) {}

  /** A bucket, or else a tone. */
  @JsonInclude(JsonInclude.Include.NON_NULL)
  public record Alternative(@Nullable Bucket bucket, @Nullable Tone tone) {}

  private record Candidate(Event event, Match match) {
    double confidence() {
      return match.doubt() == null ? UNREAD : match.doubt().confidence();
    }
  }

  /** Up to {@code limit} posts, or fewer once {@code hasTime} says to stop. */
  public static Review of(
      EventLog log, String customerId, Classifier classifier, int limit, BooleanSupplier hasTime) {
    List<Event> recent =
        EventType.matches().stream()
            .flatMap(
                type ->
                    log.page(EventQuery.newest(customerId, type), null, RECENT).items().stream())
            .toList();
    List<Candidate> candidates =
        recent.stream()
            .map(event -> new Candidate(event, event.detailsAs(Match.class)))
            .filter(each -> !each.match().wasErased())
            .filter(each -> each.event().type() != EventType.NOISE || each.match().doubt() != null)
            .sorted(Comparator.comparingDouble(Candidate::confidence))
            .toList();
    List<Question> found = new ArrayList<>();
    for (int from = 0; from < candidates.size() && found.size() < SPARE * limit; from += CHUNK) {
      List<Candidate> chunk = candidates.subList(from, Math.min(candidates.size(), from + CHUNK));
      List<String> ids = chunk.stream().map(each -> each.event().tweetId()).toList();
      Set<String> labelled = new Corrections(log).of(customerId, ids).keySet();
      for (Candidate each : chunk) {
        if (found.size() < SPARE * limit
            && !labelled.contains(each.event().tweetId())
            && hasTime.getAsBoolean()) {
          question(each, classifier.classify(each.match().toPost())).ifPresent(found::add);
        }
      }
    }
    found.sort(Comparator.comparingDouble(Question::confidence));
    return new Review(found.stream().limit(limit).toList(), recent.size());
  }

  private static Optional<Question> question(Candidate post, Classification now) {
    Bucket bucket = Bucket.valueOf(post.event().type().name());
    Tone tone = post.match().tone();
    Doubt doubt = now.doubt();
    if (doubt == null) {
      return Optional.empty();
    }
    // A label that the reader would no longer give is as doubtful as one can be.
    if (now.bucket() != bucket) {
      doubt = new Doubt(0.5, now.bucket(), null);
    } else if (now.tone() != tone) {
      doubt = new Doubt(0.5, null, now.tone());
    }
    return Optional.of(
        new Question(
            post.event(),
            doubt.bucket() == null ? "tone" : "bucket",
            bucket,
            tone,
            doubt.confidence(),
            new Alternative(doubt.bucket(), doubt.tone())));
  }
}
