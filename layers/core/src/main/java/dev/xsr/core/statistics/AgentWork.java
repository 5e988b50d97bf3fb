package dev.xsr.core.statistics;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Destination.Topic;
import dev.xsr.core.delivery.Audience;
import dev.xsr.core.delivery.Batch;
import dev.xsr.core.drain.Run;
import dev.xsr.core.savings.Savings;
import dev.xsr.core.statistics.Tally.Kind;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The runs that a customer's destinations and pulling agents had, beside the posts that would each
 * have been one without the router. What nobody takes is neither, and so saves nothing.
 */
@Internal
public record AgentWork(long posts, long runs) {
  private static final Pattern DRAINED =
      Pattern.compile(
          Stream.of(Run.values())
              .map(Run::label)
              .collect(Collectors.joining("|", "(", ")-[0-9a-f-]{36}")));

  /** The type of the drain's batch with this id, or {@link Tally#PULLED}. */
  static String typeOf(String batchId) {
    Matcher drained = DRAINED.matcher(batchId);
    if (drained.matches()) {
      return drained.group(1);
    }
    return batchId.startsWith(Batch.URGENT + "-") ? Batch.URGENT : Tally.PULLED;
  }

  /** An agent that pulls can see every bucket, and a destination those that it asks for. */
  static AgentWork of(Customer customer, Tally tally) {
    long runs = tally.of(Kind.RUNS_OF, Tally.PULLED);
    boolean pulls = runs > 0;
    boolean takesUrgent = !Audience.ofUrgent(customer).isEmpty();
    if (takesUrgent) {
      runs += tally.of(Kind.RUNS_OF, Batch.URGENT);
    }
    boolean anyone = false;
    long posts = 0;
    for (Run run : Run.values()) {
      boolean takes = !Audience.of(customer, Topic.valueOf(run.bucket().name())).isEmpty();
      if (takes) {
        runs += tally.of(Kind.RUNS_OF, run.label());
      }
      if (takes || pulls || (takesUrgent && run.bucket() == Bucket.BRAND_MENTION)) {
        anyone = true;
        posts += live(tally, run.bucket());
      }
    }
    return new AgentWork(anyone ? posts + live(tally, Bucket.NOISE) : 0, runs);
  }

  public Savings savings(double pricePerRun) {
    return Savings.of(posts, runs, pricePerRun);
  }

  /** History is handed to nobody, with or without the router. */
  private static long live(Tally tally, Bucket bucket) {
    return tally.of(Kind.BUCKET, bucket.label()) - tally.of(Kind.BACKDATED, bucket.label());
  }
}
