package dev.xsr.core.customers;

/** The batches section of a customer file. */
public record Batches() {
  static final Batches DEFAULT = new Batches();
}
