package dev.xsr.core.events;

import com.fasterxml.jackson.annotation.JsonValue;
import dev.xsr.core.classify.Bucket;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every kind of event. */
public enum EventType {
  BRAND_MENTION,
  LEAD_SIGNAL,
  COMPETITOR,
  NOISE,
  CONSUMED,
  REPLY_QUEUED,
  DELIVERED,
  DELIVERY_FAILED,
  ERASED,
  CORRECTED,
  EDITED,
  REPLY_DRAFTED,
  REPLY_APPROVED,
  REPLY_REJECTED,
  REPLY_SENDING,
  REPLY_DEFERRED,
  REPLY_UNKNOWN,
  REPLY_FAILED,
  REPLY_PUBLISHED,
  REPLY_TRIAGED;

  /** The four kinds of match. */
  public static List<EventType> matches() {
    return Stream.of(Bucket.values()).map(EventType::of).toList();
  }

  /** The kind of match that {@code bucket} gives. */
  public static EventType of(Bucket bucket) {
    return valueOf(bucket.name());
  }

  /**
   * The types that {@code pattern} names: a label, with or without its prefix, or a start and *.
   */
  public static List<EventType> matching(String pattern) {
    String full = pattern.startsWith("x_stream_") ? pattern : "x_stream_" + pattern;
    List<EventType> types =
        Stream.of(values())
            .filter(
                type ->
                    full.endsWith("*")
                        ? type.label().startsWith(full.substring(0, full.length() - 1))
                        : type.label().equals(full))
            .toList();
    if (types.isEmpty()) {
      throw new IllegalArgumentException(
          "unknown event type '"
              + pattern
              + "'; the types are "
              + Stream.of(values()).map(EventType::label).collect(Collectors.joining(", ")));
    }
    return types;
  }

  /** The public name, such as {@code x_stream_brand_mention}. */
  @JsonValue
  public String label() {
    return "x_stream_" + name().toLowerCase(Locale.ROOT);
  }
}
