package dev.xsr.cli.commands;

import dev.xsr.cli.evaluation.Evaluation;
import dev.xsr.cli.evaluation.LabelOptions;
import dev.xsr.cli.evaluation.Labels;
import dev.xsr.cli.evaluation.LearntFile;
import dev.xsr.cli.evaluation.Scores;
import dev.xsr.cli.files.CustomerFiles;
import dev.xsr.cli.files.Entry;
import dev.xsr.cli.files.PostsFile;
import dev.xsr.cli.files.ReadOptions;
import dev.xsr.cli.files.Report;
import dev.xsr.cli.terminal.InOrder;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.posts.Post;
import dev.xsr.core.reading.Heads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr eval}. */
@Command(
    name = "eval",
    description =
        "Measures the classifier on labelled posts: precision, recall, macro F1 and the worst misses. Needs no stack.",
    footer = {
      "",
      "Examples:",
      "  xsr eval acme.yaml labelled.csv",
      "  xsr eval complaints.csv --map 1=complaint --versus-rest complaint --half test"
    })
public final class EvalCommand extends Subcommand {
  /** Tone does not depend on the brand, so it can be measured with no customer file. */
  private static final String NO_CUSTOMER = "{id: eval, brand: {handles: [xsr_eval]}}";

  @Parameters(
      arity = "1..2",
      paramLabel = "[CUSTOMER_FILE] LABELLED",
      hideParamSyntax = true,
      description =
          "The customer file, which tones can do without, and posts with a label column; - is standard input.")
  private List<Path> files;

  @Option(names = "--learnt", paramLabel = "FILE", description = "What 'xsr learn --output' wrote.")
  private @Nullable Path learnt;

  @Option(
      names = "--misses",
      paramLabel = "N",
      description = "How many of the worst misses to show (default: 10).")
  private int misses = 10;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Mixin private LabelOptions labelling;
  @Mixin private ReadOptions reading;

  @Override
  public Integer call() throws IOException {
    if (misses < 0 || files.size() > 2) {
      throw new IllegalArgumentException(
          misses < 0
              ? "--misses must be 0 or more"
              : "give one labelled file, after the customer file");
    }
    Labels labels = labelling.labels();
    CustomerFile settings =
        files.size() == 2
            ? CustomerFiles.read(open(files.get(0)), files.get(0), err()::println)
            : CustomerFile.parse(NO_CUSTOMER);
    Heads heads = LearntFile.read(learnt, settings.customer());
    Judge judge = Judge.of(settings.customer(), () -> heads);
    Path input = files.get(files.size() - 1);
    Report report = new Report(input, err()::println);
    Evaluation evaluation = new Evaluation(labels, misses);
    try (InOrder work = new InOrder()) {
      BiConsumer<Entry, String> each =
          (entry, name) ->
              work.submit(
                  decision(judge, entry.post(), labels),
                  decision -> evaluation.add(entry, name, decision));
      PostsFile.read(open(input), input, reading, report, labelling.counted(labels, report, each));
    }
    labels.describeRest().ifPresent(report::note);
    int exit = report.finish();
    Scores scores = evaluation.scores();
    if (scores.posts() == 0) {
      throw new IllegalArgumentException(Report.nameOf(input) + " has no labelled post to measure");
    }
    labelling.checkSawPositive();
    if (json) {
      printJson(scores);
    } else {
      scores.print(out());
    }
    return exit;
  }

  /** A tone is measured as if the post had matched: routing leaves that of noise to the cues. */
  private Supplier<Classification> decision(Judge judge, Post post, Labels labels) {
    if (labels.areBuckets() && files.size() == 1) {
      throw new IllegalArgumentException(
          "buckets depend on a customer's settings: xsr eval CUSTOMER_FILE LABELLED");
    }
    return labels.areBuckets() ? () -> judge.classify(post) : () -> judge.withTone(post);
  }
}
