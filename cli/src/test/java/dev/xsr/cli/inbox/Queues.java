package dev.xsr.cli.inbox;

import dev.xsr.cli.api.Seeds;
import dev.xsr.core.classify.Bucket;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.events.ReplyQueued;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.IntStream;

/** Writes reply queues straight to the log, as the first release left them: with no view. */
public final class Queues {
  private Queues() {}

  /** Mentions an hour old by as many authors, oldest first. Every tenth is a question. */
  public static List<String> fill(String customerId, int items) {
    Instant from = Instant.now().minus(Duration.ofHours(1));
    return add(
        IntStream.range(0, items)
            .mapToObj(
                i ->
                    Seeds.match(
                        customerId,
                        Bucket.BRAND_MENTION,
                        from.plusMillis(i),
                        "Kettlebyte item " + i + (i % 10 == 9 ? "?" : "."),
                        "author" + i,
                        "brand"))
            .toList());
  }

  /** One mention, queued now. A text that ends in ! is urgent, and in ? a question. */
  public static String add(String customerId, String author, String text) {
    return add(List.of(
            Seeds.match(customerId, Bucket.BRAND_MENTION, Instant.now(), text, author, "brand")))
        .get(0);
  }

  /** Stores the matches, and queues each at its own time. */
  public static List<String> add(List<Event> matches) {
    if (!matches.isEmpty()) {
      Seeds.append(matches);
      Seeds.append(matches.stream().map(Queues::entry).toList());
    }
    return matches.stream().map(Event::tweetId).toList();
  }

  private static Event entry(Event event) {
    Match match = event.detailsAs(Match.class);
    return Event.of(
        event.id().sibling(ReplyQueued.STEP),
        EventType.REPLY_QUEUED,
        Clock.fixed(event.createdAt(), ZoneOffset.UTC),
        new ReplyQueued(event.id(), event.tweetId(), match.score(), match.tone(), match.urgent()));
  }
}
