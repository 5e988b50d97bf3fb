package dev.xsr.core.learning;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Sample;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One labelled post, as the learner needs it. It holds no words.
 *
 * @param author the handle and the id, where known, by which erasure finds a post that is not
 *     stored
 * @param stated false for a post that nobody corrected, though it stood beside one that was
 * @param correction the number of the correction that it came from, else 0
 * @param at when the label was given
 */
@Internal
public record Lesson(
    String tweetId,
    List<String> author,
    Sample sample,
    Map<Aspect, Boolean> answers,
    boolean stated,
    int correction,
    Instant at) {
  /** A stated label; empty if the reader cannot read the post, or has no say in those answers. */
  public static Optional<Lesson> of(
      Judge judge, Post post, Map<Aspect, Boolean> answers, Instant at) {
    List<String> author =
        Stream.of(post.author().username(), post.author().id()).filter(Objects::nonNull).toList();
    return judge
        .study(post)
        .map(
            study -> {
              Map<Aspect, Boolean> open = new TreeMap<>(answers);
              open.keySet().retainAll(study.open());
              return new Lesson(post.id(), author, study.sample(), open, true, 0, at);
            })
        .filter(lesson -> !lesson.answers().isEmpty());
  }

  /** This lesson as from a correction, or with 0 as from a post that was let stand. */
  Lesson from(int number) {
    return new Lesson(tweetId, author, sample, answers, number > 0, number, at);
  }
}
