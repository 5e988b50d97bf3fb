package dev.xsr.core.customers;

/** The retries section of a customer file. */
public record Retries() {
  static final Retries DEFAULT = new Retries();
}
