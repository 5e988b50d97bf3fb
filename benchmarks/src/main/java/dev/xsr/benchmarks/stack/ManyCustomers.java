package dev.xsr.benchmarks.stack;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Work that grows with customers and their backlogs, here and in the release at XSR_BASELINE. */
final class ManyCustomers {
  private static final int CUSTOMERS = 500;
  private static final int MENTIONS = 2;
  private static final int UNCONSUMED = 14_000;
  private static final int DEAD_LETTERS = 5_000;

  private ManyCustomers() {}

  static void drain(Bench bench) throws IOException {
    double before = drain(bench, Checkout.baseline(), "drain-before", 1);
    double now = drain(bench, Checkout.THIS, "drain-now", 3);
    System.out.printf(
        "%d customers with %d mentions each, %d ms added to every call: baseline %.1f s, now %.1f s, %.1fx%n",
        CUSTOMERS, MENTIONS, Delay.MILLIS, before / 1000, now / 1000, before / now);
  }

  /** The median of {@code rounds} runs, after one without the delay to warm the stack up. */
  private static double drain(Bench bench, Path home, String name, int rounds) throws IOException {
    try (Checkout checkout = new Checkout(bench, home, name)) {
      Services services = checkout.stack.services();
      List<String> ids = IntStream.range(0, CUSTOMERS).mapToObj(i -> "c" + i).toList();
      Overlap.each(ids, id -> add(services, id));
      List<Double> times = new ArrayList<>();
      for (int round = 0; round <= rounds; round++) {
        for (int i = 0; i < MENTIONS; i++) {
          Overlap.each(ids, id -> bench.store(services, id, Bench.MENTION, Instant.now()));
        }
        if (round == 1) {
          checkout.slowCalls();
        }
        DrainRequest request = new DrainRequest(Run.ENGAGEMENT, null);
        times.add(
            Bench.millis(
                () ->
                    Bench.expect(
                        (long) CUSTOMERS * MENTIONS,
                        checkout
                            .stack
                            .invoke("DrainerFunction", request, DrainReport.class)
                            .consumed())));
      }
      System.out.println(name + ", ms: " + times.stream().map(Math::round).toList());
      return Bench.percentile(50, times.subList(1, times.size()));
    }
  }

  /** Both releases list the same stored posts. */
  static void unconsumed(Bench bench) throws IOException {
    double before;
    try (Checkout checkout = new Checkout(bench, Checkout.baseline(), "unconsumed")) {
      Services services = checkout.stack.services();
      add(services, "busy");
      Bench.inParallel(
          UNCONSUMED, () -> bench.store(services, "busy", Bench.MENTION, Instant.now()));
      before = unconsumed(checkout);
    }
    try (Checkout checkout = new Checkout(bench, Checkout.THIS, "unconsumed")) {
      double now = unconsumed(checkout);
      System.out.printf(
          "50 of %d unconsumed: baseline %.0f ms, now %.0f ms, %.1fx%n",
          UNCONSUMED, before, now, before / now);
    }
  }

  /** The median of five, after three to warm up. */
  private static double unconsumed(Checkout checkout) {
    Runnable ask =
        () ->
            Bench.expect(
                UNCONSUMED - 50,
                checkout.get("/v1/customers/busy/unconsumed?limit=50").path("remaining").asInt());
    List<Double> times = Stream.generate(() -> Bench.millis(ask)).limit(8).toList();
    System.out.println("ms: " + times.stream().map(Math::round).toList());
    return Bench.percentile(50, times.subList(3, 8));
  }

  static void deadLetters(Bench bench) throws IOException {
    deadLetters(bench, Checkout.baseline(), "dead-before");
    deadLetters(bench, Checkout.THIS, "dead-now");
  }

  private static void deadLetters(Bench bench, Path home, String name) throws IOException {
    try (Checkout checkout = new Checkout(bench, home, name)) {
      Services services = checkout.stack.services();
      add(services, "quiet");
      SqsQueue dead =
          new SqsQueue(services::sqs, "dead", services.environment().get("XSR_DLQ_MATCHES"), "");
      Bench.inParallel(
          DEAD_LETTERS / 10,
          () -> dead.sendAll(Stream.generate(() -> letter(bench, "noisy")).limit(10).toList()));
      services.queue("matches").deadLetter(letter(bench, "quiet"), "a benchmark");
      checkout.slowCalls();
      long start = System.nanoTime();
      JsonNode listing = checkout.get("/v1/customers/quiet/dead-letters");
      System.out.printf(
          "%s: found %d of 1 behind %d, complete %s, in %.1f s%n",
          name,
          listing.path("deadLetters").size(),
          DEAD_LETTERS,
          listing.path("complete"),
          (System.nanoTime() - start) / 1e9);
    }
  }

  private static Arrival letter(Bench bench, String customerId) {
    return Arrival.of(
        customerId,
        "xquik",
        "benchmark",
        Instant.now(),
        new Item.Posted(bench.post(Bench.MENTION)));
  }

  private static void add(Services services, String id) {
    services.customers().save(CustomerFile.parse("id: " + id + "\nbrand: {terms: [Kettlebyte]}"));
  }
}
