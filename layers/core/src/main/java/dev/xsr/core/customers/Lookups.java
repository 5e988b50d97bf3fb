package dev.xsr.core.customers;

/** The lookups section of a customer file. */
public record Lookups() {
  static final Lookups DEFAULT = new Lookups();
}
