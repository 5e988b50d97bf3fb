package dev.xsr.core.reading;

import dev.xsr.core.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Fits a head by logistic regression with a ridge penalty: damped Newton steps, each solved by
 * coordinate descent. The same rows always give the same head.
 *
 * @param vectorPenalty on the weights of the standardised vector; infinite leaves the vector out
 * @param signPenalty on the weights of the signs
 * @param signs which signs the head may weigh
 */
@Internal
public record Fit(double vectorPenalty, double signPenalty, Predicate<String> signs) {
  /**
   * One labelled post.
   *
   * @param offset log-odds that are given, which the head's answer is added to
   */
  public record Row(Sample sample, boolean yes, double weight, double offset) {}

  private static final int STEPS = 12;
  private static final int SWEEPS = 3;
  private static final double BIAS_PENALTY = 1;

  /** Keeps a step short where the answer so far is sure and wrong. */
  private static final double LEAST_CURVATURE = 0.08;

  /** The usual spread of a vector's numbers, and how many rows' say it has in an estimate. */
  private static final double USUAL_SPREAD = 0.025;

  private static final int USUAL_ROWS = 20;

  /** One feature of every row, standardised, and its weight so far. */
  private static final class Column {
    final double[] values;
    final double penalty;
    double mean;
    double spread = 1;
    double weight;

    Column(List<Row> rows, ToDoubleFunction<Sample> feature, double penalty) {
      this.values = rows.stream().map(Row::sample).mapToDouble(feature).toArray();
      this.penalty = penalty;
    }

    Column standardised() {
      mean = Arrays.stream(values).average().orElse(0);
      double squares = USUAL_ROWS * USUAL_SPREAD * USUAL_SPREAD;
      for (double value : values) {
        squares += (value - mean) * (value - mean);
      }
      spread = Math.sqrt(squares / (values.length + USUAL_ROWS));
      Arrays.setAll(values, i -> (values[i] - mean) / spread);
      return this;
    }

    /** Moves the weight to its best value, and keeps the rows' logits and slopes in step. */
    void descend(double[] logits, double[] slopes, double[] curvatures) {
      double slope = penalty * weight;
      double curvature = penalty;
      for (int i = 0; i < values.length; i++) {
        slope += values[i] * slopes[i];
        curvature += values[i] * values[i] * curvatures[i];
      }
      double step = -slope / curvature;
      weight += step;
      for (int i = 0; i < values.length; i++) {
        logits[i] += step * values[i];
        slopes[i] += step * values[i] * curvatures[i];
      }
    }
  }

  public Head head(Aspect aspect, List<Row> rows) {
    Column bias = new Column(rows, sample -> 1, BIAS_PENALTY);
    Map<String, Column> bySign = new TreeMap<>();
    rows.stream()
        .flatMap(row -> row.sample().signs.keySet().stream())
        .distinct()
        .filter(signs)
        .forEach(
            sign ->
                bySign.put(
                    sign,
                    new Column(rows, sample -> sample.signs.getOrDefault(sign, 0.0), signPenalty)));
    List<Column> vector = new ArrayList<>();
    for (int i = 0; Double.isFinite(vectorPenalty) && i < aspect.width(); i++) {
      int index = i;
      vector.add(new Column(rows, sample -> sample.vector[index], vectorPenalty).standardised());
    }
    List<Column> all = new ArrayList<>(List.of(bias));
    all.addAll(bySign.values());
    all.addAll(vector);
    solve(rows, all);

    Map<String, Double> signWeights = new TreeMap<>();
    bySign.forEach((sign, column) -> signWeights.put(sign, column.weight));
    double centre = vector.stream().mapToDouble(c -> c.weight * c.mean / c.spread).sum();
    return new Head(
            bias.weight, signWeights, vector.stream().map(c -> c.weight / c.spread).toList())
        .scaled(1, -centre);
  }

  private static void solve(List<Row> rows, List<Column> columns) {
    double[] logits = rows.stream().mapToDouble(Row::offset).toArray();
    double[] slopes = new double[logits.length];
    double[] curvatures = new double[logits.length];
    for (int step = 0; step < STEPS; step++) {
      for (int i = 0; i < logits.length; i++) {
        Row row = rows.get(i);
        double yes = Head.probability(logits[i]);
        slopes[i] = row.weight() * (yes - (row.yes() ? 1 : 0));
        curvatures[i] = row.weight() * Math.max(LEAST_CURVATURE, yes * (1 - yes));
      }
      for (int sweep = 0; sweep < SWEEPS; sweep++) {
        columns.forEach(column -> column.descend(logits, slopes, curvatures));
      }
    }
  }
}
