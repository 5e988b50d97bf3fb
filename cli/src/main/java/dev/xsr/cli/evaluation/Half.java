package dev.xsr.cli.evaluation;

/** Every other post of a file, so that a file sorted by label or topic still splits evenly. */
public enum Half {
  /** The first, third, fifth and so on: to look at while changing settings. */
  TUNE,
  /** The second, fourth, sixth and so on: to keep aside, and report. */
  TEST;

  /** The half of the post at {@code index}, counted from 0. */
  public static Half of(long index) {
    return index % 2 == 0 ? TUNE : TEST;
  }
}
