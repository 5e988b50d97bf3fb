package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.faults.checker.Evidence;
import dev.xsr.cli.replies.XquikWrites;
import dev.xsr.cli.replies.XquikWrites.Fate;
import dev.xsr.cli.testing.XRequests;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Every customer's agent, and Xquik's and X's posting endpoints, which note all that they are sent;
 * and Xquik's stream.
 */
final class OutsideWorld implements AutoCloseable {
  private final Evidence evidence;
  private final Random random;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server;

  final XquikWrites xquik;
  final EventStream stream;

  volatile boolean calm = true;

  /** What becomes of every write through Xquik, for a sabotage; otherwise null. */
  volatile Supplier<Fate> fates;

  OutsideWorld(Evidence evidence, long seed) throws IOException {
    this.evidence = evidence;
    this.random = new Random(seed);
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 64);
    server.setExecutor(threads);
    server.createContext("/agent/", this::receive);
    server.createContext("/x/2/tweets", this::publish);
    xquik = new XquikWrites(this::fate, evidence.posted::add);
    server.createContext("/xquik/x/tweets", xquik);
    server.createContext("/xquik/x/write-actions/", xquik);
    stream = new EventStream(() -> !calm && random.nextInt(20) == 0);
    server.createContext("/xquik/events/stream", stream);
    server.start();
  }

  String url(String path) {
    return "http://127.0.0.1:" + server.getAddress().getPort() + path;
  }

  // A day's wait would outlast the run.
  private Fate fate() {
    List<Fate> possible =
        Stream.of(Fate.values())
            .filter(fate -> fate != Fate.DAILY_LIMIT && fate != Fate.LIES)
            .toList();
    return fates != null
        ? fates.get()
        : calm ? Fate.SUCCEEDS : possible.get(random.nextInt(possible.size()));
  }

  private void receive(HttpExchange exchange) throws IOException {
    try (exchange) {
      boolean taken = calm || random.nextInt(10) > 0;
      evidence.received.add(
          new Evidence.Received(
              exchange.getRequestURI().getPath().substring("/agent/".length()),
              exchange.getRequestHeaders().getFirst("webhook-id"),
              new String(exchange.getRequestBody().readAllBytes(), UTF_8),
              taken));
      exchange.sendResponseHeaders(taken ? 204 : 503, -1);
    }
  }

  // A quarter of the posts are made and then get no answer.
  private void publish(HttpExchange exchange) throws IOException {
    try (exchange) {
      String sent = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
      XRequests.note(
          exchange.getRequestMethod(),
          exchange.getRequestURI().toString().substring("/x".length()),
          sent);
      evidence.posted.add(sent);
      if (calm || random.nextInt(4) > 0) {
        byte[] body = "{\"data\":{\"id\":\"1\"}}".getBytes(UTF_8);
        exchange.sendResponseHeaders(201, body.length);
        exchange.getResponseBody().write(body);
      }
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
