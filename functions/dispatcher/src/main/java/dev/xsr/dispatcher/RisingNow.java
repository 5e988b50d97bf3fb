package dev.xsr.dispatcher;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.events.EventLog;
import dev.xsr.core.events.EventQuery;
import dev.xsr.core.events.EventType;
import dev.xsr.core.events.Match;
import dev.xsr.core.phrases.PhraseCounts;
import dev.xsr.core.phrases.Topic;
import dev.xsr.core.phrases.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Says what a burst of mentions is about. It reads two pages of the log and stores nothing, so an
 * erased post leaves no trace in an alert that is still waiting. Thread-safe.
 */
final class RisingNow {
  private static final Duration BURST = Duration.ofMinutes(75);
  private static final Duration USUAL = Duration.ofDays(7);
  private static final int SAMPLE = 1000;
  private static final int NAMED = 3;

  private final EventLog log;

  RisingNow(EventLog log) {
    this.log = log;
  }

  /** A sentence on the hour or so before {@code time}, if any phrase stands out in it. */
  Optional<String> sentence(Customer customer, Instant time) {
    Instant start = time.minus(BURST);
    List<Match> burst = newest(customer, start, time.plusMillis(1));
    List<Match> usual = newest(customer, start.minus(USUAL), start);
    Topics topics = new Topics(customer, counted(burst), counted(usual));
    // Everything grows in a burst, so look first for what has grown as a share of the mentions.
    double scale = (double) burst.size() / Math.max(1, usual.size());
    List<Topic> rising = topics.rising(burst.size(), scale, NAMED);
    if (rising.isEmpty()) {
      rising = topics.rising(burst.size(), 0, NAMED);
    }
    return rising.isEmpty()
        ? Optional.empty()
        : Optional.of(
            rising.stream()
                .map(
                    topic ->
                        String.format(
                            Locale.ROOT, "\"%s\" (%,d posts)", topic.phrase(), topic.posts()))
                .collect(Collectors.joining(", ", "Rising: ", ".")));
  }

  private List<Match> newest(Customer customer, Instant since, Instant until) {
    EventQuery query = new EventQuery(customer.id(), EventType.BRAND_MENTION, since, until, true);
    return log.page(query, null, SAMPLE).items().stream()
        .map(event -> event.detailsAs(Match.class))
        .toList();
  }

  private static PhraseCounts counted(List<Match> mentions) {
    PhraseCounts counts = new PhraseCounts();
    mentions.forEach(counts::count);
    return counts;
  }
}
