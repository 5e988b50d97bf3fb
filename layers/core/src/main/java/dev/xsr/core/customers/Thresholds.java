package dev.xsr.core.customers;

/** The thresholds section of a customer file. */
public record Thresholds() {
  static final Thresholds DEFAULT = new Thresholds();
}
