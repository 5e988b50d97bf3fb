package dev.xsr.cli.terminal;

import java.util.Locale;

/** Numbers in sentences. */
public final class Words {
  private Words() {}

  /** "1 post", "1,200 posts". */
  public static String count(long number, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
  }
}
