package dev.xsr.benchmarks.stack;

import static java.util.Objects.requireNonNull;

import com.sun.management.OperatingSystemMXBean;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.EventType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Dollars per million posts: what a usual mix is measured to use, at the prices of docs/cost.md.
 */
final class Bill {
  private static final int POSTS = 1000;
  private static final String SETTINGS =
      """
      batches: {spikeFactor: 0}
      competitors: [{name: Potware, terms: [Potware]}]
      leads: {topics: [invoicing tool]}
      """;

  private record Kind(int posts, EventType type, String text) {}

  private static final List<Kind> MIX =
      List.of(
          new Kind(650, EventType.NOISE, Bench.NOISE),
          new Kind(200, EventType.COMPETITOR, Bench.MENTION.replace("Kettlebyte", "Potware")),
          new Kind(
              30,
              EventType.LEAD_SIGNAL,
              "Can anyone recommend an invoicing tool for a studio of five? We have outgrown our spreadsheets"),
          new Kind(114, EventType.BRAND_MENTION, Bench.MENTION),
          new Kind(6, EventType.BRAND_MENTION, Bench.URGENT));

  // Dollars per million.
  private static final double HTTP_REQUEST = 1.00;
  private static final double INVOCATION = 0.20;
  private static final double GB_SECOND = 13.3334;
  private static final double SQS_CALL = 0.40;
  private static final double WRITE_UNIT = 0.625;
  private static final double READ_UNIT = 0.125;
  private static final double KMS_REQUEST = 3.00;
  private static final double LOG_BYTE = 0.50 / 1000;

  // What only AWS could measure.
  private static final double WEBHOOK_SECONDS = 0.025;
  private static final double CALL_SECONDS = 0.010;
  private static final double AGENT_SECONDS = 0.200;
  private static final int LAMBDA_LOG_BYTES = 300;

  /**
   * Decryptions a post: a customer has 1,000 posts a day and two secrets, and each is decrypted
   * once by an instance that lives for an hour.
   */
  private static final double DECRYPTIONS = 2 * 24 / 1000.0;

  /** Lambda gives a whole core to this much memory, so a second of CPU is billed as so many GB. */
  private static final double GB_A_CORE = 1769 / 1024.0;

  private Bill() {}

  static void print(Bench bench) {
    String customer = bench.customerWithAgent(SETTINGS, body -> {});
    drainAll(bench, customer);
    long logged = logBytes(bench, customer);
    Map<String, Double> used = Meter.during(() -> sendMix(bench, customer));
    logged = logBytes(bench, customer) - logged;
    checkMix(bench, customer);
    for (Run run : Run.values()) {
      // A post is read again by each sweep while it is in the run's window.
      Duration every = Collections.max(List.of(run.every(), Duration.ofHours(1)));
      long sweeps = run.window().dividedBy(every);
      Meter.during(
              () -> Calls.drain(bench, customer, new DrainRequest(run, run.window().toSeconds())))
          .forEach((name, amount) -> used.merge(name, amount * sweeps, Double::sum));
    }
    System.out.printf("%d posts, sweeps included: %s, %d bytes of logs%n", POSTS, used, logged);

    double reading = readingSeconds(bench, customer);
    System.out.printf("sorting them takes %.2f s of CPU%n", reading);

    List<Map<String, Double>> bills = new ArrayList<>();
    for (int batch : List.of(10, 3, 1)) {
      bills.add(perMillion(used, logged, reading, batch));
    }
    System.out.printf("%-24s%8s%8s%8s%n", "classifier's batches of", 10, 3, 1);
    for (String line : bills.get(0).keySet()) {
      System.out.printf("%-24s", line);
      bills.forEach(bill -> System.out.printf("%8.2f", bill.get(line)));
      System.out.println();
    }
  }

  private static Map<String, Double> perMillion(
      Map<String, Double> used, long logged, double reading, int batch) {
    double handOffs = used.getOrDefault("SendMessage", 0.0) - POSTS;
    double receives = (double) POSTS / batch + handOffs;
    double calls = used.getOrDefault(Meter.DYNAMODB_CALLS, 0.0) + handOffs;
    double otherSeconds = calls * CALL_SECONDS + handOffs * AGENT_SECONDS;
    Map<String, Double> bill = new LinkedHashMap<>();
    bill.put("HTTP API", POSTS * HTTP_REQUEST);
    bill.put(
        "webhook function", POSTS * (INVOCATION + WEBHOOK_SECONDS * secondOf("WebhookFunction")));
    bill.put(
        "other functions", receives * INVOCATION + otherSeconds * secondOf("ClassifierFunction"));
    bill.put("the reader", reading * GB_A_CORE * GB_SECOND);
    bill.put("KMS", POSTS * DECRYPTIONS * KMS_REQUEST);
    bill.put("SQS", (POSTS + handOffs + 2 * receives) * SQS_CALL);
    bill.put("DynamoDB writes", used.getOrDefault(Meter.WRITE_UNITS, 0.0) * WRITE_UNIT);
    bill.put("DynamoDB reads", used.getOrDefault(Meter.READ_UNITS, 0.0) * READ_UNIT);
    bill.put(
        "logs",
        (logged
                + POSTS * lambdaLogBytes("WebhookFunction")
                + (receives - handOffs) * lambdaLogBytes("ClassifierFunction")
                + handOffs * lambdaLogBytes("DispatcherFunction"))
            * LOG_BYTE);
    bill.put("total", bill.values().stream().mapToDouble(Double::doubleValue).sum());
    bill.put("with DirectWebhooks", requireNonNull(bill.get("total")) - POSTS * HTTP_REQUEST);
    bill.replaceAll((line, dollars) -> dollars / POSTS);
    return bill;
  }

  private static double lambdaLogBytes(String function) {
    return Bench.function(function)
            .properties()
            .at("/LoggingConfig/SystemLogLevel")
            .asText()
            .equals("WARN")
        ? 0
        : LAMBDA_LOG_BYTES;
  }

  /** The whole process's CPU time while it sorts the mix, in the better of two warm rounds. */
  private static double readingSeconds(Bench bench, String customer) {
    Classifier classifier = Classifier.of(bench.stack.customer(customer));
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long least = Long.MAX_VALUE;
    for (int round = 0; round < 2; round++) {
      long before = system.getProcessCpuTime();
      for (Kind kind : MIX) {
        for (int i = 0; i < kind.posts(); i++) {
          // No two are alike, in case a reading is remembered.
          var unused = classifier.classify(bench.post(kind.text() + " " + (round * POSTS + i)));
        }
      }
      least = Math.min(least, system.getProcessCpuTime() - before);
    }
    return least / 1e9;
  }

  private static double secondOf(String function) {
    return GB_SECOND * Bench.function(function).memoryMegabytes() / 1024;
  }

  private static void sendMix(Bench bench, String customer) {
    List<String> texts = new ArrayList<>();
    MIX.forEach(kind -> texts.addAll(Collections.nCopies(kind.posts(), kind.text())));
    Collections.shuffle(texts, new Random(1));
    Queue<String> left = new ConcurrentLinkedQueue<>(texts);
    Bench.inParallel(POSTS, () -> bench.direct(customer, left.remove()).run());
    bench.awaitClassified();
    drainAll(bench, customer);
  }

  private static void drainAll(Bench bench, String customer) {
    for (Run run : Run.values()) {
      Calls.drain(bench, customer, new DrainRequest(run, null));
    }
    bench.services.queues().forEach(bench::awaitEmpty);
  }

  /** The bill is of this mix only if each post was sorted as meant, and all but noise arrived. */
  private static void checkMix(Bench bench, String customer) {
    Map<EventType, Integer> wanted =
        MIX.stream().collect(Collectors.groupingBy(Kind::type, Collectors.summingInt(Kind::posts)));
    wanted.forEach((type, posts) -> Bench.expect(posts, bench.count(customer, type)));
    Bench.expect(
        POSTS - bench.count(customer, EventType.NOISE), bench.count(customer, EventType.DELIVERED));
  }

  /** The customer's lines in the functions' log, and the metrics, which name no customer. */
  private static long logBytes(Bench bench, String customer) {
    try (Stream<Path> files = Files.list(bench.data.resolve("logs"))) {
      long bytes = 0;
      for (Path file : files.toList()) {
        bytes +=
            Files.readAllLines(file).stream()
                .filter(line -> line.contains('"' + customer + '"') || line.contains("\"_aws\""))
                .mapToLong(line -> line.length() + 1)
                .sum();
      }
      return bytes;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
