package dev.xsr.core.classify;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Thresholds;
import dev.xsr.core.customers.Urgent;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The formula for a post's score, and the test of urgency. Thread-safe. */
@Internal
public final class Scoring {
  private static final double MOST_REACH = 0.25;
  private static final double FULL_REACH_AT = 1e6;
  private static final double UNKNOWN_REACH = 0.10;

  /** The least reach of an authoritative author, however low the customer sets minFollowers. */
  private static final double AUTHORITY_REACH = 0.15;

  private static final double MOST_ENGAGEMENT = 0.15;
  private static final double FULL_ENGAGEMENT_AT = 1e4;

  private static final double MOST_CONFIDENCE = 0.08;

  /** The log-odds of about 98 in 100. */
  private static final double FULL_CONFIDENCE_AT = 4;

  private final Thresholds thresholds;
  private final Urgent urgent;

  public Scoring(Customer customer) {
    thresholds = customer.thresholds();
    urgent = customer.urgent();
  }

  /** Match + tone + reach + engagement, kept between 0 and 1 and rounded to two places. */
  double score(Finding.Strength strength, Tone tone, Post post) {
    double sum =
        strength.points()
            + points(tone)
            + reach(post.author())
            + MOST_ENGAGEMENT * share(post.engagement().total(), FULL_ENGAGEMENT_AT);
    return Math.round(Math.max(0, Math.min(1, sum)) * 100) / 100.0;
  }

  /**
   * A score with the reader's confidence added, which orders posts and moves none across a
   * threshold.
   *
   * @param margin that confidence, as log-odds
   */
  double raised(double score, double margin) {
    double share = Math.max(0, Math.min(1, margin / FULL_CONFIDENCE_AT));
    long hundredths = Math.round(Math.min(1, score + MOST_CONFIDENCE * share) * 100);
    for (double threshold : List.of(thresholds.noise(), thresholds.urgent())) {
      while (score < threshold && hundredths / 100.0 >= threshold) {
        hundredths--;
      }
    }
    return hundredths / 100.0;
  }

  /** The score of a post whose bucket and tone a person has stated. */
  public double stated(Bucket bucket, Tone tone, Post post) {
    return bucket == Bucket.NOISE ? 0 : score(Finding.Strength.DIRECT, tone, post);
  }

  /** Why a post of this score is noise, if it is. */
  Optional<String> tooLow(double score) {
    return score < thresholds.noise()
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "score %.2f is under the threshold of %.2f",
                score,
                thresholds.noise()))
        : Optional.empty();
  }

  /** Whether a brand mention should wake an agent at once. */
  boolean isUrgent(double score, Tone tone, Post post) {
    return tone != Tone.SPAM
        && (isViral(post)
            || (urgent.isAuthoritative(post.author()) && score >= thresholds.urgent()));
  }

  /** What reach and engagement added to the score. */
  List<String> reasons(Post post) {
    List<String> reasons = new ArrayList<>();
    Long followers = post.author().followers();
    if (urgent.isVip(post.author())) {
      reasons.add("VIP: @" + post.author().username());
    }
    reasons.add(followers == null ? "followers unknown" : counted(followers, "follower"));
    if (post.engagement().total() > 0) {
      reasons.add(
          (isViral(post) ? "going viral: " : "")
              + counted(post.engagement().total(), "interaction"));
    }
    return reasons;
  }

  private static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  private static double points(Tone tone) {
    return switch (tone) {
      case COMPLAINT -> 0.25;
      case QUESTION -> 0.08;
      case PRAISE -> 0.04;
      case OTHER -> 0;
      case SPAM -> -0.45;
    };
  }

  private double reach(Author author) {
    if (urgent.isVip(author)) {
      return MOST_REACH;
    }
    Long followers = author.followers();
    double reach = followers == null ? UNKNOWN_REACH : MOST_REACH * share(followers, FULL_REACH_AT);
    return urgent.isAuthoritative(author) ? Math.max(AUTHORITY_REACH, reach) : reach;
  }

  /** From 0 to 1, in equal steps for each tenfold rise of {@code count}. */
  private static double share(long count, double full) {
    return Math.min(1, Math.log10(1.0 + Math.max(0, count)) / Math.log10(full));
  }

  private boolean isViral(Post post) {
    return post.engagement().total() >= thresholds.viral();
  }
}
