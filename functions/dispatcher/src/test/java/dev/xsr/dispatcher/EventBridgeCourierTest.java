package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Answer.Verdict;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.json.Json;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs on the function's own libraries and the shared layer's, as on Lambda. */
class EventBridgeCourierTest {
  private static final Environment LOCAL =
      new Environment(Map.of("XSR_STACK", "test", "XSR_LOCAL", "true"));

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      200 | {"Entries":[{"EventId":"e-1"}]} | ACCEPTED | e-1
      200 | {"Entries":[{"ErrorCode":"ThrottlingException"}]} | FAILED | ThrottlingException
      200 | {"Entries":[{"ErrorCode":"MalformedDetail"}]} | REFUSED | MalformedDetail
      400 | {"__type":"AccessDeniedException","message":"names our role"} | REFUSED | AccessDeniedException
      400 | {"__type":"ThrottlingException"} | FAILED | ThrottlingException
      """)
  void theErrorCodeDecidesWhetherToRetry(int status, String body, Verdict verdict, String reply)
      throws IOException {
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.getRequestBody().readAllBytes();
            exchange.sendResponseHeaders(status, body.length());
            exchange.getResponseBody().write(body.getBytes(UTF_8));
          }
        });
    server.start();
    try {
      Answer answer =
          send(
              LOCAL.with(
                  "XSR_EVENTBRIDGE_ENDPOINT", "http://127.0.0.1:" + server.getAddress().getPort()));

      assertThat(answer).extracting(Answer::verdict, Answer::reply).containsExactly(verdict, reply);
    } finally {
      server.stop(0);
    }
  }

  @Test
  void aLocalStackWithNoStandInSaysSo() {
    assertThat(send(LOCAL).error()).contains("XSR_EVENTBRIDGE_ENDPOINT");
  }

  private static Answer send(Environment environment) {
    Destination bus =
        Json.read(
            "{\"id\":\"bus\",\"kind\":\"eventbridge\",\"bus\":\"agents\"}", Destination.class);
    return new EventBridgeCourier(new Services(environment, Clock.systemUTC()))
        .send(bus, new Parcel("test", "test-1", "acme", List.of(), null));
  }
}
