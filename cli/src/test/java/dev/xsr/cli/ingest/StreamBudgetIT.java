package dev.xsr.cli.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.HandOffs;
import dev.xsr.cli.api.Api;
import dev.xsr.cli.ingest.FakeProvider.Reply;
import dev.xsr.cli.stack.ProviderAccounts;
import dev.xsr.cli.testing.TestCustomer;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.stream.HeldStream;
import dev.xsr.providers.stream.Streams;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class StreamBudgetIT {
  private static final String STREAM = "GET /2/tweets/search/stream";

  private final List<FakeProvider.Request> alerts = new CopyOnWriteArrayList<>();
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();
  private final List<String> log = new CopyOnWriteArrayList<>();
  private final DocumentedX x = new DocumentedX();
  private final FakeProvider provider = new FakeProvider(this::answer);
  private final TestCustomer customer =
      new TestCustomer(
          "stream: {dailyCap: 3}\ndestinations: [{id: team, kind: webhook, when: [alert], url: '"
              + provider.url()
              + "/team'}]");
  private volatile Duration later = Duration.ZERO;
  private Thread holder;

  @BeforeEach
  void start() {
    TestStack.awaitRoomInTheDay();
  }

  @AfterEach
  void stop() throws InterruptedException {
    holder.interrupt();
    holder.join();
    provider.close();
  }

  @Test
  void atTheCapTheOnlyCustomerIsToldOnceAndTheConnectionIsClosedUntilTheNextDay() {
    customer.secret("team", "whsec_" + "A".repeat(32));
    provider.serving(customer, Provider.X);
    hold();

    post(customer, 3);

    TestStack.eventually()
        .until(() -> log.stream().anyMatch(line -> line.startsWith("not connected")));
    TestStack.eventually().until(() -> problems().contains("cap of 3 posts") && !alerts.isEmpty());
    assertThat(provider.requestsTo(STREAM)).hasSize(1);

    later = Duration.ofDays(1);

    TestStack.eventually().until(() -> provider.requestsTo(STREAM).size() == 2);
    assertThat(problems()).doesNotContain("cap of");
    assertThat(alerts)
        .extracting(alert -> alert.body().at("/alert/kind").asText())
        .containsExactly("stream_cap");
  }

  @Test
  void onASharedAppOnlyTheRulesOfACappedOrPausedCustomerGoAndTheyComeBackAfterARestart()
      throws InterruptedException {
    TestCustomer other = new TestCustomer();
    provider.serving(customer, Provider.X).serving(other, Provider.X);
    TestStack.xsr("sync", customer.id, other.id, "--yes", "--no-forecast").ok();
    List<String> all = x.values();
    hold();

    post(customer, 3);

    TestStack.eventually().until(() -> x.rules.size() == 3);
    assertThat(x.rules)
        .allMatch(rule -> rule.path("tag").asText().startsWith("xsr:" + other.id + ":"));
    post(other, 5);
    holder.interrupt();
    holder.join();
    later = Duration.ofDays(1);
    hold();
    TestStack.eventually().untilAsserted(() -> assertThat(x.values()).hasSameElementsAs(all));

    TestStack.stack().services().customers().standings().pause(other.id, "test");
    later = later.plusMinutes(1);

    TestStack.eventually().until(() -> x.rules.size() == 3);
    assertThat(x.rules)
        .allMatch(rule -> rule.path("tag").asText().startsWith("xsr:" + customer.id + ":"));
  }

  private String problems() {
    return Api.admin(customer).get("status").ok().path("problems").toString();
  }

  private void post(TestCustomer to, int count) {
    for (int i = 0; i < count; i++) {
      String id = TestCustomer.newPostId();
      lines.add(Ingest.streamLine(id, "hello", "xsr:" + to.id + ":brand"));
      to.awaitMatch(id);
    }
  }

  /** Holds the stream as the command does, but on a clock that the test moves. */
  private void hold() {
    Map<String, String> variables = new HashMap<>(TestStack.file().environment());
    variables.put("XSR_X_API_URL", provider.url());
    Services services = new Services(new Environment(variables), new Shifted());
    Streams streams =
        new Streams(
            services.customers(),
            ProviderAccounts.of(services),
            services.state(),
            services.queue("matches"),
            HandOffs.alerts(services),
            services.clock(),
            time -> TimeUnit.MILLISECONDS.sleep(50),
            TestStack.PATIENCE,
            log::add);
    HeldStream stream = streams.ofX(streams.accounts().get(customer.id, Provider.X), null, 0);
    holder =
        new Thread(
            () -> {
              try {
                stream.hold();
              } catch (InterruptedException e) {
                log.add("stopped");
              }
            });
    holder.start();
  }

  private Reply answer(FakeProvider.Request request) {
    if (request.route().equals("POST /team")) {
      alerts.add(request);
      return Reply.ok(Map.of());
    }
    return request.route().equals(STREAM)
        ? Reply.ok((FakeProvider.Streamed) this::stream)
        : x.answer(request);
  }

  private void stream(OutputStream out) throws IOException, InterruptedException {
    while (true) {
      out.write(
          (Objects.toString(lines.poll(50, TimeUnit.MILLISECONDS), "") + "\r\n").getBytes(UTF_8));
      out.flush();
    }
  }

  private final class Shifted extends Clock {
    @Override
    public Instant instant() {
      return Instant.now().plus(later);
    }

    @Override
    public ZoneId getZone() {
      return ZoneOffset.UTC;
    }

    @Override
    public Clock withZone(ZoneId zone) {
      return this;
    }
  }
}
