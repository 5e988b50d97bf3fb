package dev.xsr.benchmarks.stack;

import dev.xsr.aws.Services;
import dev.xsr.core.customers.CustomerFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/**
 * A week's statistics over posts that have just arrived, here and in the release at XSR_BASELINE.
 */
final class FreshWeek {
  private static final int POSTS = Integer.getInteger("posts", 14_000);

  /** After this both releases store their count, and there is nothing left to compare. */
  private static final Duration FRESH = Duration.ofMinutes(5);

  private FreshWeek() {}

  static void print(Bench bench) throws IOException {
    double before = askedAgain(bench, Checkout.baseline(), "week-before");
    double now = askedAgain(bench, Checkout.THIS, "week-now");
    System.out.printf(
        "statistics of %d fresh posts, asked again: baseline %.0f ms, now %.0f ms, %.1fx%n",
        POSTS, before, now, before / now);
  }

  /** The median of the seven requests that follow the first, with no pause. */
  private static double askedAgain(Bench bench, Path home, String name) throws IOException {
    try (Checkout checkout = new Checkout(bench, home, name)) {
      Services services = checkout.stack.services();
      services.customers().save(CustomerFile.parse("{id: busy, brand: {terms: [Kettlebyte]}}"));
      Instant started = Instant.now();
      Bench.inParallel(POSTS, () -> bench.store(services, "busy", Bench.MENTION, Instant.now()));
      Runnable ask =
          () ->
              Bench.expect(
                  POSTS,
                  checkout
                      .get("/v1/customers/busy/statistics?range=7d")
                      .at("/totals/brand_mention")
                      .asInt());
      List<Double> times = Stream.generate(() -> Bench.millis(ask)).limit(8).toList();
      if (Instant.now().isAfter(started.plus(FRESH))) {
        throw new IllegalStateException("the machine is too busy: the posts were no longer fresh");
      }
      System.out.println(name + ", ms: " + times.stream().map(Math::round).toList());
      return Bench.percentile(50, times.subList(1, times.size()));
    }
  }
}
