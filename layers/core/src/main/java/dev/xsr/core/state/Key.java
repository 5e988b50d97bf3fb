package dev.xsr.core.state;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Names a row of state. A partition starts with the kind of row, such as {@code checkpoints#acme},
 * which lets a function's policy allow that kind alone.
 *
 * @param keep how long after its last write the row may be dropped; null to keep it. An expired row
 *     can stay readable for days, so this saves space and decides nothing
 */
public record Key(String partition, String name, @Nullable Duration keep) {
  /** The row of the UTC day that holds {@code at}, for a daily cap. It outlasts that day. */
  public static Key daily(String partition, Instant at) {
    return new Key(
        partition, LocalDate.ofInstant(at, ZoneOffset.UTC).toString(), Duration.ofDays(2));
  }

  /** A row that is kept. */
  public static Key of(String partition, String name) {
    return new Key(partition, name, null);
  }
}
