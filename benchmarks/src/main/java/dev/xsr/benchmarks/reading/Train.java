package dev.xsr.benchmarks.reading;

import dev.xsr.cli.evaluation.Half;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.json.Json;
import dev.xsr.core.learning.Lesson;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Fit;
import dev.xsr.core.reading.Head;
import dev.xsr.core.reading.Heads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Rebuilds the built-in heads from the invented posts and the tune half of each file given.
 *
 * <p>A head is the sum of two that are fitted apart, one on the vector and one on the cues. Fitted
 * together, the vector takes over from the cues and does worse on industries that it has not seen.
 */
public final class Train {
  /**
   * How one head is made. These were chosen by cross-validation within the tune halves.
   *
   * @param invented what an invented post weighs beside a real one
   * @param shift log-odds added at the end, since the classes are fitted as equally common
   */
  private record Recipe(
      Aspect aspect,
      double penalty,
      double invented,
      double vectorShare,
      double cueShare,
      double shift) {}

  private static final List<Recipe> RECIPES =
      List.of(
          new Recipe(Aspect.SPAM, 300, 1, 1, 0.5, -3),
          new Recipe(Aspect.COMPLAINT, 400, 0.2, 1, 0.5, -0.5),
          new Recipe(Aspect.QUESTION, 300, 0.5, 0.7, 0.7, -0.8),
          new Recipe(Aspect.PRAISE, 300, 1, 0.8, 0.8, -1.2),
          new Recipe(Aspect.LEAD, 100, 1, 0.6, 0.9, -0.5));

  /** Leads with no cue at all are far rarer among real posts than among the invented ones. */
  private static final Head CAUTION = new Head(0, Map.of("lead: no cue for one", -0.8), List.of());

  private static final double CUE_PENALTY = 0.3;
  private static final Path INVENTED = Path.of("benchmarks/training");
  private static final Path HEADS = Path.of("layers/core/src/main/resources/dev/xsr/core/reading");

  private record Read(Lesson lesson, double weight, boolean invented) {}

  private Train() {}

  public static void main(String[] files) throws IOException {
    List<Read> read = new ArrayList<>();
    for (String file : List.of("tones.tsv", "leads.tsv")) {
      read.addAll(read(Example.read(INVENTED.resolve(file)), true));
    }
    if (read.isEmpty()) {
      throw new IllegalStateException("the reader could not load");
    }
    for (String file : files) {
      read.addAll(read(Example.half(Example.read(Path.of(file)), Half.TUNE), false));
    }
    for (Recipe recipe : RECIPES) {
      List<Fit.Row> rows = balanced(read, recipe);
      Path file = HEADS.resolve(recipe.aspect().label() + ".json");
      Files.writeString(
          file,
          Json.mapper().writerWithDefaultPrettyPrinter().writeValueAsString(head(recipe, rows))
              + "\n");
      System.out.printf("%s: %,d posts%n", file, rows.size());
    }
  }

  private static List<Read> read(List<Example> examples, boolean invented) {
    Map<Example.Subjects, Judge> judges = new ConcurrentHashMap<>();
    return examples.parallelStream()
        .flatMap(
            example -> {
              Judge judge =
                  judges.computeIfAbsent(
                      example.subjects(), key -> Judge.of(key.customer(), () -> Heads.UNTAUGHT));
              return Lesson.of(judge, example.post(), example.answers(), Instant.EPOCH).stream()
                  .map(lesson -> new Read(lesson, example.weight(), invented));
            })
        .toList();
  }

  private static Head head(Recipe recipe, List<Fit.Row> rows) {
    Aspect aspect = recipe.aspect();
    Head byVector = new Fit(recipe.penalty(), CUE_PENALTY, sign -> false).head(aspect, rows);
    Head byCues =
        new Fit(Double.POSITIVE_INFINITY, CUE_PENALTY, sign -> sign.startsWith(aspect.label()))
            .head(aspect, rows);
    Head both =
        byVector
            .scaled(recipe.vectorShare(), recipe.shift())
            .plus(byCues.scaled(recipe.cueShare(), 0));
    return aspect == Aspect.LEAD ? both.plus(CAUTION) : both;
  }

  /** The posts that answer the recipe's aspect, weighted so that yes and no count the same. */
  private static List<Fit.Row> balanced(List<Read> read, Recipe recipe) {
    Aspect aspect = recipe.aspect();
    List<Fit.Row> rows =
        read.stream()
            .filter(each -> each.lesson().answers().containsKey(aspect))
            .map(
                each ->
                    new Fit.Row(
                        each.lesson().sample(),
                        each.lesson().answers().getOrDefault(aspect, false),
                        each.weight() * (each.invented() ? recipe.invented() : 1),
                        0))
            .toList();
    double all = rows.stream().mapToDouble(Fit.Row::weight).sum();
    double yes = rows.stream().filter(Fit.Row::yes).mapToDouble(Fit.Row::weight).sum();
    return rows.stream()
        .map(
            row ->
                new Fit.Row(
                    row.sample(),
                    row.yes(),
                    row.weight() * all / 2 / (row.yes() ? yes : all - yes),
                    0))
        .toList();
  }
}
