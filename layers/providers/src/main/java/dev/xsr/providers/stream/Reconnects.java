package dev.xsr.providers.stream;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;

/** X's schedule for reconnecting. Each kind of failure has a count of its own. */
final class Reconnects {
  /** How a connection ended. */
  enum Ending {
    /** It had worked. */
    DROPPED,
    NETWORK_ERROR,
    HTTP_ERROR,
    RATE_LIMITED
  }

  private static final Duration NETWORK_STEP = Duration.ofMillis(250);
  private static final int NETWORK_STEPS = 64;
  private static final Duration HTTP_FIRST = Duration.ofSeconds(5);
  private static final int HTTP_DOUBLINGS = 6;
  private static final Duration LIMITED_FIRST = Duration.ofMinutes(1);

  /** X names no ceiling. This gives 16 minutes, just past its 15-minute window. */
  private static final int LIMITED_DOUBLINGS = 4;

  private final Map<Ending, Integer> failures = new EnumMap<>(Ending.class);

  /** How long to wait before the next attempt. */
  Duration after(Ending ending) {
    int count = failures.merge(ending, 1, Integer::sum);
    return switch (ending) {
      case DROPPED -> {
        failures.clear();
        yield Duration.ZERO;
      }
      case NETWORK_ERROR -> NETWORK_STEP.multipliedBy(Math.min(count, NETWORK_STEPS));
      case HTTP_ERROR -> HTTP_FIRST.multipliedBy(1L << Math.min(count - 1, HTTP_DOUBLINGS));
      case RATE_LIMITED -> LIMITED_FIRST.multipliedBy(1L << Math.min(count - 1, LIMITED_DOUBLINGS));
    };
  }
}
