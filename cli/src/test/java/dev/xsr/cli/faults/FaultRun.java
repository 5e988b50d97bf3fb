package dev.xsr.cli.faults;

import static org.awaitility.Awaitility.await;

import com.amazonaws.services.lambda.runtime.events.SQSBatchResponse;
import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.aws.Services;
import dev.xsr.cli.faults.checker.Checker;
import dev.xsr.cli.faults.checker.Evidence;
import dev.xsr.cli.local.LocalFunction;
import dev.xsr.cli.testing.Concurrently;
import dev.xsr.cli.testing.SqsEvents;
import dev.xsr.cli.testing.TestStack;
import dev.xsr.core.drain.DrainRequest;
import dev.xsr.core.drain.Run;
import dev.xsr.core.json.Json;
import dev.xsr.core.replies.PublishRequest;
import dev.xsr.core.statistics.Insights;
import dev.xsr.core.statistics.Period;
import dev.xsr.providers.polling.Round;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Traffic, people, drains, kills and a removal, all at once, on a {@link FaultStack} behind a
 * {@link ChaosProxy}. What takes minutes or days is then done by the real handlers on a later
 * clock.
 */
final class FaultRun implements AutoCloseable {
  private static final int MAX_VISITS = 40;

  /** A long run leaves each customer thousands of calls, so the faults end after these visits. */
  private static final int STORMY_VISITS = 3;

  final ChaosProxy proxy;
  final OutsideWorld outside;
  final Evidence evidence = new Evidence();

  /** How many rows of state held a post's word or author before the last deletions. */
  long derivedRows;

  /** How long any one stage may take, which follows the size of the run. */
  private Duration patience;

  private final Random random;
  private final Checker checker;
  private final FaultStack stack;

  /** {@code earlier} is the launcher of the checkout that runs the first half, or null. */
  FaultRun(Path data, long seed, Path earlier) throws IOException {
    random = new Random(seed);
    proxy = new ChaosProxy(seed);
    outside = new OutsideWorld(evidence, seed);
    Services direct = TestStack.stack().services();
    checker = new Checker(direct.dynamoDb(), direct.sqs(), FaultStack.NAME, evidence);
    stack = new FaultStack(data, earlier, proxy.url(), outside);
  }

  /** Sends the deliveries, lets everything settle, and returns the promises that were broken. */
  SortedMap<Integer, List<String>> run(String prefix, int customers, int deliveries, int kills) {
    evidence.clear();
    patience = Duration.ofSeconds(150 + deliveries / 4);
    Traffic traffic = new Traffic(evidence, stack.connection().url(), outside.stream);
    Tenants tenants = new Tenants(prefix, customers, stack, outside, evidence, traffic);
    if (kills > 0) {
      tenants.crowd();
    }
    // Whatever the draw, there is a lesson to be forgotten and a dead letter to be removed.
    Evidence.Acknowledged taught = Plan.mention(tenants.ids.get(0));
    traffic.deliver(taught);
    traffic.deliver(Plan.unreadable(tenants.leaver()));
    if (!stack.isEarlier()) {
      tenants.modernise();
    }
    Queue<Evidence.Acknowledged> plan =
        new ConcurrentLinkedQueue<>(Plan.of(tenants.ids, deliveries, random));

    storm(kills > 0);
    Concurrently.run(
        14,
        worker -> {
          if (worker < 8) {
            Stream.generate(plan::poll).takeWhile(Objects::nonNull).forEach(traffic::deliver);
          } else if (worker == 8) {
            killRepeatedly(kills, deliveries, plan, tenants);
          } else if (worker == 9 && tenants.hasLeaver()) {
            awaitLong(() -> plan.size() <= deliveries / 4 && !stack.isEarlier());
            tenants.replaceLeaver(() -> checker.removed(tenants.leaver()));
          } else if (worker > 9 && kills > 0) {
            repeatUntil(plan::isEmpty, worker == 10 ? () -> work(traffic, tenants) : this::drain);
          }
          return 0;
        });
    awaitLong(outside.stream::isCaughtUp);
    awaitQuiet("matches");
    Concurrently.run(3, i -> drain());
    for (int i = 0; i < 12; i++) {
      work(traffic, tenants);
    }
    storm(false);
    // No --since and no redrive: ordinary runs and retries must be enough.
    stack.xsr("", "drain");
    Stream.of("urgent", "deliveries").forEach(this::awaitQuiet);
    finishReplies();
    traffic.correct(taught, Map.of("tone", "complaint"));
    rollUp(prefix, tenants);
    storm(kills > 0);
    forget(taught, traffic, tenants);
    // The poller's visits raise alerts, which could never be delivered once their customer has
    // gone.
    Stream.of("urgent", "deliveries").forEach(this::awaitQuiet);
    SortedMap<Integer, List<String>> broken =
        checker.check(prefix, proxy.unguardedWrites, stack.logs());
    tenants.retire();
    return broken;
  }

  private void killRepeatedly(int kills, int deliveries, Queue<?> plan, Tenants tenants) {
    for (int kill = 1; kill <= kills; kill++) {
      int left = deliveries - deliveries * kill / (kills + 1);
      awaitLong(() -> plan.size() <= left);
      stack.kill();
      storm(false); // A stack that cannot create its tables does not start.
      checker.snapshot();
      boolean upgrades = stack.isEarlier() && 2 * kill >= kills + 1;
      stack.start(upgrades);
      if (upgrades) {
        tenants.modernise();
      }
      storm(true);
    }
  }

  /** A person and an agent work on one of the mentions so far. */
  private void work(Traffic traffic, Tenants tenants) {
    List<Evidence.Acknowledged> mentions =
        posts(tenants).filter(sent -> sent.text().startsWith("@")).toList();
    if (!mentions.isEmpty()) {
      Evidence.Acknowledged mention = mentions.get(random.nextInt(mentions.size()));
      List<String> ids = tenants.ids;
      traffic.work(mention, ids.get((ids.indexOf(mention.customer()) + 1) % ids.size()), random);
    }
  }

  /** The posts of the customers who stay. */
  private Stream<Evidence.Acknowledged> posts(Tenants tenants) {
    return evidence.acknowledged.stream()
        .filter(Evidence.Acknowledged::isPost)
        .filter(sent -> !tenants.hasLeaver() || !sent.customer().equals(tenants.leaver()));
  }

  /** Gives each approved reply the tries that the next engagement runs would. */
  private void finishReplies() {
    Set<String> approved =
        evidence.approvals.stream().map(each -> each.split(" ", 2)[0]).collect(Collectors.toSet());
    Object[] requests =
        evidence.acknowledged.stream()
            .filter(sent -> approved.contains(sent.firstId()))
            .map(sent -> List.of(sent.customer(), sent.firstId()))
            .distinct()
            .map(reply -> PublishRequest.of(reply.get(0), reply.get(1)))
            .toArray();
    for (int minutes = 15; minutes <= 45; minutes += 15) {
      LocalFunction publisher =
          TestStack.function("PublisherFunction", stack.after(Duration.ofMinutes(minutes)));
      for (Object request : requests) {
        publisher.invoke(SqsEvents.of(1, request), SQSBatchResponse.class);
      }
    }
  }

  /** Has rollups made of the posts, for there to be more to forget. */
  private void rollUp(String prefix, Tenants tenants) {
    Services soon = stack.after(Duration.ofMinutes(6));
    Instant now = soon.clock().instant();
    for (String id : tenants.ids) {
      new Insights(soon.events(), soon.state(), soon.clock())
          .of(
              stack.connection().customer(id),
              Period.covering(now.minus(Duration.ofDays(1)), now),
              () -> true);
    }
    derivedRows = checker.stateMadeOfPosts(prefix);
    checker.snapshot();
  }

  /** Deletes some more posts, and lets the poller do the rest. */
  private void forget(Evidence.Acknowledged taught, Traffic traffic, Tenants tenants) {
    traffic.deliver(Plan.deletionOf(taught));
    posts(tenants)
        .filter(post -> post.kind() == Evidence.Kind.POST && post.id().endsWith("0"))
        .distinct()
        .limit(10)
        .toList()
        .forEach(post -> traffic.deliver(Plan.deletionOf(post)));
    awaitQuiet("matches");
    proxy.indexLags = false; // On a later clock, it has caught up.
    boolean stormy = !proxy.calm;
    // The second visit finishes what the first began, such as the edits of an earlier release.
    for (Duration later : List.of(Duration.ofMinutes(12), Duration.ofDays(2))) {
      tenants.ids.forEach(id -> visit(id, later, stormy));
    }
    proxy.indexLags = true;
    storm(false);
  }

  /** Has the poller visit a customer until it has got through without a failure. */
  private void visit(String customer, Duration later, boolean stormy) {
    Object outcome = null;
    for (int attempt = 0; attempt < MAX_VISITS; attempt++) {
      storm(stormy && attempt < STORMY_VISITS);
      try {
        Round.Report report =
            Json.read(
                TestStack.function("PollerFunction", stack.after(later))
                    .invoke(Json.write(new Round.Request(customer))),
                Round.Report.class);
        if (report.complete() && report.failed().isEmpty()) {
          return;
        }
        outcome = report;
      } catch (IOException | RuntimeException e) {
        outcome = e;
      }
    }
    throw new AssertionError("the poller keeps failing: " + outcome);
  }

  private boolean drain() {
    try {
      return stack
          .connection()
          .invoke("DrainerFunction", new DrainRequest(Run.ENGAGEMENT, null), JsonNode.class)
          .path("complete")
          .asBoolean();
    } catch (IllegalStateException | UncheckedIOException e) {
      return false;
    }
  }

  private void repeatUntil(BooleanSupplier done, Runnable work) {
    await()
        .atMost(patience)
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(500))
        .until(
            () -> {
              work.run();
              return done.getAsBoolean();
            });
  }

  private void awaitLong(BooleanSupplier done) {
    await().atMost(patience).pollInSameThread().until(done::getAsBoolean);
  }

  private void awaitQuiet(String queue) {
    await()
        .atMost(patience)
        .ignoreExceptions()
        .until(
            stack.connection().services().queue(queue)::depth,
            depth -> depth.waiting() + depth.inFlight() == 0);
  }

  private void storm(boolean on) {
    proxy.calm = !on;
    outside.calm = !on;
  }

  @Override
  public void close() {
    stack.close();
    proxy.close();
    outside.close();
  }
}
