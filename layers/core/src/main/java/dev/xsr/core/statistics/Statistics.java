package dev.xsr.core.statistics;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Sums daily rollups, so a range costs the same however long the history behind it. Thread-safe.
 */
public final class Statistics {
  private static final int RULES_SHOWN = 10;

  /** A summary, and what the router spared the customer's agents in that time. */
  @Internal
  public record Volume(Summary summary, AgentWork work) {}

  private final EventLog log;
  private final StateStore state;
  private final Clock clock;

  public Statistics(EventLog log, StateStore state, Clock clock) {
    this.log = log;
    this.state = state;
    this.clock = clock;
  }

  /** The customer's figures, counting what is new for as long as {@code hasTime} allows. */
  public Summary of(Customer customer, Range range, BooleanSupplier hasTime) {
    return volume(customer, range.at(clock.instant()), range, hasTime).summary();
  }

  /** The same for any period, with the runs saved. {@code range} is its name, if it has one. */
  @Internal
  public Volume volume(
      Customer customer, Period period, @Nullable Range range, BooleanSupplier hasTime) {
    Budget budget = new Budget(hasTime);
    Steps steps = new Steps(period);
    new Rollups(log, state, clock, customer.id(), new VolumeBook(customer.id()), budget)
        .read(period, (hour, counts, words) -> steps.add(hour, counts));
    Tally total = steps.total();
    Summary summary =
        new Summary(
            range,
            period.since(),
            !budget.isSpent(),
            byBucket(total),
            total.of(Tally.Kind.URGENT),
            total.of(Tally.Kind.CONSUMED),
            total.of(Tally.Kind.RUNS),
            steps.map((step, tally) -> new Summary.Step(step.since(), byBucket(tally))),
            voices(customer, total),
            noisiest(total));
    return new Volume(summary, AgentWork.of(customer, total));
  }

  private static Map<String, Long> byBucket(Tally tally) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Bucket bucket : Bucket.values()) {
      counts.put(bucket.label(), tally.of(Tally.Kind.BUCKET, bucket.label()));
    }
    return counts;
  }

  private static List<Summary.Voice> voices(Customer customer, Tally tally) {
    List<String> rivals = Names.rivals(customer, tally);
    long own = tally.of(Tally.Kind.BUCKET, Bucket.BRAND_MENTION.label());
    double all =
        (double)
            Math.max(
                1,
                own
                    + rivals.stream()
                        .mapToLong(name -> tally.of(Tally.Kind.COMPETITOR, name))
                        .sum());
    return Stream.concat(
            Stream.of(new Summary.Voice(Names.own(customer), true, own, own / all)),
            rivals.stream()
                .map(
                    name -> {
                      long posts = tally.of(Tally.Kind.COMPETITOR, name);
                      return new Summary.Voice(name, false, posts, posts / all);
                    }))
        .sorted(Comparator.comparingLong(Summary.Voice::posts).reversed())
        .toList();
  }

  private static List<Summary.RuleCount> noisiest(Tally tally) {
    return tally
        .names(Tally.Kind.RULE)
        .map(
            rule ->
                new Summary.RuleCount(
                    rule, tally.of(Tally.Kind.RULE, rule), tally.of(Tally.Kind.RULE_NOISE, rule)))
        .sorted(
            Comparator.comparingLong(Summary.RuleCount::noise)
                .thenComparingLong(Summary.RuleCount::matches)
                .reversed())
        .limit(RULES_SHOWN)
        .toList();
  }
}
