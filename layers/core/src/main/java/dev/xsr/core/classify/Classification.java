package dev.xsr.core.classify;

import java.util.List;

/**
 * A decision about one post.
 *
 * @param rule the name of our rule that decided the bucket
 * @param score importance, from 0 to 1
 * @param reasons why, in words that a marketer can read
 * @param matched the words that matched, as they stand in the post
 * @param competitors the names of the competitors that the post speaks of, whatever its bucket
 */
public record Classification(
    Bucket bucket,
    String rule,
    double score,
    Tone tone,
    boolean urgent,
    List<String> reasons,
    List<String> matched,
    List<String> competitors) {}
