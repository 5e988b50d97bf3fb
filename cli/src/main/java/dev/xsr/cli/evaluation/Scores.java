package dev.xsr.cli.evaluation;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.xsr.cli.terminal.Table;
import dev.xsr.cli.terminal.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/**
 * How well the classifier did.
 *
 * @param macroF1 the mean F1 of the classes that occur, as a label or as a decision
 * @param misses the worst, worst first
 */
public record Scores(
    long posts, double accuracy, double macroF1, List<OfClass> classes, List<Miss> misses) {
  /** One class. A ratio with nothing to divide by is 0. */
  public record OfClass(
      @JsonProperty("class") String name,
      double precision,
      double recall,
      double f1,
      long labelled,
      long predicted) {}

  /** A post whose label and decision differ. */
  public record Miss(
      long line,
      String expected,
      String predicted,
      double score,
      String text,
      List<String> reasons) {}

  /** Prints the figures and the misses as tables. */
  public void print(PrintWriter out) {
    Table table =
        new Table(out, 13, 9, 6, 5, 8)
            .row("CLASS", "PRECISION", "RECALL", "F1", "LABELLED", "PREDICTED");
    for (OfClass each : classes) {
      table.row(
          each.name(),
          figure(each.precision()),
          figure(each.recall()),
          figure(each.f1()),
          each.labelled(),
          each.predicted());
    }
    out.printf(
        "%nMacro F1 %s, accuracy %s, on %s.%n",
        figure(macroF1), figure(accuracy), Words.count(posts, "post"));
    if (!misses.isEmpty()) {
      out.printf("%nWorst misses:%n");
      Table list = new Table(out, 6, 13, 13).row("LINE", "LABEL", "DECISION", "POST");
      for (Miss miss : misses) {
        list.row(miss.line(), miss.expected(), miss.predicted(), Table.cut(miss.text(), 280));
        list.row("", "", "", "why: " + String.join("; ", miss.reasons()));
      }
    }
  }

  private static String figure(double ratio) {
    return String.format(Locale.ROOT, "%.3f", ratio);
  }
}
