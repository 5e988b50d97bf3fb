package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Answer.Verdict;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Against a loopback socket of the test's own. */
class GuardedHttpTest {
  private static final GuardedHttp LOCAL = new GuardedHttp(true, Clock.systemUTC());
  private static final Duration AMPLE = Duration.ofSeconds(30);

  @AutoClose
  private final ServerSocket server = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());

  private final AtomicInteger connections = new AtomicInteger();

  GuardedHttpTest() throws IOException {}

  @ParameterizedTest
  @ValueSource(strings = {"https://127.0.0.1", "https://localhost", "http://127.0.0.1"})
  void aDeployedStackNeverConnectsToLoopbackByNumberOrByName(String origin) {
    serve("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n", "");

    Answer answer = post(new GuardedHttp(false, Clock.systemUTC()), origin, AMPLE);

    assertThat(answer.verdict()).isEqualTo(Verdict.REFUSED);
    assertThat(connections).hasValue(0);
  }

  @ParameterizedTest
  @CsvSource({
    "204, ACCEPTED",
    "301, REFUSED",
    "307, REFUSED",
    "400, REFUSED",
    "401, REFUSED",
    "410, REFUSED",
    "408, FAILED",
    "429, FAILED",
    "500, FAILED",
    "503, FAILED"
  })
  void theStatusDecidesAndThereIsNeverASecondRequest(int status, Verdict verdict) {
    serve(
        "HTTP/1.1 "
            + status
            + " X\r\nLocation: /elsewhere\r\nRetry-After: 1\r\nContent-Length: 0\r\n\r\n",
        "");

    assertThat(post(LOCAL, "http://127.0.0.1", AMPLE))
        .extracting(Answer::verdict, Answer::status)
        .containsExactly(verdict, status);
    assertThat(connections).hasValue(1);
  }

  @Test
  void anEndlessReplyIsCutOff() {
    serve("HTTP/1.1 200 OK\r\n\r\n", "endless");

    assertThat(post(LOCAL, "http://127.0.0.1", AMPLE).reply()).hasSize(4096);
  }

  @Test
  void endlessHeadersAreCutOff() {
    serve("HTTP/1.1 200 OK\r\n", "A: b\r\n");

    assertThat(post(LOCAL, "http://127.0.0.1", AMPLE).error()).startsWith("no valid HTTP answer");
  }

  @Test
  void silenceEndsAtTheTimeout() {
    serve("", "");

    assertThat(post(LOCAL, "http://127.0.0.1", Duration.ofSeconds(1)))
        .isEqualTo(Answer.failed("no answer within 1 s"));
  }

  @Test
  void aSuccessWhoseBodyNeverComesIsStillASuccess() {
    serve("HTTP/1.1 200 OK\r\nContent-Length: 10\r\n\r\n", "");

    assertThat(post(LOCAL, "http://127.0.0.1", Duration.ofSeconds(3)).verdict())
        .isEqualTo(Verdict.ACCEPTED);
  }

  @Test
  void httpsToAServerThatSpeaksNoTlsFails() {
    serve("HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n", "");

    assertThat(post(LOCAL, "https://127.0.0.1", AMPLE).error()).startsWith("TLS failed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "120|120",
        "Mon, 02 Mar 2026 00:05:00 GMT|300",
        "Sun, 01 Mar 2026 00:00:00 GMT|0",
        "-5|0",
        "soon|0"
      })
  void retryAfterIsSecondsOrADate(String header, long seconds) {
    assertThat(GuardedHttp.retryAfter(header, Instant.parse("2026-03-02T00:00:00Z")))
        .hasSeconds(seconds);
  }

  private Answer post(GuardedHttp http, String origin, Duration timeout) {
    return http.post(
        URI.create(origin + ":" + server.getLocalPort() + "/"),
        Map.of(),
        "{}".getBytes(UTF_8),
        timeout);
  }

  /** Answers each connection with {@code start}, then {@code forever} until the client hangs up. */
  private void serve(String start, String forever) {
    Thread thread =
        new Thread(
            () -> {
              while (!server.isClosed()) {
                try (Socket client = server.accept()) {
                  connections.incrementAndGet();
                  client.getOutputStream().write(start.getBytes(UTF_8));
                  while (!forever.isEmpty()) {
                    client.getOutputStream().write(forever.getBytes(UTF_8));
                  }
                  client.getInputStream().readAllBytes();
                } catch (IOException hungUp) {
                  // The client, or the test, is done with this connection.
                }
              }
            });
    thread.setDaemon(true);
    thread.start();
  }
}
