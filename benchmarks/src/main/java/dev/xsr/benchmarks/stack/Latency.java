package dev.xsr.benchmarks.stack;

import dev.xsr.core.events.EventId;
import dev.xsr.core.posts.Post;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** How long one post takes. */
final class Latency {
  private Latency() {}

  /** The warm webhook against a bare SendMessage, in turns, with both queues being consumed. */
  static void webhook(Bench bench) {
    String customer = bench.customer("");
    List<Double> bare = new ArrayList<>();
    List<Double> direct = new ArrayList<>();
    List<Double> http = new ArrayList<>();
    try (BareLoop loop = new BareLoop(bench)) {
      loop.consume();
      Random order = new Random(1);
      for (int i = 0; i < 3000; i++) {
        List<Runnable> turns =
            new ArrayList<>(
                List.<Runnable>of(
                    () -> bare.add(Bench.millis(loop::send)),
                    () -> direct.add(Bench.millis(bench.direct(customer, Bench.NOISE))),
                    () ->
                        http.add(Bench.millis(bench.overHttp(customer, bench.post(Bench.NOISE))))));
        Collections.shuffle(turns, order);
        turns.forEach(Runnable::run);
      }
      bench.awaitEmpty(loop.queue);
    }
    bench.awaitClassified();
    double baseline = warm(50, bare);
    System.out.printf(
        "p50: SendMessage %.2f ms; the function %.2f ms, %.2fx; over local HTTP %.2f ms, %.2fx%n",
        baseline,
        warm(50, direct),
        warm(50, direct) / baseline,
        warm(50, http),
        warm(50, http) / baseline);
  }

  /** From posting an urgent mention to its agent's having it. */
  static void urgent(Bench bench) {
    Semaphore arrived = new Semaphore(0);
    String customer = bench.customerWithAgent("", body -> arrived.release());
    List<Double> times =
        Stream.generate(
                () -> {
                  Runnable delivery = bench.overHttp(customer, bench.post(Bench.URGENT));
                  return Bench.millis(
                      () -> {
                        delivery.run();
                        arrived.acquireUninterruptibly();
                      });
                })
            .limit(300)
            .toList();
    System.out.printf(
        "webhook to urgent delivery: p50 %.0f ms, p95 %.0f ms%n", warm(50, times), warm(95, times));
  }

  /** A quiet customer's post, from the webhook to its event, alone and while another floods. */
  static void flood(Bench bench) {
    String quiet = bench.customer("");
    String loud = bench.customer("");
    List<Double> alone = Stream.generate(() -> untilStored(bench, quiet)).limit(100).toList();
    CompletableFuture<Void> flood =
        CompletableFuture.runAsync(
            () ->
                Bench.inParallel(
                    10_000, () -> bench.overHttp(loud, bench.post(Bench.NOISE)).run()));
    List<Double> during = new ArrayList<>();
    while (!flood.isDone()) {
      during.add(untilStored(bench, quiet));
    }
    flood.join();
    bench.awaitClassified();
    System.out.printf(
        "alone: p50 %.0f ms, p95 %.0f ms; during 10,000 posts from %d senders: p50 %.0f ms, p95 %.0f ms, longest %.0f ms%n",
        warm(50, alone),
        warm(95, alone),
        Bench.SENDERS,
        Bench.percentile(50, during),
        Bench.percentile(95, during),
        Collections.max(during));
  }

  private static double untilStored(Bench bench, String customer) {
    Post post = bench.post(Bench.NOISE);
    Runnable delivery = bench.overHttp(customer, post);
    return Bench.millis(
        () -> {
          delivery.run();
          while (bench.services.events().find(EventId.match(customer, post.id())).isEmpty()) {
            LockSupport.parkNanos(Duration.ofMillis(5).toNanos());
          }
        });
  }

  /** Over the second half, the first being the warm-up. */
  private static double warm(int percent, List<Double> times) {
    return Bench.percentile(percent, times.subList(times.size() / 2, times.size()));
  }
}
