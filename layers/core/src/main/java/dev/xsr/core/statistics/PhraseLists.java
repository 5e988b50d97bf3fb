package dev.xsr.core.statistics;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.Match;
import dev.xsr.core.phrases.Topic;
import dev.xsr.core.phrases.Topics;
import dev.xsr.core.text.Cut;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** The three lists of phrases. Rollups hold only the ids of examples, which are read here. */
record PhraseLists(EventLog log, Customer customer, Said now, Said before) {
  private static final int SHOWN = 10;
  private static final int EXAMPLE_LENGTH = 280;

  Insight.Phrases phrases() {
    Topics topics = new Topics(customer, now.words().phrases(), before.words().phrases());
    List<Topic> complaints = topics.mostUsed(Tone.COMPLAINT, SHOWN);
    List<Topic> praise = topics.mostUsed(Tone.PRAISE, SHOWN);
    // Where mentions have doubled, a phrase that has only doubled is not rising.
    double growth = (double) now.mentions() / Math.max(1, before.mentions());
    List<Topic> rising = topics.rising(now.mentions(), Math.max(1, growth), SHOWN);
    Map<EventId, Event> posts =
        log.findAll(
            Stream.of(complaints, praise, rising)
                .flatMap(List::stream)
                .flatMap(this::exampleIds)
                .toList());
    FeedLink mentions = FeedLink.to(now.period(), Bucket.BRAND_MENTION);
    return new Insight.Phrases(
        shown(complaints, mentions.with(Tone.COMPLAINT), posts),
        shown(praise, mentions.with(Tone.PRAISE), posts),
        shown(rising, mentions, posts));
  }

  private List<Insight.Phrase> shown(List<Topic> topics, FeedLink link, Map<EventId, Event> posts) {
    return topics.stream()
        .map(
            topic ->
                new Insight.Phrase(
                    topic.phrase(),
                    new Insight.Figure(
                        topic.posts(), topic.before(), link.with("phrase", topic.phrase()).query()),
                    examples(topic, posts)))
        .toList();
  }

  private List<Insight.Example> examples(Topic topic, Map<EventId, Event> posts) {
    return exampleIds(topic)
        .map(posts::get)
        .filter(Objects::nonNull)
        .map(event -> event.detailsAs(Match.class))
        .filter(match -> !match.wasErased())
        .map(
            match ->
                new Insight.Example(
                    match.tweetId(),
                    Cut.marked(match.text(), EXAMPLE_LENGTH),
                    match.authorUsername(),
                    match.url()))
        .toList();
  }

  private Stream<EventId> exampleIds(Topic topic) {
    return topic.examples().stream().map(id -> EventId.match(customer.id(), id));
  }
}
