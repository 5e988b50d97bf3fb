package dev.xsr.core.statistics;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.Brand;
import dev.xsr.core.customers.Competitor;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * Sums daily rollups, so a range costs the same however long the history behind it. Thread-safe.
 */
public final class Statistics {
  private static final int RULES_SHOWN = 10;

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
    Instant now = clock.instant();
    NavigableMap<Instant, Tally> steps = new TreeMap<>();
    range.starts(now).forEach(start -> steps.put(start, new Tally(Map.of())));
    Rollups rollups = new Rollups(log, state, customer.id(), now, hasTime);
    for (Rollup day : rollups.since(LocalDate.ofInstant(steps.firstKey(), ZoneOffset.UTC))) {
      Instant midnight = Rollup.start(LocalDate.parse(day.day()));
      day.hours()
          .forEach(
              (hour, counts) -> {
                Tally step = steps.get(range.stepOf(midnight.plus(hour, ChronoUnit.HOURS)));
                if (step != null) {
                  step.addAll(new Tally(counts));
                }
              });
    }
    Tally total = new Tally(Map.of());
    steps.values().forEach(total::addAll);
    return new Summary(
        range,
        steps.firstKey(),
        rollups.isComplete(),
        byBucket(total),
        total.of(Tally.Kind.URGENT),
        total.of(Tally.Kind.CONSUMED),
        total.of(Tally.Kind.RUNS),
        steps.entrySet().stream()
            .map(step -> new Summary.Step(step.getKey(), byBucket(step.getValue())))
            .toList(),
        voices(customer, total),
        noisiest(total));
  }

  private static Map<String, Long> byBucket(Tally tally) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Bucket bucket : Bucket.values()) {
      counts.put(bucket.label(), tally.of(Tally.Kind.BUCKET, bucket.label()));
    }
    return counts;
  }

  private static List<Summary.Voice> voices(Customer customer, Tally tally) {
    List<String> rivals =
        Stream.concat(
                customer.competitors().stream().map(Competitor::name),
                tally.names(Tally.Kind.COMPETITOR))
            .distinct()
            .toList();
    long own = tally.of(Tally.Kind.BUCKET, Bucket.BRAND_MENTION.label());
    double all =
        (double)
            Math.max(
                1,
                own
                    + rivals.stream()
                        .mapToLong(name -> tally.of(Tally.Kind.COMPETITOR, name))
                        .sum());
    Brand brand = customer.brand();
    String ownName = brand.terms().isEmpty() ? "@" + brand.handles().get(0) : brand.terms().get(0);
    return Stream.concat(
            Stream.of(new Summary.Voice(ownName, true, own, own / all)),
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
