package dev.xsr.providers.stream;

import static java.util.Objects.requireNonNullElse;

import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.core.state.Key;
import dev.xsr.core.state.Versioned;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Provider;
import dev.xsr.providers.client.RateLimits;
import dev.xsr.providers.payloads.Ages;
import dev.xsr.providers.payloads.Payloads;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One customer's stream of Xquik's events.
 *
 * <p>Xquik replays all that follows a given event, so nothing is kept in memory: events are queued,
 * then the last one's id is stored, and every connection starts from what is stored. Whatever fails
 * between the two only repeats events, which the log takes as duplicates.
 */
final class XquikStream implements HeldStream {
  /** An id that Xquik does not keep, for which it replays all that it does. */
  private static final String BEFORE_ALL = "0";

  /**
   * How far the stream has been queued.
   *
   * @param eventId null if there has been a connection, but no event yet
   * @param began when the first connection was made, until the stream has passed that time. With no
   *     id to go on from, a replay also brings the account's past, which is filed as history
   */
  private record Place(@Nullable String eventId, @Nullable Instant began) {}

  private final Streams streams;
  private final String customerId;
  private final Key key;
  private final Consumer<String> log;
  private final Connector connector;
  private volatile Forwarder.Totals totals = new Forwarder.Totals(0, 0, 0);

  XquikStream(Streams streams, String customerId, Account xquik) {
    this.streams = streams;
    this.customerId = customerId;
    this.key = Key.of("streams#" + customerId, "xquik");
    this.log = message -> streams.log().accept(customerId + ": " + message);
    this.connector =
        new Connector(
            xquik.get("/events/stream", "", Map.of()).within(streams.silence()),
            new RateLimits(streams.state(), streams.clock()),
            streams.clock(),
            streams.sleeper(),
            log);
  }

  @Override
  public void hold() throws InterruptedException {
    connector.hold(
        Connection::new,
        this::exists,
        failure -> streams.report(customerId, Provider.XQUIK, failure));
  }

  @Override
  public int finish(Duration patience) {
    return 0;
  }

  @Override
  public Forwarder.Totals totals() {
    return totals;
  }

  /** A removed customer must not get its place back. */
  private boolean exists() {
    try {
      return streams.customers().find(customerId).isPresent();
    } catch (RuntimeException e) {
      return true; // The table is down, and so the place cannot be stored either.
    }
  }

  private final class Connection implements Connector.Session {
    private final Frames frames = new Frames();
    private final List<Frames.Frame> waiting = new ArrayList<>();
    private Place place = new Place(null, null);
    private boolean failed;

    @Override
    public Map<String, String> headers() {
      Map<String, String> headers = new HashMap<>(Map.of("Accept", "text/event-stream"));
      Optional<Place> stored = streams.state().get(key, Place.class).map(Versioned::value);
      if (stored.isPresent()) {
        place = stored.get();
        headers.put("Last-Event-ID", requireNonNullElse(place.eventId(), BEFORE_ALL));
      } else {
        streams.state().put(key, new Place(null, streams.clock().instant()));
      }
      return headers;
    }

    @Override
    public void accept(Line line) {
      frames.next(line).ifPresent(waiting::add);
    }

    /** All that one read brought is queued together, before the next read waits. */
    @Override
    public boolean readsOn(InputStream body) {
      if (!waiting.isEmpty() && exists()) {
        failed = true;
        queue();
        failed = false;
      }
      return true;
    }

    @Override
    public Reconnects.Ending ending() {
      return frames.hasHeard() && !failed
          ? Reconnects.Ending.DROPPED
          : Reconnects.Ending.NETWORK_ERROR;
    }

    @Override
    public Duration close() {
      if (frames.isWithinFrame()) {
        log.accept("an event was cut off, and will be read again");
        totals = totals.plus(new Forwarder.Totals(0, 0, 1));
      }
      return frames.hasHeard() ? frames.retry() : Duration.ZERO;
    }

    private void queue() {
      List<Arrival> arrivals = new ArrayList<>();
      int dead = 0;
      String eventId = place.eventId();
      for (Frames.Frame frame : waiting) {
        eventId = frame.id() == null ? eventId : frame.id();
        try {
          read(frame).forEach(item -> arrivals.add(dated(arrival(item))));
        } catch (UnreadablePayloadException e) {
          streams
              .matches()
              .deadLetter(arrival(Item.Unread.of(frame.data())), String.valueOf(e.getMessage()));
          log.accept("event " + frame.id() + " is dead-lettered: " + e.getMessage());
          dead++;
        }
      }
      streams.matches().sendAll(arrivals);
      boolean passed =
          arrivals.stream()
              .anyMatch(each -> each.item() instanceof Item.Posted && !each.backdated());
      place = new Place(eventId, passed ? null : place.began());
      streams.state().put(key, place);
      waiting.clear();
      totals = totals.plus(new Forwarder.Totals(arrivals.size(), dead, 0));
    }

    private List<Item> read(Frames.Frame frame) {
      if (frame.tooLong()) {
        throw new UnreadablePayloadException("the event is over " + Line.MAX_BYTES + " bytes");
      }
      return new Payloads().read(frame.data());
    }

    private Arrival dated(Arrival arrival) {
      Instant began = place.began();
      return began != null
              && Ages.postedAt(arrival.item()).filter(began.minus(Ages.RECENT)::isAfter).isPresent()
          ? arrival.asHistory()
          : Ages.marked(arrival);
    }

    private Arrival arrival(Item item) {
      return Arrival.of(
          customerId,
          Silence.STREAM,
          UUID.randomUUID().toString(),
          streams.clock().instant(),
          item);
    }
  }
}
