package dev.xsr.cli.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.xsr.aws.Services;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.cli.testing.XRequests;
import dev.xsr.core.json.Json;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.RateLimits;
import dev.xsr.providers.stream.FilteredStream;
import dev.xsr.providers.stream.Forwarder;
import dev.xsr.providers.stream.Line;
import dev.xsr.providers.stream.Recipients;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StreamIT {
  private static final String OK = "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\n";

  /** Ends an answer whose connection stays open and silent. */
  private static final String HANG = "<hang>";

  private final TestCustomer customer = new TestCustomer();
  private final Services services = TestStack.stack().services();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final List<Duration> waits = new ArrayList<>();

  @Test
  void aConnectionWritesOnlyToCustomersWithItsToken() {
    TestCustomer sharing = new TestCustomer();
    TestCustomer stranger = new TestCustomer();
    stranger.secret("x-bearer-token", "another-token");
    String plain = TestCustomer.newPostId();
    String shared = TestCustomer.newPostId();
    String lines =
        String.join(
            "\r\n",
            Ingest.streamLine(plain, "hello", stranger.id),
            Ingest.streamLine(TestCustomer.newPostId(), "hello", "xsr:" + stranger.id + ":brand"),
            Ingest.streamLine(shared, "hello", sharing.id + ":private-name", customer.id + ":mine"),
            "");
    try (FakeProvider x =
        new FakeProvider(request -> FakeProvider.Reply.of(401)).serving(customer, Provider.X)) {
      sharing.secret("x-bearer-token", x.key);
      x.answer =
          request ->
              x.requests.size() == 1 ? FakeProvider.Reply.ok(lines) : FakeProvider.Reply.of(401);

      assertThat(TestStack.xsr("stream", "--customer", customer.id).err())
          .contains("line 2 is dead-lettered");
    }

    assertThat(Ingest.match(customer, plain).rule()).isEqualTo(stranger.id);
    assertThat(customer.awaitMatch(shared).detailsJson())
        .contains(":mine")
        .doesNotContain("private-name");
    assertThat(sharing.awaitMatch(shared).detailsJson())
        .contains("private-name")
        .doesNotContain(":mine");
    assertThat(stranger.events()).isEmpty();
  }

  @Test
  void noDeadLetterShowsACustomerTheTagsOfAnother() {
    TestCustomer other = new TestCustomer();
    String line =
        Ingest.streamLine("not an id", "hello", customer.id + ":mine", other.id + ":private-name");

    TestStack.Result result =
        TestStack.xsrWithInput(
            line + "\n" + line.substring(1) + "\n", "stream", "-", "--customer", customer.id);

    assertThat(result.out()).contains("0 queued, 3 dead-lettered");
    String letters =
        TestStack.xsr("dlq", "list", "--queue", "matches", "--customer", customer.id, "--json")
            .out();
    assertThat(
            Pattern.compile("bodyBase64\\W+([A-Za-z0-9+/=]+)")
                .matcher(letters)
                .results()
                .map(body -> new String(Base64.getDecoder().decode(body.group(1)), UTF_8))
                .toList())
        .singleElement()
        .asString()
        .contains(":mine")
        .doesNotContain("private-name");
  }

  @Test
  void theIdOfUnroutedPostsIsReserved() {
    TestStack.Result result =
        TestStack.xsrWithInput(
            "id: unrouted\nbrand: {terms: [Kettlebyte]}", "customer", "apply", "-");

    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("is reserved");
  }

  @Test
  void aStreamDroppedEveryFewLinesLosesNothingThatItReceived() throws Exception {
    List<String> ids = Stream.generate(TestCustomer::newPostId).limit(30).toList();
    List<String> answers = new ArrayList<>();
    for (int i = 0; i < ids.size(); i += 3) {
      String lines =
          ids.subList(i, i + 3).stream()
              .map(id -> line(id) + "\r\n\r\n")
              .collect(Collectors.joining());
      answers.add(OK + chunks(lines) + (i % 2 == 0 ? "" : "200\r\n{\"data\":{\"id\":\"1\",\"te"));
    }
    Forwarder forwarder = forwarder(services, Forwarder.BACKLOG_BYTES);

    hold(answers, forwarder);
    forwarder.finish(Duration.ZERO);

    assertThat(forwarder.totals()).isEqualTo(new Forwarder.Totals(30, 0, 5));
    assertThat(waits).as("it reconnects at once").isEmpty();
    ids.forEach(id -> assertThat(Ingest.match(customer, id).text()).isEqualTo("日本 😀 " + id));
  }

  @Test
  void eachKindOfFailureGetsItsOwnWait() throws Exception {
    String disconnect =
        "{\"errors\":[{\"title\":\"operational-disconnect\",\"detail\":\"for operational reasons\"}]}\r\n";
    String tooMany =
        "{\"title\":\"ConnectionException\",\"connection_issue\":\"TooManyConnections\"}\r\n";

    hold(
        List.of(
            refusal(503, ""),
            refusal(409, ""),
            refusal(429, "Retry-After: 1\r\n"),
            OK + chunks(tooMany),
            OK,
            OK + chunks(disconnect) + HANG,
            OK + chunks("\r\n") + HANG,
            refusal(500, "")),
        line -> {});

    assertThat(waits)
        .extracting(Duration::toMillis)
        .containsExactly(5000L, 10_000L, 60_000L, 120_000L, 250L, 500L, 5000L);
    assertThat(log)
        .anyMatch(line -> line.contains("xsr sync"))
        .anyMatch(line -> line.contains("for operational reasons"))
        .filteredOn(line -> line.contains("keep-alive"))
        .hasSize(1);
  }

  @Test
  void whileTheQueueIsDownTheReaderWaitsAndThenNothingIsLost() throws Exception {
    List<String> ids = Stream.generate(TestCustomer::newPostId).limit(20).toList();
    AtomicBoolean down = new AtomicBoolean(true);
    AtomicInteger taken = new AtomicInteger();
    try (FaultProxy proxy =
        new FaultProxy()
            .faults(
                call ->
                    down.get() && call.isWrite()
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      Forwarder forwarder = forwarder(proxy.services(), 1000);
      CompletableFuture<Void> reader =
          CompletableFuture.runAsync(
              () ->
                  ids.forEach(
                      id ->
                          forwarder.accept(
                              new Line(taken.incrementAndGet(), line(id).getBytes(UTF_8), true))));
      TestStack.eventually().until(() -> log.size() >= 2);
      assertThat(taken.get()).isLessThan(6);

      down.set(false);
      reader.join();
      assertThat(forwarder.finish(Duration.ZERO)).isZero();
    }
    ids.forEach(customer::awaitMatch);
  }

  @Test
  void standardInputIsRoutedByTagAndEveryBadLineIsReported() {
    TestCustomer other = new TestCustomer();
    String both = TestCustomer.newPostId();
    String untagged = TestCustomer.newPostId();
    String input =
        String.join(
            "\n",
            "\u001b[1;32m--- Streaming response started ---\u001b[0m",
            Ingest.streamLine(
                both,
                "hello",
                "xsr:" + customer.id + ":brand",
                "xsr:" + other.id + ":private-name"),
            "not json",
            Ingest.streamLine(untagged, "hello", "handmade"),
            "{\"data\": {\"author_id\": \"10");

    TestStack.Result result =
        TestStack.xsrWithInput(input, "stream", "-", "--customer", customer.id);

    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.out()).contains("3 queued, 1 dead-lettered, 1 cut off");
    assertThat(result.err()).contains("line 3 is dead-lettered: not JSON", "line 5 is cut off");
    assertThat(Ingest.match(customer, both).rule()).isEqualTo("brand");
    assertThat(customer.awaitMatch(both).detailsJson()).doesNotContain("private-name");
    assertThat(Ingest.match(other, both).rule()).isEqualTo("private-name");
    assertThat(Ingest.match(customer, untagged).rule()).isEqualTo("handmade");
    assertThat(other.history(untagged)).isEmpty();
  }

  @Test
  void theCommandQueuesWhatItReceivedBeforeItStopsOnARevokedToken() {
    String id = TestCustomer.newPostId();
    try (FakeProvider x =
        new FakeProvider(request -> FakeProvider.Reply.of(401)).serving(customer, Provider.X)) {
      x.answer =
          request ->
              x.requests.size() == 1
                  ? FakeProvider.Reply.ok(
                      line(id)
                          + "\r\n"
                          + Json.write(Map.of("title", "Revoked", "detail", x.key))
                          + "\r\n")
                  : FakeProvider.Reply.of(401);

      TestStack.Result result = TestStack.xsr("stream", "--customer", customer.id);

      assertThat(result.exit()).isEqualTo(1);
      assertThat(result.err()).contains("xsr secret set", "Revoked").doesNotContain(x.key);
      assertThat(x.requests).hasSize(2);
      assertThat(x.requests.get(0).query().get("tweet.fields")).contains("note_tweet");
    }
    customer.awaitMatch(id);
  }

  private String line(String id) {
    return Ingest.streamLine(id, "日本 😀 " + id, "xsr:" + customer.id + ":brand");
  }

  private Forwarder forwarder(Services by, long backlog) {
    return Forwarder.start(
        new Recipients(by.customers(), null, id -> true, by.clock()),
        by.queue("matches"),
        backlog,
        by.clock(),
        log::add);
  }

  /** Chunks of 7 bytes, which split lines and characters. Each byte is one char of the result. */
  private static String chunks(String text) {
    String bytes = new String(text.getBytes(UTF_8), ISO_8859_1);
    return Pattern.compile("(?s).{1,7}")
        .matcher(bytes)
        .results()
        .map(part -> part.group().length() + "\r\n" + part.group() + "\r\n")
        .collect(Collectors.joining());
  }

  private static String refusal(int status, String headers) {
    return "HTTP/1.1 "
        + status
        + " No\r\n"
        + headers
        + "Connection: close\r\nContent-Length: 2\r\n\r\n{}";
  }

  /** Gives each connection the next answer, and at last a 403, which ends the stream. */
  private void hold(List<String> answers, Consumer<Line> lines) throws IOException {
    customer.secret("x-bearer-token", "token");
    try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Thread serving =
          new Thread(
              () ->
                  Stream.concat(answers.stream(), Stream.of(refusal(403, "")))
                      .forEach(answer -> serve(server, answer)));
      serving.start();
      Account x =
          new Accounts(
                  services::secrets,
                  name -> Optional.of("http://127.0.0.1:" + server.getLocalPort()),
                  services.state(),
                  services.clock())
              .get(customer.id, Provider.X);
      FilteredStream stream =
          new FilteredStream(
              x,
              answers.stream().anyMatch(answer -> answer.endsWith(HANG))
                  ? Duration.ofSeconds(3)
                  : TestStack.PATIENCE,
              0,
              new RateLimits(services.state(), services.clock()),
              services.clock(),
              waits::add,
              log::add);

      assertThatThrownBy(() -> stream.hold(lines)).hasMessageContaining("answered 403");
    }
  }

  private static void serve(ServerSocket server, String answer) {
    try (Socket socket = server.accept()) {
      BufferedReader request =
          new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      XRequests.note("GET", request.readLine().split(" ", 3)[1], "");
      assertThat(request.lines().takeWhile(header -> !header.isEmpty()))
          .contains("Authorization: Bearer token");
      socket.getOutputStream().write(answer.replace(HANG, "").getBytes(ISO_8859_1));
      if (answer.endsWith(HANG)) {
        assertThat(request.read()).isEqualTo(-1);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
