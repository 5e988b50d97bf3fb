package dev.xsr.core.customers;

/** A customer file that cannot be used, with the line at fault. */
public final class InvalidSettingsException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final int line;

  public InvalidSettingsException(int line, String problem) {
    super("line " + line + ": " + problem);
    this.line = line;
  }

  /** The line at fault, counted from 1. */
  public int line() {
    return line;
  }
}
