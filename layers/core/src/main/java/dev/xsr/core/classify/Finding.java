package dev.xsr.core.classify;

import java.util.List;

/**
 * One ground for putting a post in a bucket.
 *
 * @param rule the name of our rule behind it
 * @param matched the words, as they stand in the post
 */
record Finding(Bucket bucket, String rule, Strength strength, String reason, List<String> matched) {
  /** How surely a post is about what matched, as its share of the score. */
  enum Strength {
    /** The handle, a reply to it, or buying intent. */
    DIRECT(0.45),
    /** A term in the author's own words, or a customer's rule. */
    NAMED(0.40),
    /** Only a link, the quoted post or the provider's rule. */
    INDIRECT(0.35);

    private final double points;

    Strength(double points) {
      this.points = points;
    }

    double points() {
      return points;
    }
  }
}
