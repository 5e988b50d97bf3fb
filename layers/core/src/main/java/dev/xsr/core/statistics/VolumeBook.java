package dev.xsr.core.statistics;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Consumed;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.statistics.Tally.Kind;
import java.util.List;
import java.util.stream.Stream;

/** Counts every match and every agent run. It holds nothing of a post's words or author. */
record VolumeBook(String customerId) implements Book {
  @Override
  public String partition() {
    return "statistics#" + customerId;
  }

  @Override
  public String edition() {
    return "2";
  }

  @Override
  public List<EventType> counted() {
    return Stream.concat(EventType.matches().stream(), Stream.of(EventType.CONSUMED)).toList();
  }

  @Override
  public List<EventType> changedBy() {
    return List.of(EventType.CORRECTED, EventType.EDITED);
  }

  @Override
  public void count(Event event, Counting day, Sequels sequels) {
    Tally tally = day.tally(event);
    if (event.type() != EventType.CONSUMED) {
      countMatch(Bucket.valueOf(event.type().name()), event.detailsAs(Match.class), tally);
      return;
    }
    String batchId = event.detailsAs(Consumed.class).batchId();
    tally.count(Kind.CONSUMED);
    if (day.opens(event, batchId)) {
      tally.count(Kind.RUNS);
      tally.count(Kind.RUNS_OF, AgentWork.typeOf(batchId));
    }
  }

  private static void countMatch(Bucket bucket, Match match, Tally tally) {
    tally.count(Kind.BUCKET, bucket.label());
    if (match.wasBackdated()) {
      tally.count(Kind.BACKDATED, bucket.label());
    }
    if (match.urgent()) {
      tally.count(Kind.URGENT);
    }
    String rule = tally.countAmongMany(Kind.RULE, match.rule());
    if (bucket == Bucket.NOISE) {
      tally.count(Kind.RULE_NOISE, rule);
    } else {
      match.competitors().forEach(name -> tally.countAmongMany(Kind.COMPETITOR, name));
    }
  }
}
