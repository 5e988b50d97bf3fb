package dev.xsr.core.routing;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import java.time.Duration;
import java.time.Instant;

/** Tells when a source that has delivered before has gone quiet. */
public final class Silence {
  /** The source id of what {@code xsr stream} queues. */
  public static final String STREAM = "stream";

  /** The source id of what the poller queues. */
  public static final String POLL = "poll";

  /** Unless {@code stream.via} says that the stream is still in use, its alarm ends by itself. */
  private static final Duration STREAM_RETIRED = Duration.ofDays(7);

  private Silence() {}

  /** Whether the source is past its quiet hours. Imports and removed sources never are. */
  public static boolean isSilent(Customer customer, SourceActivity.LastDelivery last, Instant now) {
    Duration quiet = Duration.between(last.at(), now);
    int hours =
        customer
            .source(last.sourceId())
            .map(Source::quietHours)
            .orElseGet(
                () ->
                    switch (last.sourceId()) {
                      case POLL -> customer.poll().via() == null ? 0 : customer.poll().quietHours();
                      case STREAM ->
                          customer.stream().via() == null && quiet.compareTo(STREAM_RETIRED) > 0
                              ? 0
                              : customer.stream().quietHours();
                      default -> 0;
                    });
    return hours > 0 && quiet.compareTo(Duration.ofHours(hours)) > 0;
  }
}
