package dev.xsr.providers.payloads;

import dev.xsr.core.Internal;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** Tells a post that is fetched late from a live one, so that catching up wakes no one. */
@Internal
public final class Ages {
  /** A fetched post older than this is never urgent. */
  public static final Duration RECENT = Duration.ofHours(1);

  private Ages() {}

  /** When the item was written, if it is a post that says. */
  public static Optional<Instant> postedAt(Item item) {
    return Optional.ofNullable(
        item instanceof Item.Posted posted ? posted.post().postedAt() : null);
  }

  /** The arrival, as an old one if its post is not recent. */
  public static Arrival marked(Arrival arrival) {
    Instant recent = arrival.receivedAt().minus(RECENT);
    return postedAt(arrival.item()).filter(recent::isAfter).isPresent() ? old(arrival) : arrival;
  }

  /** The arrival as an old one. */
  public static Arrival old(Arrival arrival) {
    return Arrival.historic(
        arrival.customerId(),
        arrival.sourceId(),
        arrival.correlationId(),
        arrival.receivedAt(),
        arrival.item());
  }
}
