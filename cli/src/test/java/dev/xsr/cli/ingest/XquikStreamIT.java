package dev.xsr.cli.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.cli.api.Api;
import dev.xsr.cli.ingest.DocumentedXquik.Post;
import dev.xsr.cli.ingest.FakeProvider.Reply;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.StackProcess;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.Match;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.stream.StreamKeeper;
import dev.xsr.providers.stream.Streams;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class XquikStreamIT extends AtXquik {
  private static final String STREAM = "GET /events/stream";

  XquikStreamIT() {
    super("sources: []");
  }

  @Test
  void fromNothingButAKeyPostsArriveAndAKillLosesNone(@TempDir Path folder) throws IOException {
    Path data = folder.resolve("data");
    Map<String, String> variables =
        Map.of("XSR_XQUIK_API_URL", provider.url(), "XSR_X_API_URL", provider.url());
    String[] options = {"--port", "0", "--no-demo", "--no-schedule"};
    Post first;
    try (StackProcess stack = new StackProcess(data, variables, options).ready()) {
      String at = "--data=" + data;
      Commands.run(
              "id: acme\nbrand: {terms: [Kettlebyte]}\nstream: {via: xquik}",
              "customer",
              "apply",
              "-",
              at)
          .ok();
      TestStack.eventually()
          .until(
              () ->
                  Commands.run("", "status", at)
                      .out()
                      .contains("xsr secret set acme xquik-api-key"));
      Commands.run("a-key", "secret", "set", "acme", "xquik-api-key", at).ok();
      Commands.run("", "sync", "--yes", at).ok();
      TestStack.eventually().until(() -> xquik.streaming);

      first = xquik.post(Instant.now());

      assertThat(match(stack, first).urgent()).isTrue();
      assertThat(xquik.webhooks).isEmpty();
      assertThat(Commands.run("", "status", at).out()).doesNotContain("xsr secret set");
      stack.kill();
    }
    Post missed = xquik.post(Instant.now());

    try (StackProcess stack = new StackProcess(data, variables, options).ready()) {
      assertThat(match(stack, missed).source()).isEqualTo("stream");
      assertThat(match(stack, first).source()).isEqualTo("stream");
    }
  }

  @Test
  void aFrameCutAtAnyPointIsReadAgainAndNoneIsQueuedTwice() {
    begin();
    List<Post> posts = Stream.generate(() -> xquik.post(Instant.now())).limit(8).toList();
    int frame = posts.get(0).frame().length();

    TestStack.Result result =
        stream(
            Stream.of(3, "id: 100\n".length(), 60, frame - 10, frame - 5, Integer.MAX_VALUE)
                .<UnaryOperator<String>>map(
                    cut ->
                        all -> {
                          int second = all.indexOf("\n\n") + 2;
                          int end = all.indexOf("\n\n", second) + 1;
                          return all.substring(0, (int) Math.min(end, (long) second + cut));
                        })
                .toList(),
            all -> all);

    assertThat(result.out()).contains("8 queued, 0 dead-lettered, 6 cut off");
    posts.forEach(post -> assertThat(Ingest.match(customer, post.id()).text()).endsWith("日本 😀"));
  }

  @Test
  void whatCameAfterAFirstConnectionThatGotNothingIsNotLostAndOlderEventsWakeNoOne() {
    TestStack.xsr("sync", customer.id, "--yes").ok();
    Post earlier = xquik.post(Instant.now().minus(Duration.ofDays(9)));
    assertThat(stream(List.of(), all -> all).out()).contains("0 queued");
    Post missed = xquik.post(Instant.now());

    stream(List.of(), all -> all);

    assertThat(Ingest.match(customer, missed.id()).urgent()).isTrue();
    assertThat(Ingest.match(customer, earlier.id()).wasBackdated()).isTrue();
  }

  @Test
  void afterItsPlaceHasExpiredItTakesAllThatIsKeptAndNoOldPostIsUrgent() {
    begin();
    xquik.post(Instant.now());
    stream(List.of(), all -> all);
    xquik.events.clear();
    Post old = xquik.post(Instant.now().minus(Duration.ofHours(20)));
    Post recent = xquik.post(Instant.now());

    assertThat(stream(List.of(), all -> all).out()).contains("2 queued");

    assertThat(Ingest.match(customer, old.id()))
        .extracting(Match::urgent, Match::wasBackdated)
        .containsExactly(false, false);
    assertThat(Ingest.match(customer, recent.id()).urgent()).isTrue();
    assertThat(stream(List.of(), all -> all).out()).contains("0 queued");
  }

  @Test
  void anEventThatCannotBeReadIsDeadLetteredAndPassed() {
    begin();
    Post post = xquik.post(Instant.now());

    TestStack.Result result =
        stream(
            List.of(),
            all ->
                ("id: 7\ndata: not json\n\n: keep-alive\n\nid: 8\ndata: "
                        + "x".repeat(600_000)
                        + "\n\n"
                        + all)
                    .replace("\n", "\r\n"));

    assertThat(result.out()).contains("1 queued, 2 dead-lettered");
    assertThat(result.err()).contains("event 7 is dead-lettered", "not JSON", "event 8");
    customer.awaitMatch(post.id());
  }

  @Test
  void statusSpeaksOfARefusedStreamOnlyWhileTheFileSaysThatOneIsHeld() {
    begin();
    assertThat(Api.admin(customer).get("status").body()).doesNotContain("stream_failing");

    customer.apply("sources: []\nstream: {dailyCap: 5}");

    assertThat(Api.admin(customer).get("status").body()).contains("stream_failing", "answered 401");
  }

  @Test
  void thePlaceDoesNotMovePastAnEventThatCouldNotBeQueued() throws InterruptedException {
    begin();
    Post post = xquik.post(Instant.now());
    answerWith(List.of(all -> all), all -> all);
    try (FaultProxy proxy =
            new FaultProxy()
                .faults(
                    call ->
                        call.action().startsWith("Send")
                            ? FaultProxy.Fault.REFUSE
                            : FaultProxy.Fault.NONE);
        StreamKeeper keeper =
            new StreamKeeper(
                ProviderAccounts.streams(proxy.services(), Streams.SILENCE, message -> {}),
                each -> Optional.of(Provider.XQUIK).filter(any -> each.id().equals(customer.id)))) {
      keeper.keep(true);
      assertThat(keeper.totals().queued()).isZero();
    }

    assertThat(stream(List.of(), all -> all).out()).contains("1 queued");
    customer.awaitMatch(post.id());
  }

  /** Makes the monitors, and a first connection. */
  private void begin() {
    TestStack.xsr("sync", customer.id, "--yes").ok();
    stream(List.of(), all -> all);
  }

  /** Each connection gets what is due, as altered, and one more a 401. */
  private void answerWith(List<UnaryOperator<String>> first, UnaryOperator<String> last) {
    Deque<UnaryOperator<String>> connections = new ArrayDeque<>(first);
    connections.add(last);
    provider.answer =
        request -> {
          if (!request.route().equals(STREAM)) {
            return xquik.answer(request);
          }
          String due =
              xquik.events.stream()
                  .skip(xquik.start(request))
                  .map(Post::frame)
                  .collect(Collectors.joining());
          return connections.isEmpty()
              ? Reply.of(401, Map.of("error", "unauthenticated"))
              : Reply.ok(DocumentedXquik.OPENING + connections.remove().apply(due));
        };
  }

  private TestStack.Result stream(List<UnaryOperator<String>> first, UnaryOperator<String> last) {
    answerWith(first, last);
    TestStack.Result result = TestStack.xsr("stream", "--via", "xquik", "--customer", customer.id);
    assertThat(result.err()).contains("answered 401").doesNotContain(provider.key);
    assertThat(result.exit()).isEqualTo(1);
    return result;
  }

  private static Match match(StackProcess stack, Post post) {
    EventLog events = stack.connect().services().events();
    EventId id = EventId.match("acme", post.id());
    TestStack.eventually().until(() -> events.find(id).isPresent());
    return events.find(id).orElseThrow().detailsAs(Match.class);
  }
}
