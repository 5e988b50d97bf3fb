package dev.xsr.providers.polling;

import com.fasterxml.jackson.databind.JsonNode;
import dev.xsr.core.routing.Item;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.ProviderException;
import java.time.Duration;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The events of all of an Xquik account's monitors. The listing takes no time range and its order
 * is not documented, so each page is read for its order. Newest first, a pass ends at the first
 * event before its span. Oldest first, it runs to the end, and the next starts at that last page.
 */
record XquikEvents(Account xquik) implements Feed {
  /** An event bears the time of its post, and Xquik may store it later. */
  private static final Duration OVERLAP = Duration.ofMinutes(10);

  /** Marks a cursor of a listing that was seen to run oldest first. */
  private static final String RISING = "rising:";

  @Override
  public String id() {
    return "xquik";
  }

  @Override
  public String name() {
    return "events";
  }

  @Override
  public String query() {
    return "";
  }

  @Override
  public int smallestPage() {
    return 2; // One event does not show which way the listing runs.
  }

  @Override
  public Batch read(Instant since, Instant until, @Nullable String cursor, int size) {
    Map<String, String> parameters = new HashMap<>(Map.of("limit", Integer.toString(size)));
    if (cursor != null) {
      parameters.put("cursor", cursor.replaceFirst("^" + RISING, ""));
    }
    JsonNode page = xquik.fetch(xquik.get("/events", "", parameters));
    if (!page.path("events").isArray()) {
      throw new ProviderException("Xquik GET /events answered without 'events'");
    }
    Instant from = since.minus(OVERLAP);
    List<Item> items = new ArrayList<>();
    List<Instant> times = new ArrayList<>();
    int reads = 0;
    for (JsonNode event : page.path("events")) {
      Optional<Instant> at = time(event);
      at.ifPresent(times::add);
      if (!at.orElse(from).isBefore(from)) {
        items.addAll(Pages.read(event));
      }
      reads += at.orElse(since).isBefore(since) ? 0 : 1; // The overlap was counted before.
    }
    int direction = times.isEmpty() ? 0 : times.get(times.size() - 1).compareTo(times.get(0));
    boolean rising =
        direction > 0 || (direction == 0 && cursor != null && cursor.startsWith(RISING));
    String next = xquik.nextPage(page);
    if (next == null || (direction < 0 && times.get(times.size() - 1).isBefore(from))) {
      return new Batch(
          items,
          reads,
          cursor != null && cursor.startsWith(RISING) && rising ? cursor : null,
          true);
    }
    // A page of old events counts as one read, so that the cap bounds a walk through the history.
    return new Batch(items, Math.max(1, reads), rising ? RISING + next : next, false);
  }

  private static Optional<Instant> time(JsonNode event) {
    try {
      return Optional.of(Instant.parse(event.path("occurredAt").asText()));
    } catch (DateTimeParseException e) {
      return Optional.empty();
    }
  }
}
