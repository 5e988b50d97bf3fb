package dev.xsr.cli.commands;

import dev.xsr.cli.evaluation.LearntFile;
import dev.xsr.cli.files.CustomerFiles;
import dev.xsr.cli.files.PostsFile;
import dev.xsr.cli.files.ReadOptions;
import dev.xsr.cli.files.Report;
import dev.xsr.cli.terminal.InOrder;
import dev.xsr.cli.terminal.ProgressBar;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.totals.Totals;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Reading;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.reading.Reader;
import dev.xsr.core.savings.Savings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr classify}. */
@Command(
    name = "classify",
    description =
        "Shows where posts would go and why, and what that saves. Needs no stack and stores nothing.")
public final class ClassifyCommand extends Subcommand {
  /** A file of fewer posts takes a moment, and shows no progress. */
  private static final int LONG_FILE = 1000;

  private static final int PROGRESS_EVERY = 100;

  private record Result(EventType type, Match details) {}

  @Parameters(index = "0", paramLabel = "CUSTOMER_FILE", description = "The customer file.")
  private Path customerFile;

  @Parameters(
      index = "1",
      paramLabel = "INPUT",
      description =
          "Posts as CSV, TSV, JSON, JSON Lines, .xlsx or X's archive; - is standard input.")
  private Path input;

  @Option(names = "--json", description = "Prints one {type, details} a post, as JSON Lines.")
  private boolean json;

  @Option(names = "--totals", description = "Prints the totals and savings alone.")
  private boolean totalsOnly;

  @Option(
      names = "--price",
      paramLabel = "DOLLARS",
      description = "What one agent run costs (default: 0.10).")
  private double price = Savings.DEFAULT_PRICE;

  @Option(names = "--learnt", paramLabel = "FILE", description = "What 'xsr learn --output' wrote.")
  private @Nullable Path learnt;

  @Mixin private ReadOptions reading;

  private long read;

  @Override
  public Integer call() throws IOException {
    Savings.checkPrice(price);
    if (json && totalsOnly) {
      throw new IllegalArgumentException("give --json or --totals, not both");
    }
    Customer customer =
        CustomerFiles.read(open(customerFile), customerFile, err()::println).customer();
    Heads heads = LearntFile.read(learnt, customer);
    Classifier classifier = Judge.of(customer, () -> heads);
    if (customer.reading() != Reading.CUES) {
      // In a small heap the attempt runs out of memory, which must not strike another thread.
      var unused = Reader.shared();
    }
    Totals totals = new Totals(customer);
    Table table = new Table(out(), 13, 9, 11, 16, 50);
    ProgressBar progress =
        new ProgressBar(err(), Files.isRegularFile(input) ? Files.size(input) : 0);
    Report report;
    try (InOrder work = new InOrder()) {
      report =
          new Report(
              input,
              message -> {
                work.await();
                out().flush();
                progress.println(message);
              });
      PostsFile.read(
          progress.watch(open(input)),
          input,
          reading,
          report,
          entry -> {
            work.submit(
                () -> classifier.classify(entry.post()),
                decision -> show(entry.post(), decision, totals, table));
            if (++read % PROGRESS_EVERY == 0 && showsProgress()) {
              progress.update(read, report.usedShare());
            }
          });
    }
    if (showsProgress()) {
      progress.finish(read);
    }
    if (totals.posts() == 0) {
      tell(Report.nameOf(input) + ": no post was found");
    } else if (!json) {
      out().print(totalsOnly ? "" : System.lineSeparator());
      totals.print(out(), price);
    }
    return report.finish();
  }

  /** Rows that scroll by on a terminal are progress enough. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal is not in Java 17.
  private boolean showsProgress() {
    return read >= LONG_FILE && (totalsOnly || System.console() == null);
  }

  private void show(Post post, Classification decision, Totals totals, Table table) {
    totals.add(post, decision);
    if (json) {
      printJson(new Result(EventType.of(decision.bucket()), Match.of(post, decision, null)));
    } else if (!totalsOnly) {
      printRow(table, post, decision, totals.posts() == 1);
    }
    if (input.toString().equals("-")) {
      out().flush();
    }
  }

  private static void printRow(Table table, Post post, Classification decision, boolean first) {
    if (first) {
      table.row("BUCKET", "TONE", "SCORE", "AUTHOR", "POST", "WHY");
    }
    String author = post.author().username();
    table.row(
        decision.bucket().label(),
        decision.tone().label(),
        String.format(Locale.ROOT, "%.2f%s", decision.score(), decision.urgent() ? " URGENT" : ""),
        author == null ? null : "@" + author,
        post.text(),
        String.join("; ", decision.reasons()));
  }
}
