package dev.xsr.cli.local;

import static java.util.Objects.requireNonNull;

import dev.xsr.aws.Services;
import dev.xsr.aws.wiring.ReplyDesks;
import dev.xsr.core.classify.Classification;
import dev.xsr.core.classify.Classifier;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.delivery.Markers;
import dev.xsr.core.drain.Candidate;
import dev.xsr.core.drain.Run;
import dev.xsr.core.events.Backdated;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventId;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.posts.Post;
import dev.xsr.core.replies.ReplyDesk;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Gives the demo customer two invented weeks, as if an agent had pulled its posts on the usual
 * schedules and a person had answered most. The real classifier sorts them.
 */
final class DemoHistory {
  /** Unanswered mentions wait in the inbox for this long. Older ones are taken as dealt with. */
  private static final Duration OPEN = Duration.ofHours(54);

  private static final Map<Tone, String> REPLIES =
      Map.of(
          Tone.COMPLAINT, "Sorry about this. Send us a direct message and we will put it right.",
          Tone.QUESTION, "Good question. We have sent you the details in a direct message.",
          Tone.PRAISE, "Thank you, that made our day.");

  private final Services services;
  private final Customer customer;
  private final Instant now;
  private final Random random = new Random(14);

  DemoHistory(Services services, Customer customer) {
    this.services = services;
    this.customer = customer;
    this.now = services.clock().instant();
  }

  /** Writes it, the newest first. */
  void write() {
    Classifier classifier = Classifier.of(customer);
    List<Event> matches =
        DemoScript.postsBefore(now).stream()
            .map(post -> match(post, classifier.classify(post)))
            .sorted(Comparator.comparing(Event::createdAt).reversed())
            .toList();
    for (Event match : matches) {
      services.events().append(match);
      Stream.of(Run.values())
          .filter(run -> EventType.of(run.bucket()) == match.type())
          .forEach(run -> handOff(match, run));
    }
    // Whoever opened the dashboard meanwhile has read past these times.
    matches.forEach(new Backdated(services.state(), services.clock())::note);
    ReplyDesks.views(services).reset(customer.id());
  }

  private Event match(Post post, Classification decision) {
    return Event.of(
        EventId.match(customer.id(), post.id()),
        EventType.of(decision.bucket()),
        at(requireNonNull(post.postedAt())),
        Match.of(post, decision, "xquik"));
  }

  private void handOff(Event match, Run run) {
    Candidate post = Candidate.of(match);
    long every = run.every().toSeconds();
    Instant pulled =
        Instant.ofEpochSecond((match.createdAt().getEpochSecond() / every + 1) * every);
    Markers markers = new Markers(services.events(), at(pulled));
    if (run == Run.ENGAGEMENT) {
      // Most wait some minutes, and a few for hours.
      Instant answered = pulled.plusSeconds((long) (300 * Math.exp(4 * random.nextDouble())));
      String reply = REPLIES.get(post.tone());
      if (reply != null && answered.isBefore(now) && random.nextInt(10) < 7) {
        markers.queueReply(post);
        answer(match, reply, answered);
      } else if (match.createdAt().isAfter(now.minus(OPEN))) {
        markers.queueReply(post);
      }
    }
    markers.mark(match.id(), "demo-agent-" + run.label() + "-" + pulled);
  }

  /** The demo has no account to reply from, so this is a reply posted by hand: nothing is sent. */
  private void answer(Event mention, String text, Instant time) {
    ReplyDesk desk = new ReplyDesk(services.events(), services.queue("replies"), at(time));
    ReplyDesk.Act act = new ReplyDesk.Act(customer, mention.tweetId(), "demo", null);
    desk.approve(act, text);
    desk.markPublished(act, null);
  }

  private Clock at(Instant time) {
    return Clock.fixed(time.isAfter(now) ? now : time, ZoneOffset.UTC);
  }
}
