package dev.xsr.core.customers;

/** The cues section of a customer file. */
public record Cues() {
  static final Cues DEFAULT = new Cues();
}
