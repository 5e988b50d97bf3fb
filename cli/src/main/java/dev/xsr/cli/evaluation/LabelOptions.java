package dev.xsr.cli.evaluation;

import dev.xsr.cli.files.Entry;
import dev.xsr.cli.files.Report;
import dev.xsr.core.Internal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of the commands that read labelled posts, and the choice of posts that they make. */
@Internal
public final class LabelOptions {
  @Option(
      names = "--map",
      paramLabel = "LABEL=CLASS",
      split = ",",
      description = "The bucket or tone that a label stands for, such as QUE=question.")
  private Map<String, String> map = new LinkedHashMap<>();

  @Option(
      names = "--versus-rest",
      paramLabel = "CLASS",
      description = "Sets this bucket or tone against all other labels as one.")
  private @Nullable String positive;

  @Option(
      names = "--leave-out",
      paramLabel = "LABEL",
      split = ",",
      description = "Skips the posts with this label.")
  private List<String> leftOut = new ArrayList<>();

  @Option(
      names = "--half",
      paramLabel = "tune|test",
      description = "Only every other post: tune starts with the first, test with the second.")
  private @Nullable Half half;

  private long counted;
  private boolean sawPositive;

  public Labels labels() {
    return new Labels(map, leftOut, positive);
  }

  /** Takes a file's entries, and gives {@code use} each that counts, with its class. */
  public Consumer<Entry> counted(Labels labels, Report report, BiConsumer<Entry, String> use) {
    return entry -> expected(entry, labels, report).ifPresent(name -> use.accept(entry, name));
  }

  private Optional<String> expected(Entry entry, Labels labels, Report report) {
    String label = entry.label();
    if (label == null) {
      report.badAgain(
          entry.line(), "there is no label; call its column 'label', or give --column label=NAME");
      return Optional.empty();
    }
    if (labels.isLeftOut(label) || (half != null && Half.of(counted++) != half)) {
      return Optional.empty();
    }
    if (label.isEmpty()) {
      report.bad(entry.line(), "the label is empty; fill it in, or remove the record");
      return Optional.empty();
    }
    try {
      String name = labels.expected(label);
      sawPositive |= !name.equals(Labels.REST);
      return Optional.of(name);
    } catch (IllegalArgumentException e) {
      report.badAgain(entry.line(), String.valueOf(e.getMessage()));
      return Optional.empty();
    }
  }

  /** Throws IllegalArgumentException if every post counted as the rest, which must be a slip. */
  public void checkSawPositive() {
    if (positive != null && !sawPositive) {
      throw new IllegalArgumentException(
          "no post is labelled %s; say which label means it, as in --map 1=%1$s"
              .formatted(positive));
    }
  }
}
