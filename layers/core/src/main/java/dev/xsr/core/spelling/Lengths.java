package dev.xsr.core.spelling;

import dev.xsr.core.Internal;
import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as people type them. */
@Internal
public final class Lengths {
  private static final Pattern FORM = Pattern.compile("([0-9]{1,6})([smhd])");

  private Lengths() {}

  /** Reads {@code 90s}, {@code 15m}, {@code 24h} or {@code 7d}. */
  public static Optional<Duration> read(String text) {
    Matcher form = FORM.matcher(text);
    if (!form.matches()) {
      return Optional.empty();
    }
    long amount = Long.parseLong(form.group(1));
    return Optional.of(
        switch (form.group(2)) {
          case "s" -> Duration.ofSeconds(amount);
          case "m" -> Duration.ofMinutes(amount);
          case "h" -> Duration.ofHours(amount);
          default -> Duration.ofDays(amount);
        });
  }
}
