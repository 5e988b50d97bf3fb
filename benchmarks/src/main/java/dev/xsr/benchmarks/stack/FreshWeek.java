package dev.xsr.benchmarks.stack;

import dev.xsr.aws.Services;
import dev.xsr.core.customers.CustomerFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * A week's statistics over posts that have just arrived, here and in the release at XSR_BASELINE.
 */
final class FreshWeek {
  private static final int POSTS = Integer.getInteger("posts", 14_000);

  /** After this both releases store their count, and there is nothing left to compare. */
  private static final Duration FRESH = Duration.ofMinutes(5);

  /** Posts of the last few seconds are read by every request, since the index may lag. */
  private static final Duration PAUSE = Duration.ofSeconds(5);

  /** The medians of the seven requests that follow the first, and of seven more after a pause. */
  private record Times(double atOnce, double afterPause) {}

  private FreshWeek() {}

  static void print(Bench bench) throws IOException {
    Times before = askedAgain(bench, Checkout.baseline(), "week-before");
    Times now = askedAgain(bench, Checkout.THIS, "week-now");
    report("at once", before.atOnce(), now.atOnce());
    report("after " + PAUSE.toSeconds() + " s", before.afterPause(), now.afterPause());
  }

  private static void report(String when, double before, double now) {
    System.out.printf(
        "statistics of %d fresh posts, asked again %s: baseline %.0f ms, now %.0f ms, %.1fx%n",
        POSTS, when, before, now, before / now);
  }

  private static Times askedAgain(Bench bench, Path home, String name) throws IOException {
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
      LockSupport.parkNanos(PAUSE.toNanos());
      List<Double> later = Stream.generate(() -> Bench.millis(ask)).limit(7).toList();
      if (Instant.now().isAfter(started.plus(FRESH))) {
        throw new IllegalStateException("the machine is too busy: the posts were no longer fresh");
      }
      System.out.println(
          name
              + ", ms: "
              + Stream.concat(times.stream(), later.stream()).map(Math::round).toList());
      return new Times(
          Bench.percentile(50, times.subList(1, times.size())), Bench.percentile(50, later));
    }
  }
}
