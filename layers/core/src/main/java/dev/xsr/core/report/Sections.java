package dev.xsr.core.report;

import static dev.xsr.core.report.Figures.count;
import static dev.xsr.core.report.Figures.duration;
import static dev.xsr.core.report.Figures.number;
import static dev.xsr.core.report.Figures.percent;
import static dev.xsr.core.report.Figures.was;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.classify.Tone;
import dev.xsr.core.report.Report.Headline;
import dev.xsr.core.report.Report.Line;
import dev.xsr.core.report.Report.Section;
import dev.xsr.core.statistics.Insight;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** Chooses and words what a report says. */
final class Sections {
  /** The first phrases of a list come with a post each. */
  private static final int QUOTED = 3;

  /** With more, the report no longer fits one sheet. */
  private static final int AUTHORS = 6;

  private Sections() {}

  static List<Headline> headlines(Insight insight) {
    Insight.Share complaints = insight.complaintShares().get(0).share();
    Insight.Replies replies = insight.replies();
    return List.of(
        headline("Mentions", insight.mentions()),
        headline("Complaints", complaints),
        headline("Praise", requireNonNull(insight.tones().get(Tone.PRAISE.label()))),
        headline("Answered", replies.share()),
        new Headline(
            "Median time to reply",
            duration(replies.medianSeconds()),
            was(duration(replies.medianSecondsBefore()))));
  }

  static List<Section> of(Insight insight) {
    Insight.Phrases phrases = insight.phrases();
    List<Section> sections = new ArrayList<>();
    sections.add(phrases("Rising fastest", "No phrase has doubled.", phrases.rising()));
    sections.add(
        phrases("Complaints are about", "No phrase is in two complaints.", phrases.complaints()));
    sections.add(phrases("Praise is about", "No phrase is in two such posts.", phrases.praise()));
    sections.add(complaintShares(insight.complaintShares()));
    if (!insight.tags().isEmpty()) {
      sections.add(tags(insight.tags()));
    }
    sections.add(authors(insight.authors().stream().limit(AUTHORS).toList()));
    return sections;
  }

  private static Headline headline(String label, Insight.Figure figure) {
    return new Headline(label, number(figure.count()), was(number(figure.before())));
  }

  private static Headline headline(String label, Insight.Share share) {
    return new Headline(label, percent(share.value()), was(percent(share.before())));
  }

  private static Section phrases(String title, String none, List<Insight.Phrase> phrases) {
    return new Section(
        title,
        none,
        lines(
            phrases,
            phrase -> (double) phrase.posts().count(),
            (phrase, bar) ->
                new Line(
                    phrase.phrase(),
                    number(phrase.posts().count()),
                    bar,
                    was(number(phrase.posts().before())),
                    phrase.examples().stream()
                        .limit(phrases.indexOf(phrase) < QUOTED ? 1 : 0)
                        .toList())));
  }

  private static Section complaintShares(List<Insight.ComplaintShare> shares) {
    return new Section(
        "Share of complaints",
        "",
        lines(
            shares,
            each -> requireNonNullElse(each.share().value(), 0.0),
            (each, bar) ->
                new Line(
                    each.name(),
                    percent(each.share().value()),
                    bar,
                    "of %s, %s"
                        .formatted(
                            count(each.posts().count(), "post"),
                            was(percent(each.share().before()))),
                    List.of())));
  }

  private static Section tags(List<Insight.Tagged> tags) {
    return new Section(
        "Your tags",
        "",
        lines(
            tags,
            tag -> (double) tag.posts().count(),
            (tag, bar) ->
                new Line(
                    tag.name(),
                    number(tag.posts().count()),
                    bar,
                    was(number(tag.posts().before()))
                        + "; "
                        + count(tag.complaints().count(), "complaint"),
                    List.of())));
  }

  private static Section authors(List<Insight.Author> authors) {
    return new Section(
        "Most reach, in followers",
        "No mention came with a follower count.",
        lines(
            authors,
            author -> (double) author.followers(),
            (author, bar) ->
                new Line(
                    "@" + author.username(),
                    number(author.followers()),
                    bar,
                    "in " + count(author.posts(), "mention"),
                    List.of())));
  }

  private static <T> List<Line> lines(
      List<T> items, ToDoubleFunction<T> size, BiFunction<T, Long, Line> line) {
    double largest = items.stream().mapToDouble(size).filter(each -> each > 0).max().orElse(1);
    return items.stream()
        .map(item -> line.apply(item, Math.round(100 * size.applyAsDouble(item) / largest)))
        .toList();
  }
}
