package dev.xsr.core.classify;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A decision about one post.
 *
 * @param rule the name of our rule that decided the bucket
 * @param score importance, from 0 to 1
 * @param reasons why, in words that a marketer can read
 * @param matched the words that matched, as they stand in the post
 * @param competitors the names of the competitors that the post speaks of, whatever its bucket
 * @param doubt the reader's closest call, if it read the post
 */
public record Classification(
    Bucket bucket,
    String rule,
    double score,
    Tone tone,
    boolean urgent,
    List<String> reasons,
    List<String> matched,
    List<String> competitors,
    @Nullable Doubt doubt) {
  /** A decision in which the reader had no part. */
  public Classification(
      Bucket bucket,
      String rule,
      double score,
      Tone tone,
      boolean urgent,
      List<String> reasons,
      List<String> matched,
      List<String> competitors) {
    this(bucket, rule, score, tone, urgent, reasons, matched, competitors, null);
  }
}
