package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.json.Json;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Posts to a Slack incoming webhook, whose address is the destination's secret. */
final class SlackCourier implements Courier {
  private final GuardedHttp http;
  private final Secrets secrets;

  SlackCourier(GuardedHttp http, Secrets secrets) {
    this.http = http;
    this.secrets = secrets;
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    String url =
        Optional.ofNullable(destination.url())
            .or(() -> secrets.find(parcel.customerId(), destination.id()).map(Secret::value))
            .orElse("");
    URI address;
    try {
      address = Destination.address(url);
    } catch (IllegalArgumentException e) {
      return Couriers.needsSecret(
          destination, parcel, "the https address of a Slack incoming webhook");
    }
    byte[] body = Json.write(SlackMessage.of(parcel)).getBytes(UTF_8);
    return http.post(address, Map.of(), body, destination.timeout()).hiding(List.of(url));
  }
}
