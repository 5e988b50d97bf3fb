package dev.xsr.core.statistics;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Tag;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.rules.Document;
import dev.xsr.core.rules.Query;
import dev.xsr.core.rules.RuleIndex;
import dev.xsr.core.statistics.Tally.Kind;
import dev.xsr.core.tokens.Sha256;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;

/** Counts what posts say: tones, tags, phrases and authors, and how they were answered. */
final class InsightBook implements Book {
  private final String customerId;
  private final List<Tag> tags;
  private final RuleIndex rules;

  InsightBook(Customer customer) {
    customerId = customer.id();
    tags = customer.tags();
    rules = new RuleIndex(tags.stream().map(tag -> Query.parse(tag.query())).toList());
  }

  static String partition(String customerId) {
    return "statistics#" + customerId + "#insight";
  }

  @Override
  public String partition() {
    return partition(customerId);
  }

  // A new tag is counted in the past too. Raise the number when the word lists change.
  @Override
  public String edition() {
    return "1 " + HexFormat.of().formatHex(Sha256.of(Json.write(tags).getBytes(UTF_8)));
  }

  // Noise is not read: the few posts that were corrected out of it are found by their ids.
  @Override
  public List<EventType> counted() {
    return List.of(EventType.BRAND_MENTION, EventType.LEAD_SIGNAL, EventType.COMPETITOR);
  }

  @Override
  public List<EventType> changedBy() {
    return List.of(
        EventType.CORRECTED, EventType.EDITED, EventType.ERASED, EventType.REPLY_PUBLISHED);
  }

  @Override
  public void count(Event event, Counting day, Sequels sequels) {
    if (event.type() == EventType.NOISE) {
      return;
    }
    Match match = event.detailsAs(Match.class);
    Tally tally = day.tally(event);
    countTags(match, tally);
    if (event.type() == EventType.BRAND_MENTION) {
      tally.count(Kind.TONE, match.tone().label());
      day.words(event).count(match);
      countAnswer(event.createdAt(), match, sequels.answeredAt(match), tally);
    } else {
      // A mention that complains and names a rival is, as a rule, a complaint about us.
      for (String name : match.competitors()) {
        String rival = tally.countAmongMany(Kind.COMPETITOR, name);
        if (match.tone() == Tone.COMPLAINT) {
          tally.count(Kind.COMPETITOR_COMPLAINT, rival);
        }
      }
    }
  }

  private void countTags(Match match, Tally tally) {
    if (tags.isEmpty() || match.wasErased()) {
      return;
    }
    for (int index : rules.matches(new Document(match.toPost()))) {
      tally.count(Kind.TAG, tags.get(index).name());
      if (match.tone() == Tone.COMPLAINT) {
        tally.count(Kind.TAG_COMPLAINT, tags.get(index).name());
      }
    }
  }

  private static void countAnswer(
      Instant stored, Match mention, Optional<Instant> answeredAt, Tally tally) {
    if (answeredAt.isPresent() || !mention.wasBackdated()) {
      tally.count(Kind.ANSWERABLE);
    }
    answeredAt
        .map(time -> Math.max(0, Duration.between(stored, time).toSeconds()))
        .ifPresent(seconds -> tally.count(Kind.WAIT, Long.toString(seconds)));
  }
}
