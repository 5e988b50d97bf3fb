package dev.xsr.providers.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.providers.client.Advice;
import dev.xsr.providers.client.Call;
import dev.xsr.providers.client.ProviderException;
import dev.xsr.providers.client.RateLimits;
import dev.xsr.providers.signatures.Headers;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Connects to a stream of lines again and again. It reads through HttpURLConnection, which has a
 * timeout for each read and hands over all that arrived before a break; java.net.http does neither.
 * A read cannot be interrupted, so a stop takes effect at the next line or keep-alive.
 */
final class Connector {
  private static final int MAX_ERROR_BYTES = 64 * 1024;
  private static final Set<Integer> FATAL = Set.of(400, 401, 402, 403);

  /** What one connection's lines mean. */
  interface Session extends Consumer<Line> {
    /** Headers to send besides the key. */
    default Map<String, String> headers() {
      return Map.of();
    }

    /** Asked before each read of {@code body}, which may wait. */
    boolean readsOn(InputStream body) throws IOException;

    /** How it ended. A 200 with nothing behind it is a failure, or we would connect in a loop. */
    Reconnects.Ending ending();

    /** Told that the connection is over. Returns the least wait before the next. */
    default Duration close() {
      return Duration.ZERO;
    }
  }

  private final Call call;
  private final RateLimits limits;
  private final Clock clock;
  private final FilteredStream.Sleeper sleeper;
  private final Consumer<String> log;
  private Optional<Instant> closedUntil = Optional.empty();

  /** The call's timeout is how long without even a keep-alive counts as a dead connection. */
  Connector(
      Call call,
      RateLimits limits,
      Clock clock,
      FilteredStream.Sleeper sleeper,
      Consumer<String> log) {
    this.call = call;
    this.limits = limits;
    this.clock = clock;
    this.sleeper = sleeper;
    this.log = log;
  }

  /**
   * Holds the stream for as long as it is {@code wanted}.
   *
   * @param failure is told why each attempt to connect failed, and nothing when one succeeds
   * @throws ProviderException on a refusal that connecting again cannot mend
   */
  void hold(Supplier<Session> sessions, BooleanSupplier wanted, Consumer<Optional<String>> failure)
      throws InterruptedException {
    Reconnects schedule = new Reconnects();
    readStoredLimit();
    Duration wait = Duration.ZERO;
    while (!Thread.interrupted()) {
      if (!wanted.getAsBoolean()) {
        return;
      }
      wait =
          longer(
              wait,
              closedUntil
                  .map(until -> Duration.between(clock.instant(), until))
                  .orElse(Duration.ZERO));
      if (!wait.isZero()) {
        log.accept("connecting in " + wait.toMillis() / 1000.0 + " s");
        sleeper.sleep(wait);
      }
      Session session = sessions.get();
      wait = schedule.after(connect(session, wanted, failure));
      wait = longer(wait, session.close());
    }
    throw new InterruptedException();
  }

  // Read once: a process that restarts in a loop must still keep to the limit on connections.
  private void readStoredLimit() {
    try {
      closedUntil = limits.closedUntil(call);
    } catch (RuntimeException e) {
      log.accept("could not read the stored rate limit: " + e.getMessage());
    }
  }

  private Reconnects.Ending connect(
      Session session, BooleanSupplier wanted, Consumer<Optional<String>> failure) {
    HttpURLConnection http = null;
    closedUntil = Optional.empty();
    String broke;
    try {
      http = open(session);
      int status = http.getResponseCode();
      closedUntil = limits.note(call, status, headers(http));
      if (status != 200) {
        String reason = refusal(status, http.getErrorStream());
        failure.accept(Optional.of(reason));
        if (FATAL.contains(status)) {
          throw new ProviderException(reason);
        }
        log.accept(reason);
        return status == 429 ? Reconnects.Ending.RATE_LIMITED : Reconnects.Ending.HTTP_ERROR;
      }
      log.accept("connected");
      failure.accept(Optional.empty());
      Line.split(asLongAs(session, wanted, http.getInputStream()), session);
      log.accept("the connection has ended");
      return session.ending();
    } catch (SocketTimeoutException e) {
      broke = "no post or keep-alive for " + call.timeout().toSeconds() + " s";
    } catch (ProviderException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      broke = "the connection failed: " + e;
    } finally {
      if (http != null) {
        http.disconnect();
      }
    }
    log.accept(broke);
    if (session.ending() != Reconnects.Ending.DROPPED) {
      failure.accept(Optional.of(broke));
    }
    return session.ending();
  }

  private static InputStream asLongAs(Session session, BooleanSupplier wanted, InputStream body) {
    return new FilterInputStream(body) {
      @Override
      public int read(byte[] buffer, int offset, int length) throws IOException {
        return !Thread.currentThread().isInterrupted()
                && session.readsOn(body)
                && wanted.getAsBoolean()
            ? super.read(buffer, offset, length)
            : -1;
      }
    };
  }

  private HttpURLConnection open(Session session) throws IOException {
    HttpURLConnection http = (HttpURLConnection) call.uri().toURL().openConnection();
    http.setInstanceFollowRedirects(false);
    http.setConnectTimeout((int) call.timeout().toMillis());
    http.setReadTimeout((int) call.timeout().toMillis());
    http.setRequestProperty("User-Agent", "x-stream-router");
    session.headers().forEach(http::setRequestProperty);
    try {
      call.headers().forEach(http::setRequestProperty);
    } catch (IllegalArgumentException e) {
      // Its message would quote the header.
      throw new ProviderException("the key holds a character that HTTP does not allow");
    }
    return http;
  }

  private static Headers headers(HttpURLConnection http) {
    Map<String, String> headers = new HashMap<>();
    http.getHeaderFields()
        .forEach((name, values) -> headers.put(requireNonNullElse(name, ""), values.get(0)));
    return new Headers(headers);
  }

  private String refusal(int status, @Nullable InputStream error) throws IOException {
    String body = error == null ? "" : new String(error.readNBytes(MAX_ERROR_BYTES), UTF_8);
    return Advice.of(call, status, body)
        + (status == 409 ? "; the app has no rules: run 'xsr sync --yes'" : "");
  }

  private static Duration longer(Duration one, Duration other) {
    return one.compareTo(other) > 0 ? one : other;
  }
}
