package dev.xsr.core.report;

import dev.xsr.core.Internal;
import dev.xsr.core.statistics.Insight;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A period's figures, put into words. Any string here may quote a post, so whatever shows one must
 * keep it text.
 *
 * @param before the period that it is compared with
 * @param complete false if some history was not counted yet
 */
@Internal
public record Report(
    String brand,
    String period,
    String before,
    boolean complete,
    List<Headline> headlines,
    Chart chart,
    List<Section> sections) {
  private static final int LINES_IN_BRIEF = 5;

  /** One of the figures at the top, and what it was before. */
  public record Headline(String label, String value, String before) {}

  /**
   * A ranked list.
   *
   * @param none what it says in place of lines, if it has none
   */
  public record Section(String title, String none, List<Line> lines) {}

  /**
   * One entry of a list.
   *
   * @param bar its size in percent of the list's largest
   * @param note what it was before, or what else there is to say
   */
  public record Line(
      String name, String value, long bar, String note, List<Insight.Example> examples) {}

  /** Words the figures. */
  public static Report of(Insight insight) {
    return new Report(
        insight.brand(),
        Figures.period(insight.since(), insight.until()),
        Figures.period(insight.before().since(), insight.before().until()),
        insight.complete(),
        Sections.headlines(insight),
        Chart.of(insight),
        Sections.of(insight));
  }

  public String title() {
    return brand + " on X, " + period;
  }

  /** One self-contained page, for a browser, a printer or an email. */
  public String html() {
    return Page.of(this);
  }

  /** The gist in a few paragraphs of plain text, for a chat or an email. It quotes no post. */
  public List<String> brief() {
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(
        headlines.stream()
            .map(figure -> "%s: %s (%s)".formatted(figure.label, figure.value, figure.before))
            .collect(Collectors.joining("\n")));
    for (Section section : sections) {
      if (!section.lines.isEmpty()) {
        paragraphs.add(
            section.lines.stream()
                .limit(LINES_IN_BRIEF)
                .map(line -> "• %s: %s (%s)".formatted(line.name, line.value, line.note))
                .collect(Collectors.joining("\n", section.title + "\n", "")));
      }
    }
    return paragraphs;
  }
}
