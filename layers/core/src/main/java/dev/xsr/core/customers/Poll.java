package dev.xsr.core.customers;

/** The poll section of a customer file. */
public record Poll() {
  static final Poll DEFAULT = new Poll();
}
