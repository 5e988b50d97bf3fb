package dev.xsr.core.rules;

/** A rule that cannot be evaluated, with the column at fault. */
public final class RuleSyntaxException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  private final int column;

  RuleSyntaxException(int column, String problem) {
    super("column " + column + ": " + problem);
    this.column = column;
  }

  /** The character at fault, counted from 1. */
  public int column() {
    return column;
  }
}
