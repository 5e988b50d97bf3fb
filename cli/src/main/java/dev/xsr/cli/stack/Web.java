package dev.xsr.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.Internal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Calls a stack's own routes. */
public final class Web {
  /** A status and a body. */
  public record Answer(int status, String body) {}

  private Web() {}

  /** Posts JSON, and throws UncheckedIOException if no answer comes. */
  public static Answer post(String url, Map<String, String> headers, byte[] body) {
    return call(url, headers, body, Duration.ofMinutes(16));
  }

  /** Gets a page, and throws UncheckedIOException if no answer comes. */
  @Internal
  public static Answer get(String url) {
    return call(url, Map.of(), null, Duration.ofSeconds(35));
  }

  private static Answer call(
      String url, Map<String, String> headers, byte @Nullable [] body, Duration patience) {
    try {
      HttpURLConnection connection = (HttpURLConnection) URI.create(url).toURL().openConnection();
      connection.setConnectTimeout(5_000);
      connection.setReadTimeout((int) patience.toMillis());
      connection.setInstanceFollowRedirects(false);
      if (body != null) {
        connection.setDoOutput(true);
        connection.setRequestProperty("Content-Type", "application/json");
        headers.forEach(connection::setRequestProperty);
        try (OutputStream out = connection.getOutputStream()) {
          out.write(body);
        }
      }
      int status = connection.getResponseCode();
      try (InputStream in =
          status < 400 ? connection.getInputStream() : connection.getErrorStream()) {
        return new Answer(status, in == null ? "" : new String(in.readAllBytes(), UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("cannot reach " + url + ": " + e.getMessage(), e);
    }
  }
}
