package dev.xsr.cli.evaluation;

import dev.xsr.cli.files.Entry;
import dev.xsr.core.classify.Classification;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;

/** Counts agreements and misses as posts stream by, keeping only the worst of the misses. */
public final class Evaluation {
  private static final class Counts {
    long labelled;
    long predicted;
    long right;
  }

  private final Labels labels;
  private final int missesKept;
  private final Map<String, Counts> counts = new HashMap<>();
  private final Comparator<Scores.Miss> worstFirst;
  private final PriorityQueue<Scores.Miss> misses;

  public Evaluation(Labels labels, int missesKept) {
    this.labels = labels;
    this.missesKept = missesKept;
    // Worst is the post that mattered most and was put furthest down; then false alarms likewise.
    worstFirst =
        Comparator.comparingInt((Scores.Miss miss) -> -Math.abs(fall(miss)))
            .thenComparingInt(miss -> -fall(miss))
            .thenComparingDouble(miss -> -miss.score())
            .thenComparingLong(Scores.Miss::line);
    misses = new PriorityQueue<>(worstFirst.reversed());
  }

  /** Counts one post whose label stands for the class {@code expected}. */
  public void add(Entry entry, String expected, Classification decision) {
    String predicted = labels.predicted(decision);
    countsOf(expected).labelled++;
    countsOf(predicted).predicted++;
    if (predicted.equals(expected)) {
      countsOf(expected).right++;
      return;
    }
    misses.add(
        new Scores.Miss(
            entry.line(),
            expected,
            predicted,
            decision.score(),
            entry.post().text(),
            decision.reasons()));
    if (misses.size() > missesKept) {
      misses.remove();
    }
  }

  public Scores scores() {
    List<Scores.OfClass> classes =
        labels.classes().stream().filter(counts::containsKey).map(this::scoresOf).toList();
    long posts = counts.values().stream().mapToLong(each -> each.labelled).sum();
    return new Scores(
        posts,
        ratio(counts.values().stream().mapToLong(each -> each.right).sum(), posts),
        classes.stream().mapToDouble(Scores.OfClass::f1).average().orElse(0),
        classes,
        misses.stream().sorted(worstFirst).toList());
  }

  private Scores.OfClass scoresOf(String name) {
    Counts of = countsOf(name);
    return new Scores.OfClass(
        name,
        ratio(of.right, of.predicted),
        ratio(of.right, of.labelled),
        ratio(2 * of.right, of.labelled + of.predicted),
        of.labelled,
        of.predicted);
  }

  private Counts countsOf(String name) {
    return counts.computeIfAbsent(name, unused -> new Counts());
  }

  private int fall(Scores.Miss miss) {
    return labels.classes().indexOf(miss.predicted()) - labels.classes().indexOf(miss.expected());
  }

  private static double ratio(long part, long whole) {
    return whole == 0 ? 0 : (double) part / whole;
  }
}
