package dev.xsr.api.http;

import static java.util.Objects.requireNonNull;

import dev.xsr.core.json.Json;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Ends a request with an RFC 9457 problem document. */
public final class Problem extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final Map<Integer, String> TITLES =
      Map.of(
          400,
          "Bad Request",
          401,
          "Unauthorized",
          403,
          "Forbidden",
          404,
          "Not Found",
          405,
          "Method Not Allowed",
          409,
          "Conflict",
          413,
          "Content Too Large",
          422,
          "Unprocessable Content",
          500,
          "Internal Server Error",
          503,
          "Service Unavailable");

  private final int status;
  private final transient Map<String, Object> members = new LinkedHashMap<>();
  private final transient Map<String, String> headers = new HashMap<>();

  public Problem(int status, @Nullable String detail) {
    super(detail, null, false, false);
    this.status = status;
    members.put("type", "about:blank");
    members.put("title", requireNonNull(TITLES.get(status)));
    members.put("status", status);
    members.put("detail", String.valueOf(detail));
    headers.put("content-type", "application/problem+json");
  }

  /** Adds an extension member, such as the line at fault. */
  public Problem with(String name, Object value) {
    members.put(name, value);
    return this;
  }

  Problem header(String name, String value) {
    headers.put(name, value);
    return this;
  }

  Answer answer() {
    return new Answer(status, headers, Json.write(members));
  }
}
