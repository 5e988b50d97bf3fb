package dev.xsr.core.text;

/** Text that counts how much of it is read, to show linear time without a clock. */
public final class CountedText implements CharSequence {
  private final String text;
  private long reads;

  public CountedText(String text) {
    this.text = text;
  }

  public long reads() {
    return reads;
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public char charAt(int index) {
    reads++;
    return text.charAt(index);
  }

  @Override
  public CharSequence subSequence(int start, int end) {
    reads += end - start;
    return text.substring(start, end);
  }

  @Override
  public String toString() {
    return text;
  }
}
