package dev.xsr.benchmarks.stack;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Prints the figures of docs/performance.md and docs/cost.md. Arguments choose some; none runs them
 * all.
 */
public final class Figures {
  private interface Figure {
    void print(Bench bench) throws IOException;
  }

  /** Figures that the baseline's own benchmark also gives, for the same work. */
  private static final Set<String> IN_BOTH = Set.of("throughput", "webhook", "cost");

  private Figures() {}

  public static void main(String[] args) throws IOException {
    Map<String, Figure> figures = new LinkedHashMap<>();
    figures.put("growth", Growth::print);
    figures.put("throughput", Throughput::print);
    figures.put("webhook", Latency::webhook);
    figures.put("urgent", Latency::urgent);
    figures.put("flood", Latency::flood);
    figures.put("calls", Calls::perKind);
    figures.put("cost", Bill::print);
    figures.put("startup", StartUp::print);
    figures.put("memory", PeakMemory::print);
    figures.put("drainer-memory", PeakMemory::drainer);
    figures.put("drain", Calls::perDrain);
    if (System.getenv("XSR_BASELINE") != null || args.length > 0) {
      figures.put("commands", Commands::print);
      figures.put("customers", ManyCustomers::drain);
      figures.put("unconsumed", ManyCustomers::unconsumed);
      figures.put("statistics", FreshWeek::print);
      figures.put("dead-letters", ManyCustomers::deadLetters);
    }
    List<String> chosen = args.length == 0 ? List.copyOf(figures.keySet()) : List.of(args);
    if (!figures.keySet().containsAll(chosen)) {
      throw new IllegalArgumentException("the figures are " + figures.keySet());
    }
    System.setProperty("http.maxConnections", "64");
    System.setProperty("sun.net.httpserver.nodelay", "true");
    int status = 0;
    try (Bench bench = new Bench()) {
      for (String name : chosen) {
        System.out.println("== " + name);
        requireNonNull(figures.get(name)).print(bench);
        if (IN_BOTH.contains(name) && System.getenv("XSR_BASELINE") != null) {
          printBaselines(name);
        }
      }
    } catch (IOException | RuntimeException e) {
      e.printStackTrace(System.err);
      status = 1;
    }
    System.exit(status);
  }

  private static void printBaselines(String name) throws IOException {
    Path home = Checkout.baseline();
    System.out.println("The same in " + home + ":");
    Process other =
        new ProcessBuilder(
                "java",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-cp",
                "benchmarks/target/xsr-benchmarks.jar:benchmarks/target/lib/*",
                Figures.class.getName(),
                name)
            .directory(home.toFile())
            .inheritIO()
            .start();
    Bench.expect(0, other.onExit().join().exitValue());
  }
}
