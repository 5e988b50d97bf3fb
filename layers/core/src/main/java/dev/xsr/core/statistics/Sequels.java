package dev.xsr.core.statistics;

import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What became of the posts stored from some time on: their corrections and replies. People make
 * those, so they are few. Each kind is read when it is first asked for.
 */
final class Sequels {
  private final EventLog log;
  private final String customerId;
  private final Instant since;
  private @Nullable Map<String, Correction> corrections;
  private @Nullable Map<String, Instant> answers;

  Sequels(EventLog log, String customerId, Instant since) {
    this.log = log;
    this.customerId = customerId;
    this.since = since;
  }

  /** A match with its newest correction, and any other event as it is. */
  Event corrected(Event event) {
    Correction correction = corrections().get(event.tweetId());
    return correction != null && correction.eventId().equals(event.id())
        ? correction.applyTo(event)
        : event;
  }

  /** The corrected matches, as stored, that follow {@code day} and are of none of these types. */
  List<Event> correctedFromOutside(List<EventType> types, Rollup day) {
    Instant from = day.reached();
    Instant end = day.end();
    List<EventId> ids =
        corrections().values().stream()
            .filter(each -> !each.matchedAt().isBefore(from) && each.matchedAt().isBefore(end))
            .filter(each -> !types.contains(EventType.of(each.routed().bucket())))
            .map(Correction::eventId)
            .toList();
    return log.findAll(ids).values().stream()
        .filter(match -> match.position().compareTo(day.through()) > 0)
        .sorted(Comparator.comparing(Event::position))
        .toList();
  }

  /** When a reply to any version of the post was published. */
  Optional<Instant> answeredAt(Match mention) {
    String first = mention.editOf();
    if (first == null) {
      return Optional.ofNullable(answers().get(mention.tweetId()));
    }
    return log.history(customerId, first).stream()
        .filter(step -> step.type() == EventType.REPLY_PUBLISHED)
        .map(Event::createdAt)
        .findFirst();
  }

  private Map<String, Correction> corrections() {
    if (corrections == null) {
      corrections = new Corrections(log).since(customerId, since);
    }
    return corrections;
  }

  private Map<String, Instant> answers() {
    if (answers == null) {
      Map<String, Instant> read = new HashMap<>();
      log.all(EventQuery.since(customerId, EventType.REPLY_PUBLISHED, since))
          .forEach(reply -> read.putIfAbsent(reply.tweetId(), reply.createdAt()));
      answers = read;
    }
    return answers;
  }
}
