package dev.xsr.core.routing;

import dev.xsr.core.classify.Bucket;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.CustomerFile;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.drain.Candidate;
import dev.xsr.core.drain.HandOff;
import dev.xsr.core.erasure.Edits;
import dev.xsr.core.erasure.Eraser;
import dev.xsr.core.events.Backdated;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.metrics.LogContext;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.posts.Author;
import dev.xsr.core.posts.Post;
import dev.xsr.core.queues.PermanentFailureException;
import dev.xsr.core.state.Versioned;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns an arrival into its event. Safe to repeat from any point, at any time. Thread-safe. */
public final class Router {
  private static final Logger LOG = LoggerFactory.getLogger(Router.class);

  private final Customers customers;
  private final Classifiers classifiers;
  private final PayloadReader payloads;
  private final EventLog events;
  private final HandOff handOff;
  private final SourceActivity activity;
  private final Followers followers;
  private final Eraser eraser;
  private final Edits edits;
  private final Metrics metrics;
  private final Clock clock;

  public Router(
      Customers customers,
      Classifiers classifiers,
      PayloadReader payloads,
      EventLog events,
      HandOff handOff,
      SourceActivity activity,
      Followers followers,
      Metrics metrics,
      Clock clock) {
    this.customers = customers;
    this.classifiers = classifiers;
    this.payloads = payloads;
    this.events = events;
    this.handOff = handOff;
    this.activity = activity;
    this.followers = followers;
    this.eraser = new Eraser(events, clock);
    this.edits = new Edits(events, clock);
    this.metrics = metrics;
    this.clock = clock;
  }

  /** Returns once the arrival is wholly recorded; throws if it must be tried again. */
  public void route(Arrival arrival) {
    if (isForRemoved(arrival)) {
      LOG.info("dropped: its customer was removed");
      return;
    }
    Versioned<CustomerFile> settings = customers.required(arrival.customerId());
    route(settings, arrival, arrival.item());
    try {
      activity.delivered(arrival);
    } catch (RuntimeException e) {
      LOG.warn("could not note the source's last delivery", e);
    }
  }

  // A stream that is still open can go on queueing for an id that nobody has now.
  private boolean isForRemoved(Arrival arrival) {
    String id = arrival.customerId();
    return customers.standings().isVoid(id, arrival.receivedAt())
        || (customers.stored(id).isEmpty()
            && customers.standings().of(id).removedAt() != null
            && customers.latest(id).isEmpty());
  }

  private void route(Versioned<CustomerFile> settings, Arrival arrival, Item item) {
    if (item instanceof Item.Posted posted
        && RuleTag.isForOthers(posted.post(), arrival.customerId())) {
      route(settings, arrival, new Item.Ignored("another-customer"));
    } else if (item instanceof Item.Posted posted) {
      record(settings, arrival, RuleTag.keepOwn(posted.post(), arrival.customerId()));
    } else if (item instanceof Item.Deleted deleted) {
      LogContext.post(deleted.postId());
      eraser.deleted(arrival.customerId(), deleted.postId());
      LOG.info("erased");
    } else if (item instanceof Item.Superseded edit) {
      edits.record(arrival.customerId(), edit.firstId(), edit.newestId());
    } else if (item instanceof Item.AuthorHidden author && author.hidden()) {
      eraser.foundGone(
          arrival.customerId(), eraser.postsBy(arrival.customerId(), author.authorId()));
    } else if (item instanceof Item.AuthorHidden) {
      route(settings, arrival, new Item.Ignored("compliance.restored"));
    } else if (item instanceof Item.Ignored ignored) {
      activity.ignored(arrival.customerId(), ignored);
      metrics.count("Ignored");
    } else if (item instanceof Item.Unread unread) {
      readAgain(unread).forEach(read -> route(settings, arrival, read));
    }
  }

  private List<Item> readAgain(Item.Unread unread) {
    try {
      return payloads.read(unread.body());
    } catch (UnreadablePayloadException e) {
      throw new PermanentFailureException(String.valueOf(e.getMessage()));
    }
  }

  private void record(Versioned<CustomerFile> settings, Arrival arrival, Post post) {
    LogContext.post(post.id());
    EventLog.Appended appended = store(settings, arrival, post);
    LOG.info(
        "{} {}", appended.fresh() ? "stored" : "duplicate of", appended.stored().type().label());
    // The stored decision rules, duplicate or not: an earlier attempt may have died after its put.
    Event stored = appended.stored();
    if (arrival.backdated() && stored.detailsAs(Match.class).wasBackdated()) {
      activity.backdated(stored);
    }
    String original =
        Post.isId(post.editOf()) && !post.id().equals(post.editOf()) ? post.editOf() : null;
    // An edit cannot wait, since the version that it replaces may be anything.
    if (isLeftToSweep(stored, arrival) && original == null) {
      return;
    }
    if (original != null && Eraser.isErased(stored)) {
      eraser.deleted(arrival.customerId(), original); // A notice may have named only this version.
    } else if (original != null) {
      edits.record(arrival.customerId(), original, post.id());
    }
    // Again, for a duplicate and for an erasure that ran between the first look and the put.
    if (eraser.scrub(List.of(stored)) > 0 || original != null) {
      stored = events.find(stored.id()).orElseThrow();
    }
    if (stored.type() == EventType.BRAND_MENTION && !arrival.historic()) {
      Candidate candidate = Candidate.of(stored);
      if (candidate.urgent() && !customers.isPaused(arrival.customerId())) {
        handOff.urgent(settings.value().customer(), candidate);
      }
    }
  }

  /** Looks for a stored match before any step that costs money or shows the post to others. */
  private EventLog.Appended store(Versioned<CustomerFile> settings, Arrival arrival, Post arrived) {
    EventId id = EventId.match(arrival.customerId(), arrived.id());
    boolean asksModel = settings.value().customer().secondOpinion().url() != null;
    Optional<Event> known = asksModel ? events.find(id) : Optional.empty();
    if (known.isPresent()) {
      return new EventLog.Appended(known.get(), false);
    }
    Customer customer = settings.value().customer();
    Classifier classifier =
        classifiers.of(customer, asksModel && customers.isPaused(customer.id()));
    Post post = arrived;
    Classification decision = classifier.classify(post);
    Author author = post.author();
    if (decision.bucket() == Bucket.BRAND_MENTION
        && (author.followers() == null || author.username() == null)
        && !arrival.historic()
        && !customers.isPaused(customer.id())) {
      known = asksModel ? known : events.find(id);
      if (known.isPresent()) {
        return new EventLog.Appended(known.get(), false);
      }
      Author completed = followers.complete(customer, author);
      if (!completed.equals(author)) {
        post = post.toBuilder().author(completed).build();
        decision = classifier.classify(post);
      }
    }
    Match match = Match.of(post, decision, arrival.sourceId());
    match = arrival.historic() ? match.notUrgent("not urgent: an old post") : match;
    Clock dating = clock;
    if (arrival.backdated()) {
      Instant now = clock.instant();
      match = match.backdated(now);
      dating = Clock.fixed(Backdated.writtenAt(post, now).orElse(now), ZoneOffset.UTC);
    }
    Event event = Event.of(id, EventType.of(decision.bucket()), dating, match);
    return events.append(isLeftToSweep(event, arrival) ? event : eraser.scrubbed(event));
  }

  /**
   * Noise costs one put. It goes to no one, so erased text in it can wait for the sweep, unless it
   * is filed in the past, where the sweep has been already.
   */
  private static boolean isLeftToSweep(Event match, Arrival arrival) {
    return match.type() == EventType.NOISE && !arrival.backdated();
  }
}
