package dev.xsr.core.erasure;

import dev.xsr.core.events.Event;
import dev.xsr.core.events.EventLog;
import java.util.function.Function;

/** Replaces stored events' details, safely beside others who do the same. Thread-safe. */
final class Redactor {
  private static final int ATTEMPTS = 10;

  private final EventLog events;

  Redactor(EventLog events) {
    this.events = events;
  }

  /** Redacts a match and every later step of its post, and says whether the match changed. */
  boolean post(Event match, Function<Event, String> blanked) {
    boolean changed = event(match, blanked);
    events.history(match.customerId(), match.tweetId()).forEach(step -> event(step, blanked));
    return changed;
  }

  /** Redacts one event, and says whether that changed it. */
  boolean event(Event seen, Function<Event, String> blanked) {
    Event event = seen;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      String details = blanked.apply(event);
      if (details.equals(event.detailsJson())) {
        return false;
      }
      if (events.redact(event, details)) {
        return true;
      }
      event = events.find(event.id()).orElse(null);
      if (event == null) {
        return false; // Its customer is being removed.
      }
    }
    throw new IllegalStateException("too many erasures at once of " + seen.id());
  }
}
