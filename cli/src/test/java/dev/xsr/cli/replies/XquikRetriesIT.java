package dev.xsr.cli.replies;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.any;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.urlPathMatching;
import static dev.xsr.cli.testing.TestStack.OUTSIDE;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.xsr.cli.replies.XquikWrites.Fate;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.ReplyConflictException;
import dev.xsr.core.replies.ReplyState;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The publisher against an Xquik that replays each key's first answer. */
class XquikRetriesIT {
  private final Desk at = new Desk("replies: {via: xquik, account: kettlebyte}");
  private final Queue<Fate> fates = new ConcurrentLinkedQueue<>();
  private final List<String> onX = new CopyOnWriteArrayList<>();
  private final XquikWrites xquik =
      new XquikWrites(() -> requireNonNullElse(fates.poll(), Fate.SUCCEEDS), onX::add);
  private HttpServer server;

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 8);
    server.createContext("/", xquik);
    server.start();
    String key = "key-" + at.customer.id;
    at.customer.secret("xquik-api-key", key);
    OUTSIDE.stubFor(
        any(urlPathMatching("/xquik/x/(tweets|write-actions/.*)"))
            .withHeader("x-api-key", equalTo(key))
            .willReturn(
                aResponse().proxiedFrom("http://127.0.0.1:" + server.getAddress().getPort())));
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @ParameterizedTest(name = "{0}: {1} keys")
  @CsvSource({
    "RATE_LIMITED, 2",
    "TRANSIENT, 2",
    "NEVER_SENT, 2",
    "TIER_LIMIT, 1",
    "AMBIGUOUS, 1",
    "ANSWER_LOST, 1"
  })
  void aReplyGoesOutOnceAndTakesANewKeyOnlyWhenThatIsSafe(Fate fate, int keys) {
    fates.add(fate);
    String id = at.approvedButNotQueued();

    publishEveryFewMinutes(id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.PUBLISHED);
    assertThat(onX).hasSize(1);
    assertThat(Set.copyOf(xquik.keys)).hasSize(keys);
    assertThat(Json.write(at.customer.history(id))).contains(xquik.keys);
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource({"DUPLICATE, x_duplicate_action", "EXPIRES, expired"})
  void whatMayBeOnXIsLeftToAPersonAndCannotBeApprovedAgain(Fate fate, String reason) {
    fates.add(fate);
    String id = at.approvedButNotQueued();

    publishEveryFewMinutes(id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.UNKNOWN);
    assertThat(at.reply(id).reason()).contains(reason);
    assertThatThrownBy(() -> at.desk.approve(at.seeing(id, "ana"), "Again"))
        .isInstanceOf(ReplyConflictException.class);
    assertThat(xquik.keys).hasSize(1);
  }

  @Test
  void aReplyThatWasNeverDispatchedFails() {
    fates.add(Fate.NOT_ALLOWED);
    String id = at.approvedButNotQueued();

    publishEveryFewMinutes(id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.FAILED);
    assertThat(xquik.keys).hasSize(1);
  }

  @Test
  void theAccountsDailyLimitIsWaitedOutForADay() {
    fates.add(Fate.DAILY_LIMIT);
    String id = at.approvedButNotQueued();

    publishEveryFewMinutes(id);
    assertThat(xquik.keys).hasSize(1);
    at.publishIn(Duration.ofHours(25), id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.PUBLISHED);
  }

  @Test
  void aLateConfirmationIsFoundByPollingEvenOnceNothingMayBeSent() {
    fates.add(Fate.AMBIGUOUS);
    xquik.stalled = true;
    String id = at.approvedButNotQueued();
    assertThat(at.publishIn(Duration.ZERO, id)).as("it comes back soon").isFalse();
    assertThat(at.reply(id).state()).isEqualTo(ReplyState.UNKNOWN);

    xquik.stalled = false;
    at.publishIn(Duration.ofDays(4), id);

    assertThat(at.reply(id).url()).endsWith("/status/9600");
    assertThat(xquik.keys).hasSize(1);
  }

  @ParameterizedTest(name = "after {0} writes")
  @ValueSource(ints = {2, 3, 5})
  void aCrashAroundTheChangeOfKeyEndsInOnePost(int writes) {
    fates.add(Fate.TRANSIENT);
    String id = at.approvedButNotQueued();
    try (FaultProxy proxy = new FaultProxy().dieAfterWrites(writes)) {
      at.publish(proxy.services(), id);
      at.publish(proxy.services(), id);
    }

    publishEveryFewMinutes(id);

    assertThat(at.reply(id).state()).isEqualTo(ReplyState.PUBLISHED);
    assertThat(onX).hasSize(1);
  }

  private void publishEveryFewMinutes(String id) {
    for (int minutes = 0; minutes <= 15; minutes += 5) {
      at.publishIn(Duration.ofMinutes(minutes), id);
    }
  }
}
