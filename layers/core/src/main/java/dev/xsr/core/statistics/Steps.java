package dev.xsr.core.statistics;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The counts of a period, in all and step by step. */
final class Steps {
  private final Map<Period, Tally> steps = new LinkedHashMap<>();
  private final Tally total = new Tally();

  Steps(Period period) {
    period.steps().forEach(step -> steps.put(step, new Tally()));
  }

  /** Adds the counts of an hour within the period. */
  void add(Instant hour, Tally counts) {
    total.addAll(counts);
    steps.entrySet().stream()
        .filter(step -> step.getKey().contains(hour))
        .findFirst()
        .ifPresent(step -> step.getValue().addAll(counts));
  }

  Tally total() {
    return total;
  }

  <T> List<T> map(BiFunction<Period, Tally, T> figure) {
    return steps.entrySet().stream()
        .map(step -> figure.apply(step.getKey(), step.getValue()))
        .toList();
  }
}
