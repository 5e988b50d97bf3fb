package dev.xsr.core.corrections;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * The details of a correction. Each holds the post's whole present state, so the newest alone is
 * enough. It quotes nothing of the post.
 *
 * @param eventId the match that it corrects
 * @param number from 1, without gaps; the highest is the newest
 * @param urgent a correction can end urgency, and never starts it
 * @param bucketStated whether a person has stated the bucket, now or in an earlier correction
 * @param toneStated the same for the tone
 * @param was the label just before this correction
 * @param routed the label that the match holds
 * @param matchedAt the match's {@code createdAt}
 * @param by the name of the token that made it
 */
@Internal
public record Correction(
    EventId eventId,
    String tweetId,
    int number,
    Bucket bucket,
    Tone tone,
    double score,
    boolean urgent,
    boolean bucketStated,
    boolean toneStated,
    Label was,
    Label routed,
    Instant matchedAt,
    String by) {
  /** A bucket and a tone. */
  public record Label(Bucket bucket, Tone tone) {}

  /** The details of a {@link EventType#CORRECTED} event. */
  public static Correction of(Event event) {
    return event.detailsAs(Correction.class);
  }

  static EventId id(EventId post, int number) {
    return post.sibling("corrected#" + number);
  }

  public Label label() {
    return new Label(bucket, tone);
  }

  /** The match as lists and batches should show it: with this type, tone, score and urgency. */
  public Event applyTo(Event match) {
    ObjectNode details = match.detailsAs(ObjectNode.class);
    details.put("tone", tone.label()).put("score", score).put("urgent", urgent);
    details.putPOJO("routed", routed);
    return new Event(match.id(), EventType.of(bucket), match.createdAt(), Json.write(details));
  }

  /** The matches, each with its correction applied if {@code byPost} has one. */
  public static List<Event> applyAll(Map<String, Correction> byPost, List<Event> matches) {
    return matches.stream()
        .map(
            match ->
                byPost.containsKey(match.tweetId())
                    ? byPost.get(match.tweetId()).applyTo(match)
                    : match)
        .toList();
  }
}
