package dev.xsr.core.statistics;

import dev.xsr.core.Internal;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What was said in a period, beside the period before. Each {@code feed} is the query string that
 * lists a figure's posts on the feed.
 *
 * @param brand the customer's own name
 * @param complete false while history is still being counted; ask again for more
 * @param tones brand mentions by tone
 * @param complaintShares for the brand, and then for each competitor
 */
@Internal
public record Insight(
    String brand,
    Instant since,
    Instant until,
    boolean hourly,
    boolean complete,
    Figure mentions,
    Map<String, Figure> tones,
    List<Step> series,
    Before before,
    List<ComplaintShare> complaintShares,
    Phrases phrases,
    List<Tagged> tags,
    List<Author> authors,
    Replies replies) {
  /** A number of posts, and the same number in the period before. */
  public record Figure(long count, long before, String feed) {}

  /** A part of a whole, from 0 to 1. It is null where the whole is nothing. */
  public record Share(@Nullable Double value, @Nullable Double before) {
    static Share of(Figure part, Figure whole) {
      return new Share(ratio(part.count, whole.count), ratio(part.before, whole.before));
    }

    private static @Nullable Double ratio(long part, long whole) {
      return whole == 0 ? null : (double) part / whole;
    }
  }

  /** One hour's or UTC day's brand mentions by tone. */
  public record Step(Instant start, Map<String, Long> counts) {}

  /** The period that figures are compared with. */
  public record Before(Instant since, Instant until, List<Step> series) {}

  /** How much of what is said about the brand or a competitor is complaint. */
  public record ComplaintShare(
      String name, boolean own, Figure posts, Figure complaints, Share share) {}

  /** What complaints and praise are about, and what mentions of any tone speak of more. */
  public record Phrases(List<Phrase> complaints, List<Phrase> praise, List<Phrase> rising) {}

  /** A topic that nobody had to name. */
  public record Phrase(String phrase, Figure posts, List<Example> examples) {}

  /** The start of a post. */
  public record Example(String tweetId, String text, @Nullable String authorUsername, String url) {}

  /** A topic of the customer file, among all posts but noise. */
  public record Tagged(String name, Figure posts, Figure complaints) {}

  /** Someone who mentioned the brand. */
  public record Author(String username, long followers, long posts, String feed) {}

  /**
   * How the period's mentions were answered, whenever that was.
   *
   * @param mentions those that were not filed as history
   * @param medianSeconds from being stored to the reply; null if none was answered
   */
  public record Replies(
      long mentions,
      Figure answered,
      Share share,
      @Nullable Long medianSeconds,
      @Nullable Long medianSecondsBefore) {}
}
