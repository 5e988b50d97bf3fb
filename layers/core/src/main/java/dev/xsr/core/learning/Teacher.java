package dev.xsr.core.learning;

import dev.xsr.core.Internal;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Judge;
import dev.xsr.core.corrections.Correction;
import dev.xsr.core.corrections.Corrections;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.reading.Aspect;
import dev.xsr.core.reading.Heads;
import dev.xsr.core.state.StateStore;
import java.time.Clock;
import java.time.Instant;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Makes lessons of one customer's labels, and trains its model on them. Safe to repeat. */
@Internal
public final class Teacher {
  /** How many of a customer's labels are kept: the newest. */
  public static final int MOST_LABELS = Lessons.MOST_STATED;

  /** How many posts before a corrected one are taken to have been seen, and let stand. */
  private static final int BESIDE = 5;

  private final String customerId;
  private final Judge judge;
  private final EventLog log;
  private final Lessons lessons;
  private final Models models;

  public Teacher(Customer customer, EventLog log, StateStore state, Clock clock) {
    this.customerId = customer.id();
    this.judge = Judge.of(customer, () -> Heads.UNTAUGHT);
    this.log = log;
    this.lessons = new Lessons(state);
    this.models = new Models(state, clock);
  }

  /** Learns from a correction that has just been stored. */
  public void corrected(Event correction) {
    if (learn(correction)) {
      models.labelled(customerId);
    }
  }

  /** Makes up for corrections that have no lesson yet, while there is time, and then trains. */
  public Models.Standing train(BooleanSupplier hasTime) {
    Map<String, Integer> learnt =
        lessons.all(customerId).stream()
            .collect(Collectors.toMap(Lesson::tweetId, Lesson::correction));
    EventQuery newest = EventQuery.newest(customerId, EventType.CORRECTED);
    log.page(newest, null, Lessons.MOST_STATED).items().stream()
        .takeWhile(event -> hasTime.getAsBoolean())
        .filter(event -> Correction.of(event).number() > learnt.getOrDefault(event.tweetId(), 0))
        .forEach(this::learn);
    return models.train(customerId);
  }

  /** Stores the last of these labels that fit, but none of an erased post, and trains. */
  public Models.Standing teach(List<Lesson> given) {
    List<Lesson> last =
        given.subList(Math.max(0, given.size() - Lessons.MOST_STATED), given.size());
    Set<String> erased =
        log
            .findAll(last.stream().map(each -> EventId.match(customerId, each.tweetId())).toList())
            .values()
            .stream()
            .filter(match -> match.detailsAs(Match.class).wasErased())
            .map(Event::tweetId)
            .collect(Collectors.toSet());
    last.stream()
        .filter(lesson -> !erased.contains(lesson.tweetId()))
        .forEach(lesson -> lessons.put(customerId, lesson));
    return models.train(customerId);
  }

  /** Whether the correction had anything to teach. */
  private boolean learn(Event event) {
    Correction correction = Correction.of(event);
    Map<Aspect, Boolean> answers = new EnumMap<>(Aspect.class);
    if (correction.toneStated()) {
      answers.putAll(Answers.ofTones(Set.of(correction.tone())));
    }
    if (correction.bucketStated()) {
      answers.putAll(Answers.ofBuckets(Set.of(correction.bucket())));
    }
    Event match = log.find(correction.eventId()).orElseThrow();
    Optional<Lesson> lesson = lesson(match, answers, event.createdAt());
    lesson.ifPresent(made -> lessons.put(customerId, made.from(correction.number())));
    if (lesson.isPresent() && !correction.label().equals(correction.routed())) {
      letStand(match, event.createdAt());
    }
    return lesson.isPresent();
  }

  /** Notes the posts that stood just below a corrected one in its list, and were left alone. */
  private void letStand(Event corrected, Instant at) {
    List<Event> beside =
        log.page(EventQuery.newest(customerId, corrected.type()), corrected.position(), BESIDE)
            .items();
    Set<String> ids = beside.stream().map(Event::tweetId).collect(Collectors.toSet());
    ids.removeAll(new Corrections(log).of(customerId, ids).keySet());
    lessons.of(customerId, ids).forEach(known -> ids.remove(known.tweetId()));
    // The index can still show a post that has been erased.
    for (Event match :
        log.findAll(ids.stream().map(id -> EventId.match(customerId, id)).toList()).values()) {
      Bucket bucket = Bucket.valueOf(match.type().name());
      Map<Aspect, Boolean> answers = Answers.ofBuckets(Set.of(bucket));
      if (bucket != Bucket.NOISE) {
        answers.putAll(Answers.ofTones(Set.of(match.detailsAs(Match.class).tone())));
      }
      lesson(match, answers, at).ifPresent(made -> lessons.put(customerId, made.from(0)));
    }
  }

  private Optional<Lesson> lesson(Event event, Map<Aspect, Boolean> answers, Instant at) {
    Match match = event.detailsAs(Match.class);
    return match.wasErased() ? Optional.empty() : Lesson.of(judge, match.toPost(), answers, at);
  }
}
