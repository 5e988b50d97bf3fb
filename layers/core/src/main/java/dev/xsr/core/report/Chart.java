package dev.xsr.core.report;

import dev.xsr.core.Internal;
import dev.xsr.core.statistics.Insight;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;

/**
 * Mentions by tone as stacked columns: the period before, and then this one, to one scale. It is
 * drawn with a table's cells, because most email programs drop SVG.
 *
 * @param step {@code hour} or {@code day}
 * @param peak the mentions of the tallest column
 */
@Internal
public record Chart(String step, String peak, List<Half> halves) {
  private static final int HEIGHT = 120;

  /** One period's columns, and the names of its first and last. */
  public record Half(boolean earlier, String first, String last, List<Column> columns) {}

  /** One hour or day, with its blocks from the top down. */
  public record Column(String title, List<Block> blocks) {}

  /** One tone's part of a column, in pixels. */
  public record Block(String tone, long height) {}

  static Chart of(Insight insight) {
    long peak =
        Stream.concat(insight.before().series().stream(), insight.series().stream())
            .mapToLong(Chart::total)
            .max()
            .orElse(0);
    DateTimeFormatter names = insight.hourly() ? Figures.HOUR : Figures.DAY;
    return new Chart(
        insight.hourly() ? "hour" : "day",
        Figures.number(peak),
        List.of(
            half(true, insight.before().series(), peak, names),
            half(false, insight.series(), peak, names)));
  }

  private static Half half(
      boolean earlier, List<Insight.Step> steps, long peak, DateTimeFormatter names) {
    return new Half(
        earlier,
        names.format(steps.get(0).start()),
        names.format(steps.get(steps.size() - 1).start()),
        steps.stream().map(step -> column(step, peak, names)).toList());
  }

  private static Column column(Insight.Step step, long peak, DateTimeFormatter names) {
    List<Block> blocks = new ArrayList<>();
    step.counts()
        .forEach(
            (tone, count) -> {
              if (count > 0) {
                blocks.add(new Block(tone, Math.max(1, HEIGHT * count / peak)));
              }
            });
    Collections.reverse(blocks);
    return new Column(
        names.format(step.start()) + ": " + Figures.count(total(step), "mention"), blocks);
  }

  private static long total(Insight.Step step) {
    return step.counts().values().stream().mapToLong(Long::longValue).sum();
  }
}
