package dev.xsr.core.customers;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.Internal;
import dev.xsr.core.json.Json;
import java.util.Locale;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Reading posts from a provider on a schedule. Reads can cost money, so it is off until asked for.
 *
 * @param via whom to ask; null for no polling
 * @param dailyCap how many posts may be read in one UTC day; but see {@link #capIn}
 * @param quietHours how long it may find nothing before the alarm; 0 for no alarm
 */
public record Poll(@Nullable Via via, Integer dailyCap, Integer quietHours) {
  private static final int DEFAULT_CAP = 1000;

  static final Poll DEFAULT = Json.read("{}", Poll.class);

  /** The providers that can be polled. */
  public enum Via {
    X,
    XQUIK;

    /** The name in customer files. */
    @JsonValue
    public String label() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public Poll {
    dailyCap = Ranges.atLeast(0, "dailyCap", dailyCap, DEFAULT_CAP);
    quietHours = Ranges.atLeast(0, "quietHours", quietHours, Source.QUIET_HOURS);
  }

  /**
   * The cap on a customer's polls. Xquik's listing is free, and has none unless the file sets one.
   * Settings are stored with their defaults filled in, so only the file's text can tell.
   */
  @Internal
  public static OptionalInt capIn(CustomerFile file) {
    Poll poll = file.customer().poll();
    return poll.via() == Via.XQUIK
            && poll.dailyCap() == DEFAULT_CAP
            && !new YamlTree(file.text()).root().path("poll").hasNonNull("dailyCap")
        ? OptionalInt.empty()
        : OptionalInt.of(poll.dailyCap());
  }
}
