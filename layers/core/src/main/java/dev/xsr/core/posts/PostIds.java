package dev.xsr.core.posts;

import dev.xsr.core.Internal;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an id from X tells, and what files do to one. */
@Internal
public final class PostIds {
  private static final long FIRST_MILLISECOND = 1_288_834_974_657L;
  private static final Pattern TIMED = Pattern.compile("[1-9][0-9]{14,17}|[1-8][0-9]{18}");
  private static final Pattern WRAPPED =
      Pattern.compile("(?:tag:[^:]{1,60}:|[^0-9]{0,16})([0-9]{10,20})[^0-9]{0,4}");

  private PostIds() {}

  /** The millisecond in which X made the id. Empty for one from before 2011, or not from X. */
  public static Optional<Instant> time(String id) {
    return TIMED.matcher(id).matches()
        ? Optional.of(Instant.ofEpochMilli((Long.parseLong(id) >> 22) + FIRST_MILLISECOND))
        : Optional.empty();
  }

  /** The digits of an id, less any letters that were put round it to keep a spreadsheet off it. */
  public static Optional<String> unwrapped(String typed) {
    Matcher wrapped = WRAPPED.matcher(typed);
    return wrapped.matches() ? Optional.of(wrapped.group(1)) : Optional.empty();
  }

  /**
   * The other ids that this one turns into by being a number: a spreadsheet keeps 15 digits, and a
   * double is printed whole, or to 16 or 17.
   */
  public static Set<String> roundings(String id) {
    Set<String> rounded = new TreeSet<>();
    if (TIMED.matcher(id).matches()) {
      BigDecimal exact = new BigDecimal(id);
      BigDecimal asDouble = new BigDecimal(exact.doubleValue());
      rounded.add(asDouble.toPlainString());
      rounded.add(exact.round(new MathContext(15, RoundingMode.DOWN)).toPlainString());
      rounded.add(exact.round(new MathContext(15)).toPlainString());
      for (int digits = 15; digits <= 17; digits++) {
        rounded.add(asDouble.round(new MathContext(digits)).toPlainString());
      }
      rounded.remove(id);
    }
    return rounded;
  }
}
