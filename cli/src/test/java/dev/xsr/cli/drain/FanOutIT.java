package dev.xsr.cli.drain;

import static dev.xsr.cli.testing.TestStack.eventually;
import static dev.xsr.cli.testing.TestStack.function;
import static dev.xsr.cli.testing.TestStack.stack;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.testing.Contexts;
import dev.xsr.cli.testing.FaultProxy;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.fanout.FanOut;
import dev.xsr.core.fanout.Job;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.fanout.Share;
import dev.xsr.core.fanout.Visit;
import dev.xsr.core.json.Json;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.queues.Queued;
import dev.xsr.core.state.Key;
import dev.xsr.providers.polling.Round;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Runs over more customers than one invocation's share. */
class FanOutIT {
  private static final Services SERVICES = stack().services();
  private static final List<String> IDS =
      IntStream.range(100, 205).mapToObj(i -> "fan" + i).toList();
  private static final String LAST = IDS.get(IDS.size() - 1);

  @BeforeAll
  static void addCustomers() {
    Overlap.each(
        IDS,
        id ->
            SERVICES
                .customers()
                .save(CustomerFile.parse("id: " + id + "\nbrand: {terms: [Kettlebyte]}")));
  }

  @AfterAll
  static void removeCustomers() {
    Overlap.each(IDS, id -> SERVICES.state().delete(Key.of("customers", id)));
  }

  @Test
  void helpersDrainTheirSharesAndTheAnswerCountsTheirWork() throws IOException {
    List<String> busy = List.of(IDS.get(0), IDS.get(60), LAST);
    busy.forEach(id -> DrainIT.store(id, 3, Duration.ZERO));

    DrainReport report;
    try (FaultProxy leader = lateForEveryShare()) {
      report =
          Json.read(function("DrainerFunction", leader.services()).invoke("{}"), DrainReport.class);
      assertThat(leader.calls).noneMatch(call -> call.is("PutItem", LAST + "#"));
    }

    assertThat(report.complete()).isTrue();
    assertThat(report.failed()).isEmpty();
    assertThat(report.customers()).isEqualTo(SERVICES.customers().all().size());
    assertThat(report.consumed()).isGreaterThanOrEqualTo(9);
    assertThat(busy)
        .allSatisfy(
            id ->
                assertThat(SERVICES.events().all(EventQuery.since(id, EventType.CONSUMED, null)))
                    .hasSize(3));
    assertThat(lastMetric("EngagementRuns")).isOne();
  }

  @Test
  void aHelpersFailureForOneCustomerIsInTheRoundsReport() throws IOException {
    SERVICES
        .customers()
        .save(
            CustomerFile.parse(
                "id: " + LAST + "\nbrand: {terms: [Kettlebyte]}\npoll: {via: xquik}"));

    try (FaultProxy leader = lateForEveryShare()) {
      Round.Report report =
          Json.read(function("PollerFunction", leader.services()).invoke("{}"), Round.Report.class);

      assertThat(report.complete()).isTrue();
      assertThat(report.failed().get(LAST)).contains("xquik-api-key");
      assertThat(leader.calls).noneMatch(call -> call.is("PutItem", "polls#" + LAST));
    }
  }

  @Test
  void aRunThatMissesCustomersDoesNotQuietTheMissedDrainAlarm() throws IOException {
    AtomicInteger asked = new AtomicInteger();
    try (FaultProxy noHelp =
        new FaultProxy()
            .faults(
                call ->
                    call.action().startsWith("SendMessage")
                        ? FaultProxy.Fault.REFUSE
                        : FaultProxy.Fault.NONE)) {
      DrainReport cut =
          Contexts.drain(
              noHelp.services(), Run.ENGAGEMENT, () -> asked.incrementAndGet() < 5 ? 300_000 : 0);

      assertThat(cut.complete()).isFalse();
      assertThat(lastMetric("EngagementRuns")).isZero();
    }
  }

  @Test
  void runsThatAreCutShortTakeTurnsUntilEveryoneIsReached() {
    Set<String> visited = ConcurrentHashMap.newKeySet();
    String resumeAfter = null;
    int all = SERVICES.customers().all().size();
    for (int run = 0; run < all / 30 + 3; run++) {
      AtomicInteger asked = new AtomicInteger();
      resumeAfter =
          new FanOut(SERVICES.customers())
              .all(
                  job(visit -> visited.add(visit.customer().id())),
                  "task",
                  resumeAfter,
                  () -> asked.incrementAndGet() <= 30)
              .resumeAfter();
    }

    assertThat(visited).containsAll(IDS);
  }

  @Test
  void withNoHelperAndTwentyCustomersThatHangEveryoneElseIsServed() {
    Set<String> hanging = Set.copyOf(IDS.subList(0, 20));
    CompletableFuture<Boolean> othersServed = new CompletableFuture<>();
    AtomicInteger served = new AtomicInteger();

    FanOut.Outcome<String> outcome =
        fanOut(share -> {}, Clock.systemUTC())
            .all(
                job(
                    visit -> {
                      String id = visit.customer().id();
                      if (hanging.contains(id)) {
                        eventually().until(othersServed::isDone);
                      } else if (IDS.contains(id) && served.incrementAndGet() == IDS.size() - 20) {
                        othersServed.complete(true);
                      }
                    }),
                "task",
                null,
                () -> true);

    assertThat(outcome.failed()).isEmpty();
    assertThat(outcome.results()).containsAll(IDS).doesNotHaveDuplicates();
  }

  @Test
  void theLeaderTakesOverFromAHelperThatStoppedAndACopyOfAShareDoesNothing() {
    FanOut longAgo = fanOut(share -> {}, Clock.offset(Clock.systemUTC(), Duration.ofMinutes(-5)));
    Job<String, String> dies =
        job(
            visit -> {
              throw new OutOfMemoryError("the helper dies");
            });
    AtomicInteger repeats = new AtomicInteger();
    Consumer<Share> helper =
        share -> {
          CompletableFuture.runAsync(() -> longAgo.help(dies, share, () -> true))
              .exceptionally(unused -> null)
              .join();
          longAgo.help(job(visit -> repeats.incrementAndGet()), share, () -> true);
        };

    FanOut.Outcome<String> outcome =
        fanOut(helper, Clock.systemUTC()).all(job(visit -> {}), "task", null, () -> true);

    assertThat(outcome.reachedAll() && outcome.ended()).isTrue();
    assertThat(outcome.results()).containsAll(IDS).doesNotHaveDuplicates();
    assertThat(repeats).hasValue(0);
  }

  private static Job<String, String> job(Consumer<Visit> work) {
    return new Job<>(
        String.class,
        String.class,
        (task, visit) -> {
          work.accept(visit);
          return visit.customer().id();
        });
  }

  private static FanOut fanOut(Consumer<Share> helper, Clock clock) {
    Outbox queue =
        new Outbox() {
          @Override
          public void send(Queued message) {
            helper.accept(Json.read(Json.write(message), Share.class));
          }

          @Override
          public void sendAll(List<? extends Queued> messages) {
            messages.forEach(this::send);
          }

          @Override
          public void deadLetter(Queued message, String reason) {
            throw new AssertionError(reason);
          }
        };
    return new FanOut(SERVICES.customers(), queue, SERVICES.state(), clock);
  }

  /** Holds each of a leader's claims back until the stack's own helper has made it. */
  private static FaultProxy lateForEveryShare() {
    return new FaultProxy()
        .faults(
            call -> {
              if (call.is("PutItem", "shares#")) {
                JsonNode row = call.request().path("Item");
                Key key = Key.of(row.at("/pk/S").asText(), row.at("/sk/S").asText());
                eventually().until(() -> SERVICES.state().get(key, JsonNode.class).isPresent());
              }
              return FaultProxy.Fault.NONE;
            });
  }

  private static int lastMetric(String name) throws IOException {
    List<String> lines =
        Files.readAllLines(TestStack.DATA.resolve("logs/metrics.log")).stream()
            .filter(line -> line.contains(name))
            .toList();
    return Json.tree(lines.get(lines.size() - 1).getBytes(UTF_8)).path(name).asInt();
  }
}
