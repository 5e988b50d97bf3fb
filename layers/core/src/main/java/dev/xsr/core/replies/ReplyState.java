package dev.xsr.core.replies;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.json.Json;
import java.util.Locale;
import java.util.stream.Stream;

/** Where a reply stands. */
public enum ReplyState {
  OPEN,
  DRAFTED,
  APPROVED,
  PUBLISHED,
  REJECTED,
  FAILED,
  /** It was sent and no answer came. It is never sent again unless this is settled as failed. */
  UNKNOWN;

  /** Reads a label, or throws IllegalArgumentException that lists them. */
  public static ReplyState parse(String label) {
    return Stream.of(values())
        .filter(state -> state.label().equals(label))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException("a reply's state is one of " + Json.write(values())));
  }

  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
