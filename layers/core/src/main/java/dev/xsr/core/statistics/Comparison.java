package dev.xsr.core.statistics;

import static dev.xsr.core.classify.Bucket.BRAND_MENTION;
import static dev.xsr.core.classify.Bucket.COMPETITOR;
import static dev.xsr.core.classify.Bucket.LEAD_SIGNAL;

import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Tag;
import dev.xsr.core.statistics.Insight.ComplaintShare;
import dev.xsr.core.statistics.Insight.Figure;
import dev.xsr.core.statistics.Insight.Share;
import dev.xsr.core.statistics.Tally.Kind;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sets one period's counts beside those of the period before. */
record Comparison(Customer customer, Said now, Said before) {
  private static final int AUTHORS_SHOWN = 10;

  Insight insight(Insight.Phrases phrases, boolean complete) {
    Period period = now.period();
    return new Insight(
        Names.own(customer),
        period.since(),
        period.until(),
        period.hourly(),
        complete,
        mentions(),
        byTone(this::mentions),
        series(now),
        new Insight.Before(before.period().since(), before.period().until(), series(before)),
        complaintShares(),
        phrases,
        customer.tags().stream()
            .map(this::tagged)
            .sorted(Comparator.comparingLong(tag -> -tag.posts().count()))
            .toList(),
        authors(),
        replies());
  }

  private Figure mentions() {
    return new Figure(now.mentions(), before.mentions(), toMentions().query());
  }

  private Figure mentions(Tone tone) {
    return figure(Kind.TONE, tone.label(), toMentions().with(tone));
  }

  private List<ComplaintShare> complaintShares() {
    ComplaintShare own = share(Names.own(customer), true, mentions(), mentions(Tone.COMPLAINT));
    return Stream.concat(
            Stream.of(own), Names.rivals(customer, now.total()).stream().map(this::rival))
        .toList();
  }

  private ComplaintShare rival(String name) {
    FeedLink link = FeedLink.to(now.period(), LEAD_SIGNAL, COMPETITOR).with("competitor", name);
    return share(
        name,
        false,
        figure(Kind.COMPETITOR, name, link),
        figure(Kind.COMPETITOR_COMPLAINT, name, link.with(Tone.COMPLAINT)));
  }

  private static ComplaintShare share(String name, boolean own, Figure posts, Figure complaints) {
    return new ComplaintShare(name, own, posts, complaints, Share.of(complaints, posts));
  }

  private Insight.Tagged tagged(Tag tag) {
    FeedLink link =
        FeedLink.to(now.period(), BRAND_MENTION, LEAD_SIGNAL, COMPETITOR)
            .with("query", tag.query());
    return new Insight.Tagged(
        tag.name(),
        figure(Kind.TAG, tag.name(), link),
        figure(Kind.TAG_COMPLAINT, tag.name(), link.with(Tone.COMPLAINT)));
  }

  private List<Insight.Author> authors() {
    return now.words().largest(AUTHORS_SHOWN).stream()
        .filter(author -> author.followers() > 0)
        .map(
            author ->
                new Insight.Author(
                    author.username(),
                    author.followers(),
                    author.posts(),
                    toMentions().with("query", "from:" + author.username()).query()))
        .toList();
  }

  private Insight.Replies replies() {
    Figure mentions = figure(Kind.ANSWERABLE, "", toMentions());
    Figure answered =
        new Figure(
            now.total().sum(Kind.WAIT),
            before.total().sum(Kind.WAIT),
            toMentions().with("answered", "true").query());
    return new Insight.Replies(
        mentions.count(),
        answered,
        Share.of(answered, mentions),
        medianWait(now.total()),
        medianWait(before.total()));
  }

  /** The shortest wait that half of the answered mentions did not exceed. */
  private static @Nullable Long medianWait(Tally tally) {
    long left = (tally.sum(Kind.WAIT) + 1) / 2;
    for (long seconds : tally.names(Kind.WAIT).map(Long::valueOf).sorted().toList()) {
      left -= tally.of(Kind.WAIT, Long.toString(seconds));
      if (left <= 0) {
        return seconds;
      }
    }
    return null;
  }

  private static List<Insight.Step> series(Said said) {
    return said.steps()
        .map(
            (step, tally) ->
                new Insight.Step(step.since(), byTone(tone -> tally.of(Kind.TONE, tone.label()))));
  }

  private static <T> Map<String, T> byTone(Function<Tone, T> figure) {
    Map<String, T> figures = new LinkedHashMap<>();
    Stream.of(Tone.values()).forEach(tone -> figures.put(tone.label(), figure.apply(tone)));
    return figures;
  }

  private Figure figure(Kind kind, String name, FeedLink link) {
    return new Figure(now.total().of(kind, name), before.total().of(kind, name), link.query());
  }

  private FeedLink toMentions() {
    return FeedLink.to(now.period(), BRAND_MENTION);
  }
}
