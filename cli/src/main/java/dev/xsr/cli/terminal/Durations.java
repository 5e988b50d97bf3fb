package dev.xsr.cli.terminal;

import dev.xsr.core.spelling.Lengths;
import java.time.Duration;
import picocli.CommandLine;

/** Lengths of time in options. */
public final class Durations {
  private Durations() {}

  /** Whether {@link #parse} takes {@code text}. */
  public static boolean isLength(String text) {
    return Lengths.read(text).isPresent();
  }

  /** Reads {@code 90s}, {@code 15m}, {@code 24h} or {@code 7d}. */
  public static Duration parse(String text) {
    return Lengths.read(text)
        .orElseThrow(
            () ->
                new CommandLine.TypeConversionException(
                    "'" + text + "' is not a length of time such as 90s, 15m, 24h or 7d"));
  }
}
