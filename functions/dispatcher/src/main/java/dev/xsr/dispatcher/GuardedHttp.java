package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Lazy;
import dev.xsr.core.delivery.Answer;
import dev.xsr.providers.client.AddressGuard;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.net.ssl.SSLException;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.impl.routing.DefaultRoutePlanner;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.jspecify.annotations.Nullable;

/**
 * Posts JSON to an address that a customer chose. The guard sits in the client's resolver, whose
 * answer is what the client connects to, so a name cannot pass as one address and then become
 * another. There are no redirects, proxies, cookies or kept connections. Thread-safe.
 */
final class GuardedHttp {
  private static final int MAX_REPLY_BYTES = 4096;

  private static final class RefusedAddressException extends UnknownHostException {
    private static final long serialVersionUID = 1L;
  }

  private final boolean localStack;
  private final Clock clock;
  private final Lazy<CloseableHttpClient> secure = new Lazy<>(() -> client(true));
  private final Lazy<CloseableHttpClient> plain = new Lazy<>(() -> client(false));

  /** A lookup cannot be interrupted, so the caller waits for another thread that makes it. */
  private final ExecutorService threads =
      Executors.newCachedThreadPool(
          work -> {
            Thread thread = new Thread(work, "delivery");
            thread.setDaemon(true);
            return thread;
          });

  GuardedHttp(boolean localStack, Clock clock) {
    this.localStack = localStack;
    this.clock = clock;
  }

  /**
   * Makes one request within {@code timeout}. No error repeats the address, which may be secret.
   */
  Answer post(URI address, Map<String, String> headers, byte[] json, Duration timeout) {
    boolean https = "https".equalsIgnoreCase(address.getScheme());
    if (!https && !localStack) {
      return Answer.refused("plain HTTP is allowed only on the local stack; use https");
    }
    CloseableHttpClient client = (https ? secure : plain).get();
    HttpPost request = new HttpPost(address);
    headers.forEach(request::setHeader);
    request.setEntity(new ByteArrayEntity(json, ContentType.create("application/json")));
    // The status decides: a receiver that said 200 has the batch, even if its body never ends.
    AtomicReference<Answer> soFar =
        new AtomicReference<>(Answer.failed("no answer within " + timeout.toSeconds() + " s"));
    try {
      threads
          .submit(() -> exchange(client, request, soFar))
          .get(timeout.toMillis(), TimeUnit.MILLISECONDS);
      return requireNonNull(soFar.get());
    } catch (TimeoutException e) {
      return requireNonNull(soFar.get());
    } catch (ExecutionException e) {
      return failure(requireNonNullElse(e.getCause(), e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted while delivering", e);
    } finally {
      request.cancel();
    }
  }

  private void exchange(
      CloseableHttpClient client, HttpPost request, AtomicReference<Answer> soFar) {
    boolean answered = false;
    try (ClassicHttpResponse response = client.executeOpen(null, request, null)) {
      try {
        Header header = response.getFirstHeader("Retry-After");
        Duration wait =
            header == null ? Duration.ZERO : retryAfter(header.getValue(), clock.instant());
        soFar.set(Answer.of(response.getCode(), "", wait));
        answered = true;
        if (response.getEntity() != null) {
          byte[] reply = response.getEntity().getContent().readNBytes(MAX_REPLY_BYTES);
          soFar.set(Answer.of(response.getCode(), new String(reply, UTF_8), wait));
        }
      } finally {
        request.cancel(); // Or closing would read the rest of the reply, however long.
      }
    } catch (IOException e) {
      if (!answered) {
        soFar.set(failure(e));
      }
    }
  }

  /** Reads either form of the header, seconds or a date. Anything else asks for no wait. */
  static Duration retryAfter(@Nullable String header, Instant now) {
    String value = requireNonNullElse(header, "").strip();
    if (value.matches("\\d{1,18}")) {
      return Duration.ofSeconds(Long.parseLong(value));
    }
    try {
      Instant date = DateTimeFormatter.RFC_1123_DATE_TIME.parse(value, Instant::from);
      return date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO;
    } catch (DateTimeException e) {
      return Duration.ZERO;
    }
  }

  private static Answer failure(Throwable cause) {
    if (cause instanceof RefusedAddressException) {
      return Answer.refused(
          "the host has no public address: private, loopback and link-local ones are refused");
    } else if (cause instanceof UnknownHostException) {
      return Answer.failed("the host's name was not found");
    } else if (cause instanceof ConnectException) {
      return Answer.failed("could not connect");
    } else if (cause instanceof SSLException) {
      return Answer.failed("TLS failed; check that the certificate is valid for the host");
    }
    return Answer.failed("no valid HTTP answer (" + cause.getClass().getSimpleName() + ")");
  }

  private CloseableHttpClient client(boolean https) {
    SystemDefaultDnsResolver guarded =
        new SystemDefaultDnsResolver() {
          @Override
          public InetAddress[] resolve(String host) throws UnknownHostException {
            InetAddress[] allowed =
                Stream.of(super.resolve(host))
                    .filter(address -> AddressGuard.allows(address, https, localStack))
                    .toArray(InetAddress[]::new);
            if (allowed.length == 0) {
              throw new RefusedAddressException();
            }
            return allowed;
          }
        };
    Http1Config limits =
        Http1Config.custom().setMaxHeaderCount(100).setMaxLineLength(16_384).build();
    return HttpClients.custom()
        .setConnectionManager(
            PoolingHttpClientConnectionManagerBuilder.create()
                .setDnsResolver(guarded)
                .setConnectionFactory(
                    ManagedHttpClientConnectionFactory.builder().http1Config(limits).build())
                .setMaxConnTotal(1000)
                .setMaxConnPerRoute(1000)
                .build())
        .setRoutePlanner(new DefaultRoutePlanner(null))
        .setConnectionReuseStrategy((request, response, context) -> false)
        .setUserAgent("x-stream-router")
        .disableRedirectHandling()
        .disableAutomaticRetries()
        .disableContentCompression()
        .disableCookieManagement()
        .disableAuthCaching()
        .build();
  }
}
