package dev.xsr.core.events;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Doubt;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.posts.Post;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The details of a match event.
 *
 * @param rule the provider's rule that matched, else ours
 * @param editOf the id of the first version, when this post is an edit
 * @param source the id of the source that it came by
 * @param post the rest of the post, without the text that stands above
 * @param storedAt only on a post filed as history, whose event is dated when it was written
 * @param doubt the reader's closest call, if it read the post
 */
public record Match(
    String tweetId,
    String text,
    @Nullable String authorUsername,
    @Nullable Long authorFollowers,
    String url,
    String rule,
    double score,
    Tone tone,
    boolean urgent,
    List<String> reasons,
    List<String> matched,
    List<String> competitors,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String editOf,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String source,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Post post,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Instant storedAt,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Doubt doubt) {

  /** A match whose event is dated when it was stored. */
  public Match(
      String tweetId,
      String text,
      @Nullable String authorUsername,
      @Nullable Long authorFollowers,
      String url,
      String rule,
      double score,
      Tone tone,
      boolean urgent,
      List<String> reasons,
      List<String> matched,
      List<String> competitors,
      @Nullable String editOf,
      @Nullable String source,
      @Nullable Post post) {
    this(
        tweetId,
        text,
        authorUsername,
        authorFollowers,
        url,
        rule,
        score,
        tone,
        urgent,
        reasons,
        matched,
        competitors,
        editOf,
        source,
        post,
        null,
        null);
  }

  /** Joins a post and the decision about it. */
  public static Match of(Post post, Classification decision, @Nullable String source) {
    return new Match(
        post.id(),
        post.text(),
        post.author().username(),
        post.author().followers(),
        post.url(),
        post.upstream().isEmpty() ? decision.rule() : post.upstream().get(0),
        decision.score(),
        decision.tone(),
        decision.urgent(),
        decision.reasons(),
        decision.matched(),
        decision.competitors(),
        post.editOf(),
        source,
        post.toBuilder().text("").build(),
        null,
        decision.doubt());
  }

  /** A copy that wakes no one, and says why if it would have. */
  public Match notUrgent(String reason) {
    return urgent
        ? with(false, Stream.concat(reasons.stream(), Stream.of(reason)).toList(), storedAt)
        : this;
  }

  /** A copy that is filed as history at {@code now}. */
  public Match backdated(Instant now) {
    return with(urgent, reasons, now);
  }

  private Match with(boolean isUrgent, List<String> why, @Nullable Instant filedAt) {
    return new Match(
        tweetId,
        text,
        authorUsername,
        authorFollowers,
        url,
        rule,
        score,
        tone,
        isUrgent,
        why,
        matched,
        competitors,
        editOf,
        source,
        post,
        filedAt,
        doubt);
  }

  /** Whether it was filed as history. No drain, agent or queue is given such a post. */
  public boolean wasBackdated() {
    return storedAt != null;
  }

  /** Whether erasure has blanked it. Nothing should be sent or written about such a post. */
  public boolean wasErased() {
    return post == null && text.isEmpty();
  }

  /** The post as it arrived, to classify again. */
  public Post toPost() {
    return post == null ? Post.builder(tweetId, text).build() : post.toBuilder().text(text).build();
  }
}
