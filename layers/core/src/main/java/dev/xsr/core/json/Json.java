package dev.xsr.core.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.IOException;

/**
 * Reads and writes JSON within stated limits. Reading ignores unknown fields, so that a row or
 * message from a newer release still opens. Thread-safe.
 */
public final class Json {
  /** The deepest nesting that any JSON input may have. */
  public static final int MAX_DEPTH = 64;

  /** The longest string, in characters, that any JSON input may hold. */
  public static final int MAX_STRING = 2 * 1024 * 1024;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxStringLength(MAX_STRING)
                          .maxNumberLength(100)
                          .build())
                  .build())
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .addModule(Timestamps.module())
          .build();

  private Json() {}

  /** The shared mapper, for streaming and tree work at an edge. Do not reconfigure it. */
  public static ObjectMapper mapper() {
    return MAPPER;
  }

  /** Writes one line of JSON that SQS and DynamoDB carry unchanged, whatever its text holds. */
  public static String write(Object value) {
    try {
      return escapeUnsendable(MAPPER.writeValueAsString(value));
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("cannot write " + value.getClass() + " as JSON", e);
    }
  }

  /** Reads {@code json} as {@code type}, or throws {@link InvalidJsonException}. */
  public static <T> T read(String json, Class<T> type) {
    try {
      T value = MAPPER.readValue(json, type);
      if (value == null) {
        throw new InvalidJsonException("the document is null");
      }
      return value;
    } catch (IOException e) {
      throw new InvalidJsonException(e);
    }
  }

  /**
   * Reads any JSON value, or throws {@link InvalidJsonException}. Empty input is a missing node.
   */
  public static JsonNode tree(byte[] json) {
    try {
      return MAPPER.readTree(json);
    } catch (IOException e) {
      throw new InvalidJsonException(e);
    }
  }

  // SQS refuses U+FFFE, U+FFFF and lone surrogates, and UTF-8 cannot hold the last. Escaping only
  // these keeps Japanese or emoji text at half the size that escaping all non-ASCII would give.
  private static String escapeUnsendable(String json) {
    StringBuilder escaped = null;
    int copied = 0;
    for (int i = 0; i < json.length(); i++) {
      char c = json.charAt(i);
      if (Character.isHighSurrogate(c)
          && i + 1 < json.length()
          && Character.isLowSurrogate(json.charAt(i + 1))) {
        i++;
      } else if (Character.isSurrogate(c) || c >= 0xFFFE) {
        escaped = escaped == null ? new StringBuilder(json.length() + 16) : escaped;
        escaped.append(json, copied, i).append("\\u").append(Integer.toHexString(c));
        copied = i + 1;
      }
    }
    return escaped == null ? json : escaped.append(json, copied, json.length()).toString();
  }
}
