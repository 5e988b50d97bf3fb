package dev.xsr.providers.signatures;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A request's headers. HTTP APIs lower-case their names, and REST APIs and sam local do not. */
public final class Headers {
  private final Map<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  public Headers(@Nullable Map<String, String> headers) {
    if (headers != null) {
      values.putAll(headers);
    }
  }

  /** The header's value without surrounding space; empty if it is absent. */
  public String get(String name) {
    return requireNonNullElse(values.get(name), "").strip();
  }
}
