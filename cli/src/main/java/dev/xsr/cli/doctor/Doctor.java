package dev.xsr.cli.doctor;

import dev.xsr.aws.Services;
import dev.xsr.aws.queues.SqsQueue;
import dev.xsr.aws.status.Status;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.UnreachableException;
import dev.xsr.cli.stack.Web;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.drain.DrainReport;
import dev.xsr.core.fanout.Overlap;
import dev.xsr.core.json.Timestamps;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One pass over a stack, from the way to it down to each customer. */
@Internal
public final class Doctor {
  private final Stack stack;
  private final Services services;

  private Doctor(Stack stack) {
    this.stack = stack;
    this.services = stack.services();
  }

  /** Checks the stack that {@code connect} reaches, and one customer of it or, for null, all. */
  public static List<Finding> examine(Supplier<Stack> connect, @Nullable String customerId) {
    Stack stack;
    try {
      stack = connect.get();
    } catch (UnreachableException e) {
      return List.of(Finding.failed("access", sentence(e.reason()), sentence(e.remedy())));
    } catch (IllegalStateException e) {
      String[] parts = String.valueOf(e.getMessage()).split("; ", 2);
      return List.of(
          Finding.failed(
              "access",
              sentence(parts[0]),
              parts.length > 1 ? sentence(parts[1]) : "Run xsr as the user who started it."));
    }
    return new Doctor(stack).examine(customerId == null ? null : stack.customer(customerId));
  }

  private List<Finding> examine(@Nullable Customer only) {
    List<Finding> all = new ArrayList<>();
    all.add(Finding.ok("access", "The stack at " + stack.url() + " was found."));
    if (!services.isLocal()) {
      all.addAll(new DeploymentChecks(services).all());
    }
    all.addAll(Finding.of("routes", "The routes answer.", this::routes));
    all.addAll(Finding.of("dead letters", "There are none.", this::deadLetters));
    all.addAll(Finding.of("drains", "None is overdue.", this::drains));
    all.addAll(
        Finding.of(
            "customers",
            () -> customers(only == null ? services.customers().all() : List.of(only))));
    return all;
  }

  private List<Finding> routes() {
    String fault;
    try {
      int status = Web.get(stack.url() + "/health").status();
      if (status == 200) {
        return List.of();
      }
      fault = "GET /health answered " + status;
    } catch (UncheckedIOException e) {
      fault = String.valueOf(e.getMessage());
    }
    return List.of(
        Finding.failed(
            "routes",
            sentence(fault),
            "Read the api function's log. If it is empty, the function was throttled or inactive."));
  }

  private List<Finding> deadLetters() {
    return Overlap.map(services.queues(), SqsQueue::depth).stream()
        .filter(depth -> depth.dead() > 0)
        .map(
            depth ->
                Finding.failed(
                    "dead letters",
                    "The queue %s has %s."
                        .formatted(depth.queue(), Words.count(depth.dead(), "dead letter")),
                    "'xsr dlq list --queue %s' says why. Mend that, then 'xsr dlq redrive --queue %1$s'."
                        .formatted(depth.queue())))
        .toList();
  }

  private List<Finding> drains() {
    List<DrainReport> last = Status.lastRuns(services);
    String unscheduled =
        services.isLocal()
            ? "See that xsr local runs without --no-schedule"
            : "See that its schedule is enabled";
    if (last.isEmpty()) {
      return List.of(
          Finding.warning(
              "drains",
              "No drain has run yet.",
              "The first is due within 15 minutes of the stack's start; 'xsr drain' runs one now."));
    }
    return last.stream()
        .filter(
            report ->
                report
                    .startedAt()
                    .plus(report.run().every().multipliedBy(3))
                    .isBefore(services.clock().instant()))
        .map(
            report ->
                Finding.failed(
                    "drains",
                    "The %s drain has not run since %s."
                        .formatted(report.run().label(), Timestamps.format(report.startedAt())),
                    "%s, and catch up with 'xsr drain --run %s --since …'."
                        .formatted(unscheduled, report.run().label())))
        .toList();
  }

  private List<Finding> customers(List<Customer> customers) {
    if (customers.isEmpty()) {
      return List.of(
          Finding.warning(
              "customers", "There is no customer.", "Add one with 'xsr customer apply FILE'."));
    }
    return Overlap.map(customers, customer -> new CustomerChecks(services, customer).all()).stream()
        .flatMap(List::stream)
        .toList();
  }

  private static String sentence(String words) {
    return Character.toUpperCase(words.charAt(0))
        + words.substring(1)
        + (words.matches("(?s).*[.?]") ? "" : ".");
  }
}
