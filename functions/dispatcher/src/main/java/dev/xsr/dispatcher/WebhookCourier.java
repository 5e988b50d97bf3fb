package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.json.Json;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.providers.signatures.StandardWebhooks;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Posts the parcel as JSON, signed by Standard Webhooks. */
final class WebhookCourier implements Courier {
  private final GuardedHttp http;
  private final Secrets secrets;
  private final Clock clock;

  WebhookCourier(GuardedHttp http, Secrets secrets, Clock clock) {
    this.http = http;
    this.secrets = secrets;
    this.clock = clock;
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    Instant now = clock.instant();
    List<String> valid =
        secrets
            .find(parcel.customerId(), destination.id())
            .map(secret -> secret.validAt(now))
            .orElse(List.of());
    byte[] body = Json.write(parcel).getBytes(UTF_8);
    Map<String, String> headers;
    try {
      headers = new StandardWebhooks().sign(parcel.deliveryId(), body, valid, now);
    } catch (IllegalArgumentException e) {
      return Couriers.needsSecret(destination, parcel, "whsec_ followed by base64");
    }
    URI address = Destination.address(requireNonNull(destination.url()));
    // A token in the query is as good as a secret.
    return http.post(address, headers, body, destination.timeout())
        .hiding(valid)
        .hiding(Stream.ofNullable(address.getRawQuery()).toList());
  }
}
