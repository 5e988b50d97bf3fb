package dev.xsr.benchmarks.stack;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Prints the figures of docs/performance.md and docs/cost.md. Arguments choose some; none runs them
 * all.
 */
public final class Figures {
  private interface Figure {
    void print(Bench bench) throws IOException;
  }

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
      }
    } catch (IOException | RuntimeException e) {
      e.printStackTrace(System.err);
      status = 1;
    }
    System.exit(status);
  }
}
