package dev.xsr.cli.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import dev.xsr.aws.Services;
import dev.xsr.cli.faults.checker.Checker;
import dev.xsr.cli.faults.checker.Evidence;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.testing.Commands;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.StackProcess;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.json.Json;
import dev.xsr.providers.replying.XGrant;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.SortedMap;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A stack in a process of its own, behind a {@link ChaosProxy}, that gets killed and started again.
 */
final class FaultRun implements AutoCloseable {
  private static final String STACK = "xsr-faults";

  final ChaosProxy proxy;
  final Evidence evidence = new Evidence();

  private final Path data;
  private final Random random;
  private final OutsideWorld outside;
  private final Checker checker;
  private final String port;
  private final StringBuilder logs = new StringBuilder();
  private StackProcess process;

  FaultRun(Path data, long seed) throws IOException {
    this.data = data;
    random = new Random(seed);
    proxy = new ChaosProxy(seed);
    outside = new OutsideWorld(evidence, seed);
    Services direct = TestStack.stack().services();
    checker = new Checker(direct.dynamoDb(), direct.sqs(), STACK);
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = Integer.toString(free.getLocalPort());
    }
    start();
  }

  /** Sends the deliveries, lets everything settle, and returns the promises that were broken. */
  SortedMap<Integer, List<String>> run(String prefix, int customerCount, int deliveries, int kills)
      throws IOException {
    Stream.of(evidence.acknowledged, evidence.received, evidence.posted).forEach(Queue::clear);
    Stack stack = process.connect();
    Traffic traffic = new Traffic(evidence, stack.url());
    List<String> customers = IntStream.range(0, customerCount).mapToObj(i -> prefix + i).toList();
    customers.forEach(customer -> add(customer, traffic));
    Queue<Evidence.Acknowledged> plan =
        new ConcurrentLinkedQueue<>(Traffic.plan(customers, deliveries, random));

    storm(kills > 0);
    Concurrently.run(
        13,
        worker -> {
          if (worker < 8) {
            Stream.generate(plan::poll).takeWhile(Objects::nonNull).forEach(traffic::deliver);
          } else if (worker == 8) {
            killRepeatedly(kills, deliveries, plan);
          } else if (kills > 0) {
            repeatUntil(
                plan::isEmpty,
                worker == 9 ? () -> workReplies(traffic, customers) : () -> tryDrain(stack));
          }
          return 0;
        });
    awaitQuiet(stack, "matches");
    Concurrently.run(3, i -> tryDrain(stack));
    storm(false);
    settle(stack);
    keepLogs();
    return checker.check(prefix, evidence, proxy.unguardedWrites, logs.toString());
  }

  private void add(String customer, Traffic traffic) {
    xsr(
        """
        id: %s
        brand: {handles: [kettlebyte]}
        competitors: [{name: Potware, terms: [Potware]}]
        leads: {topics: [invoicing tool]}
        sources: [{id: xquik, scheme: xquik}]
        destinations: [{id: agent, kind: webhook, url: "%s", when: [urgent, brand_mention]}]
        retries: {firstDelaySeconds: 1, maxDelaySeconds: 4}
        replies: {via: x, dailyCap: 1000}
        """
            .formatted(customer, outside.url("/agent/" + customer)),
        "customer",
        "apply",
        "-");
    String signing = UUID.randomUUID().toString();
    String delivering =
        Base64.getEncoder().encodeToString(UUID.randomUUID().toString().getBytes(UTF_8));
    String access = UUID.randomUUID().toString();
    xsr(signing, "secret", "set", customer, "xquik");
    xsr("whsec_" + delivering, "secret", "set", customer, "agent");
    xsr(
        Json.write(
            new XGrant(
                "client",
                "42",
                "kettlebyte",
                access,
                "unused",
                Instant.now().plus(Duration.ofDays(1)))),
        "secret",
        "set",
        customer,
        XGrant.SECRET);
    String token = xsr("", "token", "create", customer, "--role", "operator").strip();
    evidence.secrets.addAll(List.of(signing, delivering, access, token));
    traffic.add(customer, signing, token);
  }

  private void killRepeatedly(int kills, int deliveries, Queue<?> plan) {
    for (int kill = 1; kill <= kills; kill++) {
      int left = deliveries - deliveries * kill / (kills + 1);
      await().atMost(Duration.ofMinutes(20)).until(() -> plan.size() <= left);
      process.kill();
      storm(false); // A stack that cannot create its tables does not start.
      try {
        keepLogs();
        checker.snapshot();
        start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      storm(true);
    }
  }

  // Posts from a few seconds ago, which a drain has had time to put in the reply queue.
  private void workReplies(Traffic traffic, List<String> customers) {
    List<Evidence.Acknowledged> mentions =
        evidence.acknowledged.stream()
            .filter(sent -> sent.kind() == Evidence.Kind.POST && sent.text().startsWith("@"))
            .toList();
    if (!mentions.isEmpty()) {
      Evidence.Acknowledged mention = mentions.get(random.nextInt(mentions.size()));
      traffic.reply(
          mention,
          customers.get((customers.indexOf(mention.customer()) + 1) % customers.size()),
          random.nextInt(4) > 0);
    }
  }

  private static void repeatUntil(BooleanSupplier done, Runnable work) {
    await()
        .atMost(Duration.ofHours(1))
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(500))
        .until(
            () -> {
              work.run();
              return done.getAsBoolean();
            });
  }

  private static boolean tryDrain(Stack stack) {
    try {
      return stack
          .invoke("DrainerFunction", new DrainRequest(Run.ENGAGEMENT, null), DrainReport.class)
          .complete();
    } catch (IllegalStateException | UncheckedIOException e) {
      return false;
    }
  }

  // No --since and no redrive: ordinary runs and retries must be enough.
  private void settle(Stack stack) {
    awaitQuiet(stack, "matches");
    xsr("", "drain");
    awaitQuiet(stack, "urgent");
    awaitQuiet(stack, "deliveries");
  }

  private static void awaitQuiet(Stack stack, String queue) {
    await()
        .atMost(Duration.ofMinutes(20))
        .ignoreExceptions()
        .until(
            stack.services().queue(queue)::depth, depth -> depth.waiting() + depth.inFlight() == 0);
  }

  private void storm(boolean on) {
    proxy.calm = !on;
    outside.calm = !on;
  }

  private void start() throws IOException {
    process =
        new StackProcess(
                data,
                Map.of(
                    "XSR_STACK",
                    STACK,
                    "XSR_X_API_URL",
                    outside.url("/x"),
                    "XSR_XQUIK_API_URL",
                    outside.url("/xquik")),
                "--port",
                port,
                "--no-demo",
                "--no-schedule",
                "--sqs-endpoint",
                proxy.url(),
                "--dynamodb-endpoint",
                proxy.url())
            .ready();
  }

  private void keepLogs() throws IOException {
    try (Stream<Path> files = Files.list(data.resolve("logs"))) {
      for (Path file : files.toList()) {
        logs.append(new String(Files.readAllBytes(file), UTF_8));
      }
    }
  }

  private String xsr(String input, String... args) {
    return Commands.run(
            input,
            Stream.concat(Stream.of(args), Stream.of("--data", data.toString()))
                .toArray(String[]::new))
        .ok()
        .out();
  }

  @Override
  public void close() {
    process.close();
    proxy.close();
    outside.close();
  }
}
