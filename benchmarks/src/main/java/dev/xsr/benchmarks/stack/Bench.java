package dev.xsr.benchmarks.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPEvent;
import com.amazonaws.services.lambda.runtime.events.APIGatewayV2HTTPResponse;
import com.sun.net.httpserver.HttpServer;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.local.LocalStack;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.template.FunctionSpec;
import dev.xsr.cli.template.Template;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Source;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.providers.signatures.Signature;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * A real local stack in this JVM, a loopback stand-in for outside parties, and ways to load them.
 */
final class Bench implements AutoCloseable {
  static final String NOISE =
      "Put the kettle on, it has been a long day and the bus was late again, but the garden looks lovely in this light";
  static final String MENTION =
      "Spent the morning moving our books over to Kettlebyte, and the new reports page is where I will be living from now on";
  static final String URGENT = "@kettlebyte you lost my export and I am still waiting for a fix";
  static final int SENDERS = 8;

  private static final String SECRET = "benchmark";

  final Path data =
      Files.createTempDirectory(Path.of("benchmarks/target"), "stack").toAbsolutePath();
  final HttpServer outside =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 64);
  final Stack stack;
  final Services services;

  private final LocalStack local;
  private final LocalFunction webhook;
  private final AtomicLong ids = new AtomicLong(2105000000000000000L);

  Bench() throws IOException {
    outside.start();
    local =
        new LocalStack(
            new LocalStack.Options(
                data,
                0,
                false,
                null,
                null,
                Map.of(
                    "XSR_X_API_URL", outsideUrl("/x"), "XSR_XQUIK_API_URL", outsideUrl("/xquik"))));
    local.start(new PrintWriter(Writer.nullWriter()));
    stack = local.connection();
    services = stack.services();
    webhook = new LocalFunction(function("WebhookFunction"), services);
  }

  static FunctionSpec function(String id) {
    return Template.read().function(id);
  }

  String outsideUrl(String path) {
    return "http://127.0.0.1:" + outside.getAddress().getPort() + path;
  }

  /** Adds a customer with these settings beside the usual ones, and returns its id. */
  String customer(String settings) {
    String id = "c" + ids.incrementAndGet() % 1_000_000;
    services
        .customers()
        .save(
            CustomerFile.parse(
                "id: "
                    + id
                    + "\nbrand: {handles: [kettlebyte], terms: [Kettlebyte]}\nsources: [{id: xquik, scheme: xquik}]\n"
                    + settings));
    services.secrets().set(id, "xquik", SECRET, Duration.ZERO);
    services.secrets().set(id, "agent", "whsec_" + "A".repeat(32), Duration.ZERO);
    stack.settingsChanged();
    return id;
  }

  /**
   * Adds a customer whose agent shows {@code received} each body, and has no cap on urgent ones.
   */
  String customerWithAgent(String settings, Consumer<byte[]> received) {
    String path = "/agent/" + newId();
    outside.createContext(
        path,
        exchange -> {
          try (exchange) {
            received.accept(exchange.getRequestBody().readAllBytes());
            exchange.sendResponseHeaders(204, -1);
          }
        });
    return customer(
        "urgent: {dailyCap: 10000}\ndestinations: [{id: agent, kind: webhook, url: '"
            + outsideUrl(path)
            + "', when: [brand_mention, lead_signal, competitor]}]\n"
            + settings);
  }

  String newId() {
    return Long.toString(ids.incrementAndGet());
  }

  Post post(String text) {
    return Post.builder(newId(), text)
        .author(
            new Author("5550001", "mira_ok", "Mira", text.equals(URGENT) ? 84_000L : 300L, null))
        .postedAt(Instant.now())
        .lang("en")
        .upstream(List.of("brand"))
        .build();
  }

  byte[] payload(Post post) {
    return Json.write(
            Map.of(
                "eventType",
                "tweet.new",
                "monitorName",
                "brand",
                "data",
                Map.of(
                    "id",
                    post.id(),
                    "text",
                    post.text(),
                    "author",
                    post.author(),
                    "createdAt",
                    Instant.now(),
                    "lang",
                    "en")))
        .getBytes(UTF_8);
  }

  static Map<String, String> sign(byte[] body) {
    return Signature.of(Source.Scheme.XQUIK).sign(body, SECRET, Instant.now());
  }

  /** A signed delivery that is ready to be handed to the webhook function, as Lambda would. */
  Runnable direct(String customer, String text) {
    byte[] body = payload(post(text));
    APIGatewayV2HTTPEvent event =
        APIGatewayV2HTTPEvent.builder()
            .withPathParameters(Map.of("customer", customer, "source", "xquik"))
            .withHeaders(sign(body))
            .withBody(new String(body, UTF_8))
            .build();
    return () -> expect(200, webhook.invoke(event, APIGatewayV2HTTPResponse.class).getStatusCode());
  }

  /** A signed delivery that is ready to be posted to the local stack's stand-in for API Gateway. */
  Runnable overHttp(String customer, Post post) {
    byte[] body = payload(post);
    Map<String, String> headers = sign(body);
    return () ->
        expect(
            200,
            Web.post(stack.url() + "/webhooks/" + customer + "/xquik", headers, body).status());
  }

  /** Stores a mention as the classifier would have at {@code when}, without the queue. */
  Event store(String customer, String text, Instant when) {
    return store(services, customer, text, when);
  }

  Event store(Services on, String customer, String text, Instant when) {
    Post post = post(text);
    Classification decision =
        new Classification(
            Bucket.BRAND_MENTION,
            "brand",
            0.5,
            Tone.OTHER,
            false,
            List.of("brand term: Kettlebyte"),
            List.of("Kettlebyte"),
            List.of());
    return on.events()
        .append(
            Event.of(
                EventId.match(customer, post.id()),
                EventType.BRAND_MENTION,
                Clock.fixed(when, ZoneOffset.UTC),
                Match.of(post, decision, "xquik")))
        .stored();
  }

  /** A class path entry with this class alone: the module's jar would bring its Meter along. */
  Path folderWith(Class<?> type) throws IOException {
    Path folder = data.resolve(type.getSimpleName());
    Path copy = folder.resolve(type.getName().replace('.', '/') + ".class");
    Files.createDirectories(requireNonNull(copy.getParent()));
    try (InputStream in =
        requireNonNull(type.getResourceAsStream(type.getSimpleName() + ".class"))) {
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
    }
    return folder;
  }

  long count(String customer, EventType type) {
    return StreamSupport.stream(
            services.events().all(EventQuery.since(customer, type, null)).spliterator(), false)
        .count();
  }

  void awaitEmpty(SqsQueue queue) {
    Instant deadline = Instant.now().plus(Duration.ofMinutes(15));
    for (SqsQueue.Depth depth = queue.depth();
        depth.waiting() + depth.inFlight() > 0;
        depth = queue.depth()) {
      if (Instant.now().isAfter(deadline)) {
        throw new IllegalStateException("the queue never emptied: " + depth);
      }
      LockSupport.parkNanos(Duration.ofMillis(50).toNanos());
    }
  }

  void awaitClassified() {
    awaitEmpty(services.queue("matches"));
  }

  /** Does the work {@code count} times, on {@link #SENDERS} threads. */
  static void inParallel(int count, Runnable work) {
    AtomicInteger left = new AtomicInteger(count);
    Executor threads = task -> new Thread(task).start();
    Stream.generate(
            () ->
                CompletableFuture.runAsync(
                    () -> {
                      while (left.getAndDecrement() > 0) {
                        work.run();
                      }
                    },
                    threads))
        .limit(SENDERS)
        .toList()
        .forEach(CompletableFuture::join);
  }

  static double millis(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e6;
  }

  static double percentile(int percent, List<Double> values) {
    return values.stream().sorted().toList().get((values.size() - 1) * percent / 100);
  }

  /** A figure in /proc/PID/status, in megabytes. Linux only. */
  static long megabytes(ProcessHandle process, String field) throws IOException {
    return Files.readAllLines(Path.of("/proc", Long.toString(process.pid()), "status")).stream()
        .filter(line -> line.startsWith(field + ":"))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024)
        .findFirst()
        .orElseThrow();
  }

  static void expect(long wanted, long got) {
    if (wanted != got) {
      throw new IllegalStateException("expected " + wanted + " and got " + got);
    }
  }

  @Override
  public void close() {
    local.close();
    outside.stop(0);
  }
}
