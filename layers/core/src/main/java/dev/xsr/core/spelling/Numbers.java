package dev.xsr.core.spelling;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Counts and truth values in the forms that people and spreadsheets give them. */
public final class Numbers {
  private static final int MAX_LENGTH = 40;
  private static final BigDecimal MAX_COUNT = new BigDecimal("1e15");

  /** A count is whole, so a mark before exactly three digits groups thousands in any locale. */
  private static final Pattern GROUPED =
      Pattern.compile("([1-9][0-9]{0,2}(?:([,. '’_])(?:[0-9]{2,3}\\2)*[0-9]{3}))(?:[.,]0{1,2})?");

  private static final Pattern SCALED =
      Pattern.compile("([0-9]+(?:[.,][0-9]+)?(?:e\\+?[0-9]{1,2})?) ?([km]?)");

  private Numbers() {}

  /** Reads 1200, "1,200", "1.200", "1 200", "1200.0" or "1.2K". Empty for anything else. */
  public static OptionalLong count(String typed) {
    if (typed.length() > MAX_LENGTH) {
      return OptionalLong.empty();
    }
    String text =
        Normalizer.normalize(typed, Normalizer.Form.NFKC)
            .strip()
            .toLowerCase(Locale.ROOT)
            .replaceFirst("^['+]", "");
    Matcher grouped = GROUPED.matcher(text);
    Matcher number =
        SCALED.matcher(grouped.matches() ? grouped.group(1).replace(grouped.group(2), "") : text);
    if (!number.matches()) {
      return OptionalLong.empty();
    }
    BigDecimal value =
        new BigDecimal(number.group(1).replace(',', '.'))
            .scaleByPowerOfTen(
                switch (number.group(2)) {
                  case "k" -> 3;
                  case "m" -> 6;
                  default -> 0;
                });
    return value.stripTrailingZeros().scale() <= 0 && value.compareTo(MAX_COUNT) < 0
        ? OptionalLong.of(value.longValueExact())
        : OptionalLong.empty();
  }

  /** Reads true, yes, on or 1 and their opposites, in any case. Empty for anything else. */
  public static Optional<Boolean> truth(String typed) {
    return switch (typed.strip().toLowerCase(Locale.ROOT)) {
      case "true", "yes", "y", "on", "1" -> Optional.of(true);
      case "false", "no", "n", "off", "0" -> Optional.of(false);
      default -> Optional.empty();
    };
  }
}
