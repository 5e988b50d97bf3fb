package dev.xsr.providers.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.providers.signatures.Headers;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Flow;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;

/** One HTTP exchange, on java.net.http because HttpURLConnection silently repeats a POST. */
final class Transport {
  /** The largest answer, in bytes. A page of 100 long posts with their includes is far smaller. */
  private static final int MAX_BODY = 16 * 1024 * 1024;

  private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

  interface Reader {
    Outcome read(int status, Headers headers, String body);
  }

  /** Made on first use, so that no SnapStart snapshot holds its connections. */
  private static final class Shared {
    static final HttpClient CLIENT = newClient();
  }

  private Transport() {}

  static Outcome send(Call call, Reader reader) {
    HttpRequest request;
    try {
      request = request(call);
    } catch (IllegalArgumentException e) {
      // Its message would quote the header.
      return new Outcome.NotSent(
          call + " was not sent: its key or address holds a character that HTTP does not allow",
          null);
    }
    // A write gets a new connection: on a kept one that has gone stale, its outcome is unknown.
    HttpClient client = call.method().equals("GET") ? Shared.CLIENT : newClient();
    CompletableFuture<HttpResponse<String>> pending =
        client.sendAsync(request, unused -> new LimitedBody());
    try {
      HttpResponse<String> response = pending.get(call.timeout().toMillis(), TimeUnit.MILLISECONDS);
      Map<String, String> headers = new HashMap<>();
      response.headers().map().forEach((name, values) -> headers.put(name, values.get(0)));
      return reader.read(response.statusCode(), new Headers(headers), response.body());
    } catch (ExecutionException e) {
      Throwable cause = requireNonNullElse(e.getCause(), e);
      return cause instanceof ConnectException
              || cause instanceof HttpConnectTimeoutException
              || cause instanceof SSLHandshakeException
          ? new Outcome.NotSent(
              call + " could not connect to " + call.uri().getHost() + ": " + cause, null)
          : new Outcome.Unknown(call + " broke off: " + cause);
    } catch (TimeoutException e) {
      return new Outcome.Unknown(call + " gave no answer in " + call.timeout().toMillis() + " ms");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return new Outcome.Unknown(call + " was interrupted");
    } finally {
      pending.cancel(true);
    }
  }

  private static HttpClient newClient() {
    return HttpClient.newBuilder()
        .version(HttpClient.Version.HTTP_1_1)
        .connectTimeout(CONNECT_TIMEOUT)
        .build();
  }

  private static HttpRequest request(Call call) {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(call.uri()).header("User-Agent", "x-stream-router");
    String body = call.body();
    if (body != null) {
      request.header("Content-Type", "application/json");
    }
    call.headers().forEach(request::setHeader);
    return request
        .method(
            call.method(),
            body == null
                ? HttpRequest.BodyPublishers.noBody()
                : HttpRequest.BodyPublishers.ofString(body))
        .build();
  }

  private static final class LimitedBody implements HttpResponse.BodySubscriber<String> {
    private final CompletableFuture<String> text = new CompletableFuture<>();
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private Flow.@Nullable Subscription subscription;

    @Override
    public CompletionStage<String> getBody() {
      return text;
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
      subscription = given;
      given.request(Long.MAX_VALUE);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
      for (ByteBuffer buffer : buffers) {
        byte[] chunk = new byte[buffer.remaining()];
        buffer.get(chunk);
        bytes.writeBytes(chunk);
      }
      if (bytes.size() > MAX_BODY) {
        onError(new IOException("the answer is over " + MAX_BODY + " bytes"));
        requireNonNull(subscription).cancel();
      }
    }

    @Override
    public void onError(Throwable failure) {
      text.completeExceptionally(failure);
    }

    @Override
    public void onComplete() {
      text.complete(bytes.toString(UTF_8));
    }
  }
}
