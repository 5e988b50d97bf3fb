package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.xsr.aws.Lazy;
import dev.xsr.aws.Services;
import dev.xsr.core.classify.Tone;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.events.Event;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.eventbridge.EventBridgeClient;
import software.amazon.awssdk.services.eventbridge.model.PutEventsRequestEntry;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResponse;
import software.amazon.awssdk.services.eventbridge.model.PutEventsResultEntry;

/** Puts a parcel on an EventBridge bus as one entry, so that a rule starts one agent run for it. */
final class EventBridgeCourier implements Courier {
  private static final String SOURCE = "x-stream-router";

  /** An entry may have 256 KB, its source and type included. */
  private static final int MAX_DETAIL_BYTES = 250_000;

  private static final Set<String> PASSING_ERRORS =
      Set.of("InternalException", "InternalFailure", "ThrottlingException");

  /** Stands in for the details of a post that there is no room for. */
  record Brief(
      String tweetId, String url, double score, Tone tone, boolean urgent, boolean truncated) {}

  private final boolean nowhereToGo;
  private final Lazy<EventBridgeClient> client;

  EventBridgeCourier(Services services) {
    nowhereToGo =
        services.isLocal() && services.environment().find("XSR_EVENTBRIDGE_ENDPOINT").isEmpty();
    client = new Lazy<>(() -> services.clients().build(EventBridgeClient.builder(), "EVENTBRIDGE"));
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    if (nowhereToGo) {
      return Answer.refused(
          "the local stack never calls AWS; start it with XSR_EVENTBRIDGE_ENDPOINT set to a stand-in");
    }
    PutEventsRequestEntry entry =
        PutEventsRequestEntry.builder()
            .eventBusName(destination.bus())
            .source(SOURCE)
            .detailType(parcel.type())
            .detail(detail(parcel))
            .build();
    try {
      return answer(
          client
              .get()
              .putEvents(
                  put ->
                      put.entries(entry)
                          .overrideConfiguration(
                              call -> call.apiCallTimeout(destination.timeout()))));
    } catch (AwsServiceException e) {
      return AwsAnswers.of(e);
    } catch (SdkException e) {
      return AwsAnswers.unreachable("EventBridge", e);
    }
  }

  // An entry can fail under HTTP 200.
  private static Answer answer(PutEventsResponse response) {
    if (response.entries().isEmpty()) {
      return Answer.failed("EventBridge answered without a result");
    }
    PutEventsResultEntry result = response.entries().get(0);
    String code = result.errorCode();
    return code == null
        ? Answer.of(200, requireNonNullElse(result.eventId(), ""), Duration.ZERO)
        : new Answer(
            PASSING_ERRORS.contains(code) ? Answer.Verdict.FAILED : Answer.Verdict.REFUSED,
            200,
            code,
            "EventBridge did not take the entry",
            Duration.ZERO);
  }

  /** The parcel as JSON. If it is too large, its last events lose their details until it fits. */
  static String detail(Parcel parcel) {
    List<Event> events = new ArrayList<>(parcel.events());
    int excess = bytes(parcel) - MAX_DETAIL_BYTES;
    for (int i = events.size() - 1; i >= 0 && excess > 0; i--) {
      Event whole = events.get(i);
      Match match = whole.detailsAs(Match.class);
      Brief brief =
          new Brief(
              match.tweetId(), match.url(), match.score(), match.tone(), match.urgent(), true);
      events.set(i, new Event(whole.id(), whole.type(), whole.createdAt(), Json.write(brief)));
      excess -= bytes(whole) - bytes(events.get(i));
    }
    return Json.write(
        new Parcel(parcel.type(), parcel.batchId(), parcel.customerId(), events, parcel.alert()));
  }

  private static int bytes(Object value) {
    return Json.write(value).getBytes(UTF_8).length;
  }
}
