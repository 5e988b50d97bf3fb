package dev.xsr.cli.totals;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.customers.Batches;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.posts.Post;
import dev.xsr.core.savings.Savings;
import java.io.PrintWriter;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;

/** Counts posts by bucket, and tells from their posting times how often an agent would be woken. */
public final class Totals {
  private final Map<Bucket, Long> posts = new EnumMap<>(Bucket.class);
  private final Estimate asSet;

  /** The same, had the customer let praise and chatter wait. */
  private final Estimate offered;

  private long undated;

  public Totals(Customer customer) {
    asSet = new Estimate(customer.batches(), customer.urgent().dailyCap());
    offered = new Estimate(customer.batches().lettingChatterWait(), customer.urgent().dailyCap());
  }

  public void add(Post post, Classification decision) {
    posts.merge(decision.bucket(), 1L, Long::sum);
    undated += post.postedAt() == null && decision.bucket() != Bucket.NOISE ? 1 : 0;
    Instant at = requireNonNullElse(post.postedAt(), Instant.EPOCH);
    asSet.add(at, decision);
    offered.add(at, decision);
  }

  public long posts() {
    return posts.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Prints the totals by bucket, and the runs and dollars saved at {@code price} a run. */
  public void print(PrintWriter out, double price) {
    Table table = new Table(out, 13, 9).row("BUCKET", "POSTS", "SHARE");
    for (Bucket bucket : Bucket.values()) {
      long count = posts.getOrDefault(bucket, 0L);
      table.row(
          bucket.label(),
          String.format(Locale.ROOT, "%,d", count),
          Math.round(100.0 * count / Math.max(1, posts())) + "%");
    }
    Estimate.Played played = asSet.play();
    Savings savings = Savings.of(posts(), played.runs(), price);
    out.printf(
        Locale.ROOT,
        "%n%s would take %s: %,d urgent and %,d batched.%nAgainst a run for every post, that saves %s and $%,.2f, at $%s a run.%n",
        Words.count(posts(), "post"),
        Words.count(savings.agentRuns(), "agent run"),
        played.urgent(),
        played.batches(),
        Words.count(savings.runsSaved(), "run"),
        savings.dollarsSaved(),
        new DecimalFormat("0.00####", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(price));
    if (undated > 0) {
      out.println(
          "Posts with no time are counted as arriving together, which gives the fewest runs.");
    } else if (!played.waits().isEmpty()) {
      out.println("Of the complaints, " + waits(played) + ".");
    }
    Estimate.Played patient = offered.play();
    if (patient.runs() < played.runs()) {
      out.printf(
          "With 'batches: {chatterMinutes: %d}' it would take %s%s.%n",
          Batches.OFFERED_CHATTER_MINUTES,
          Words.count(patient.runs(), "run"),
          patient.waits().isEmpty() ? "" : "; of the complaints, " + waits(patient));
    }
  }

  private static String waits(Estimate.Played played) {
    return "half would wait at most %s, and none more than %s"
        .formatted(
            Words.count(played.waitOf(0.5), "minute"), Words.count(played.waitOf(1), "minute"));
  }
}
