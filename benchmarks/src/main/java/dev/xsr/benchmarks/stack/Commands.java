package dev.xsr.benchmarks.stack;

import dev.xsr.cli.stack.LocalFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** How soon the xsr command answers, through its launcher, in turns with the baseline's. */
final class Commands {
  private static final int STARTS = 3;
  private static final int STATUSES = 7;

  private final Bench bench;
  private final Path home;
  private final Path data;
  private final List<Double> ready = new ArrayList<>();
  private final List<Double> status = new ArrayList<>();

  private Commands(Bench bench, Path home, String name) {
    this.bench = bench;
    this.home = home;
    this.data = bench.data.resolve(name);
  }

  static void print(Bench bench) throws IOException {
    Commands before = new Commands(bench, Checkout.baseline(), "commands-before");
    Commands now = new Commands(bench, Checkout.THIS, "commands-now");
    List<Commands> both = List.of(before, now);

    List<Process> stacks = List.of(before.startStack(), now.startStack());
    try {
      for (int round = 0; round <= STATUSES; round++) {
        for (Commands each : both) {
          Process command = each.xsr("status");
          each.status.add(Bench.millis(() -> Bench.expect(0, command.onExit().join().exitValue())));
        }
      }
    } finally {
      stacks.forEach(Commands::stop);
    }
    for (int round = 0; round < STARTS; round++) {
      for (Commands each : both) {
        stop(each.startStack());
      }
    }
    report("xsr status", before.status, now.status);
    report("xsr local", before.ready, now.ready);
  }

  private Process startStack() throws IOException {
    Process stack = xsr("local", "--port=0", "--no-schedule");
    ready.add(
        Bench.millis(
            () -> {
              while (!Files.exists(LocalFile.in(data))) {
                if (!stack.isAlive()) {
                  throw new IllegalStateException(
                      "the stack of " + home + " did not start; see " + data + ".log");
                }
                LockSupport.parkNanos(Duration.ofMillis(20).toNanos());
              }
            }));
    return stack;
  }

  private static void stop(Process stack) {
    stack.destroy();
    stack.onExit().join();
  }

  private Process xsr(String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.of(Stream.of(home + "/xsr"), Stream.of(args), Stream.of("--data=" + data))
                    .flatMap(part -> part)
                    .toList())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.appendTo(Path.of(data + ".log").toFile()));
    builder.environment().put("XSR_X_API_URL", bench.outsideUrl("/x"));
    builder.environment().put("XSR_XQUIK_API_URL", bench.outsideUrl("/xquik"));
    return builder.start();
  }

  // The first start also makes the demo, and the first status may save its classes.
  private static void report(String name, List<Double> before, List<Double> now) {
    List<Double> old = before.subList(1, before.size());
    List<Double> today = now.subList(1, now.size());
    System.out.printf(
        "%s: baseline %.0f ms (%.0f to %.0f), now %.0f ms (%.0f to %.0f), %.2fx as fast; the first took %.0f and %.0f ms%n",
        name,
        Bench.percentile(50, old),
        Collections.min(old),
        Collections.max(old),
        Bench.percentile(50, today),
        Collections.min(today),
        Collections.max(today),
        Bench.percentile(50, old) / Bench.percentile(50, today),
        before.get(0),
        now.get(0));
  }
}
