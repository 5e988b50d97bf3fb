package dev.xsr.core.delivery;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.xsr.core.Internal;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.Match;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a destination is given. Writes itself as the body of a webhook. */
public record Parcel(
    String type,
    String batchId,
    String customerId,
    List<Event> events,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Alert alert,
    @JsonIgnore @Nullable Letter letter) {
  /** A parcel with no letter. */
  public Parcel(
      String type, String batchId, String customerId, List<Event> events, @Nullable Alert alert) {
    this(type, batchId, customerId, events, alert, null);
  }

  /** The same delivery, saying this. */
  @Internal
  public Parcel with(@Nullable Alert newAlert, @Nullable Letter newLetter) {
    return new Parcel(type, batchId, customerId, events, newAlert, newLetter);
  }

  static Parcel of(Batch batch, List<Event> members) {
    return new Parcel(batch.type(), batch.batchId(), batch.customerId(), members, batch.alert());
  }

  /** The same on every attempt, and unique even at a receiver that serves many customers. */
  public String deliveryId() {
    return customerId + "_" + batchId;
  }

  /** The details of its events. */
  public List<Match> matches() {
    return events.stream().map(event -> event.detailsAs(Match.class)).toList();
  }
}
