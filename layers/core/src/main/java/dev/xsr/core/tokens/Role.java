package dev.xsr.core.tokens;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a token may do. Each role may do all that the ones before it may. */
public enum Role {
  /** Reads one customer's data. */
  READ,
  /** Also consumes events and drafts replies. */
  AGENT,
  /** Also approves replies, redrives and changes settings. */
  OPERATOR,
  /** An operator of every customer, who also sees the stack's shared queues. */
  ADMIN;

  /** Whether this role may do what {@code needed} may. */
  public boolean includes(Role needed) {
    return compareTo(needed) >= 0;
  }

  /** The name in commands and output, such as {@code operator}. */
  @JsonValue
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
