package dev.xsr.core.metrics;

/** Records figures. They carry no customer dimension: each distinct metric is billed monthly. */
public interface Metrics {
  /** For work that should leave no figures behind. */
  Metrics NONE = (name, value) -> {};

  /** Records one value of the metric {@code name}. */
  void record(String name, double value);

  /** Counts one occurrence. */
  default void count(String name) {
    record(name, 1);
  }
}
