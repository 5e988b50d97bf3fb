package dev.xsr.core.statistics;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A customer's figures over a range.
 *
 * @param range null where the times were given
 * @param complete false while history is still being counted; ask again for more
 * @param totals matches by bucket
 * @param agentRuns distinct batches among the consumed markers
 */
public record Summary(
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Range range,
    Instant since,
    boolean complete,
    Map<String, Long> totals,
    long urgent,
    long consumed,
    long agentRuns,
    List<Step> series,
    List<Voice> shareOfVoice,
    List<RuleCount> noisiestRules) {
  /** One hour's or day's matches by bucket. */
  public record Step(Instant start, Map<String, Long> counts) {}

  /** How often the brand or a competitor was spoken of, noise aside, and its part of the whole. */
  public record Voice(String name, boolean own, long posts, double share) {}

  /** How many posts a rule matched, and how many of those were noise. */
  public record RuleCount(String rule, long matches, long noise) {}

  /** Every match, noise included. */
  public long matches() {
    return totals.values().stream().mapToLong(Long::longValue).sum();
  }
}
