package dev.xsr.cli.commands;

import dev.xsr.aws.Services;
import dev.xsr.cli.evaluation.LabelOptions;
import dev.xsr.cli.evaluation.Labels;
import dev.xsr.cli.evaluation.LearntFile;
import dev.xsr.cli.files.CustomerFiles;
import dev.xsr.cli.files.Entry;
import dev.xsr.cli.files.PostsFile;
import dev.xsr.cli.files.ReadOptions;
import dev.xsr.cli.files.Report;
import dev.xsr.cli.stack.Stack;
import dev.xsr.cli.stack.StackOptions;
import dev.xsr.cli.terminal.InOrder;
import dev.xsr.cli.terminal.Subcommand;
import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import dev.xsr.core.Internal;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.learning.Learner;
import dev.xsr.core.learning.Learnt;
import dev.xsr.core.learning.Lesson;
import dev.xsr.core.learning.Teacher;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.reading.Reader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code xsr learn}. */
@Internal
@Command(
    name = "learn",
    description =
        "Teaches the reader from labelled posts: into a file, with no stack, or on a running stack.",
    footer = {
      "",
      "Examples:",
      "  xsr learn acme.yaml labelled.csv --output acme.learnt",
      "  xsr learn acme labelled.csv --stack x-stream-router"
    })
public final class LearnCommand extends Subcommand {
  private static final int MOST_LABELS = 20_000;

  private record Result(int labels, List<Learnt.Part> parts) {}

  @Parameters(
      index = "0",
      paramLabel = "CUSTOMER_FILE|CUSTOMER",
      description = "With --output, the customer file; else the id of a customer on the stack.")
  private String customer;

  @Parameters(
      index = "1",
      paramLabel = "LABELLED",
      description = "Posts with a label column, as eval reads them; - is standard input.")
  private Path input;

  @Option(
      names = "--output",
      paramLabel = "FILE",
      description = "Where to write what was learnt, for --learnt of classify and eval.")
  private @Nullable Path output;

  @Option(names = "--json", description = "Prints one JSON object.")
  private boolean json;

  @Mixin private LabelOptions labelling;
  @Mixin private ReadOptions reading;
  @Mixin private StackOptions options;

  private long labelled;

  @Override
  public Integer call() throws IOException {
    Report report = new Report(input, err()::println);
    return output == null ? teachStack(report) : writeFile(output, report);
  }

  private int writeFile(Path file, Report report) throws IOException {
    Path settings = Path.of(customer);
    for (Path read : List.of(settings, input)) {
      if (Files.exists(file) && Files.exists(read) && Files.isSameFile(file, read)) {
        throw new IllegalArgumentException("--output would overwrite " + read);
      }
    }
    List<Lesson> lessons =
        lessons(CustomerFiles.read(open(settings), settings, err()::println).customer(), report);
    int exit = finish(lessons, report);
    Learnt learnt = Learner.learn(lessons);
    LearntFile.write(learnt, file);
    show(new Result(lessons.size(), learnt.parts()), "Wrote " + file + ".");
    return exit;
  }

  private int teachStack(Report report) throws IOException {
    if (!Settings.isName(customer) || Files.isRegularFile(Path.of(customer))) {
      throw new IllegalArgumentException(
          "give --output FILE with a customer file, or a customer's id to teach a stack");
    }
    Stack stack = options.connect();
    Customer settings = stack.customer(customer);
    List<Lesson> lessons = lessons(settings, report);
    int exit = finish(lessons, report);
    Services services = stack.services();
    var standing =
        new Teacher(settings, services.events(), services.state(), services.clock()).teach(lessons);
    show(
        new Result(standing.labels(), standing.parts()),
        "%s now has %s (it keeps the newest %,d), and %s."
            .formatted(
                customer,
                Words.count(standing.labels(), "label"),
                Teacher.MOST_LABELS,
                standing.version() == 0
                    ? "no model"
                    : "model "
                        + standing.version()
                        + (standing.enabled() ? "" : ", switched off")));
    return exit;
  }

  /** One lesson for each distinct text, by its last label. */
  private List<Lesson> lessons(Customer settings, Report report) throws IOException {
    LearntFile.checkReads(settings);
    Labels labels = labelling.labels();
    if (Reader.shared().isEmpty()) {
      throw new IllegalStateException("the reader cannot load on this machine");
    }
    Judge judge = Judge.of(settings, () -> Heads.UNTAUGHT);
    Map<String, Lesson> byText = new LinkedHashMap<>();
    try (InOrder work = new InOrder()) {
      BiConsumer<Entry, String> each =
          (entry, name) -> study(work, judge, entry, labels.answers(name), byText);
      PostsFile.read(open(input), input, reading, report, labelling.counted(labels, report, each));
    }
    labels.describeRest().ifPresent(report::note);
    return List.copyOf(byText.values());
  }

  private void study(
      InOrder work,
      Judge judge,
      Entry entry,
      Map<Aspect, Boolean> answers,
      Map<String, Lesson> into) {
    if (++labelled > MOST_LABELS) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT, "learn takes at most %,d labels; give it a sample", MOST_LABELS));
    }
    work.submit(
        () -> Lesson.of(judge, entry.post(), answers, Instant.now()),
        lesson -> lesson.ifPresent(made -> into.put(entry.post().text(), made)));
  }

  private int finish(List<Lesson> lessons, Report report) {
    if (lessons.size() < labelled) {
      report.note(
          "left out "
              + Words.count(labelled - lessons.size(), "post")
              + ": repeats, other languages, or a label that names, rules or cues decide alone");
    }
    int exit = report.finish();
    if (lessons.isEmpty()) {
      throw new IllegalArgumentException(
          Report.nameOf(input) + " has no labelled post to learn from");
    }
    labelling.checkSawPositive();
    return exit;
  }

  private void show(Result result, String ending) {
    if (json) {
      printJson(result);
      return;
    }
    Table table =
        new Table(out(), 9, 6, 8, 6, 4).row("PART", "LABELS", "UNTAUGHT", "TAUGHT", "USED", "WHY");
    for (Learnt.Part part : result.parts()) {
      table.row(
          part.name().label(),
          part.labels(),
          percent(part.before()),
          percent(part.after()),
          part.used() ? "yes" : "no",
          part.note());
    }
    out().printf("%n%s%n", ending);
  }

  private static String percent(@Nullable Double share) {
    return share == null ? "-" : String.format(Locale.ROOT, "%.1f%%", 100 * share);
  }
}
