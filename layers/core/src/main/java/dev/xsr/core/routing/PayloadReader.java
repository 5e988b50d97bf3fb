package dev.xsr.core.routing;

import java.util.List;

/** Reads a provider's payload. */
public interface PayloadReader {
  /** What {@code body} tells, or {@link UnreadablePayloadException}. */
  List<Item> read(byte[] body);
}
