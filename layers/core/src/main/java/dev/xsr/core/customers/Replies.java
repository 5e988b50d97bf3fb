package dev.xsr.core.customers;

/** The replies section of a customer file. */
public record Replies() {
  static final Replies DEFAULT = new Replies();
}
