package dev.xsr.dispatcher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.xsr.aws.Environment;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.customers.SecretRecipients;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Excerpt;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.events.Match;
import dev.xsr.core.json.Json;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import java.net.URI;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sends a text through Vonage's Messages API. The secret is {@code API_KEY:API_SECRET}. */
final class SmsCourier implements Courier {
  /** Vonage takes 1,000 characters but bills by the part. This is two parts, or five in Unicode. */
  private static final int MAX_TEXT = 300;

  private static final int MAX_CLIENT_REF = 100;

  private final GuardedHttp http;
  private final Secrets secrets;
  private final String baseUrl;

  SmsCourier(GuardedHttp http, Secrets secrets, Environment environment) {
    this.http = http;
    this.secrets = secrets;
    this.baseUrl =
        environment
            .find("XSR_VONAGE_API_URL")
            .orElse("https://api.nexmo.com")
            .replaceFirst("/$", "");
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    String credentials =
        secrets
            .findFor(parcel.customerId(), destination.id(), SecretRecipients.VONAGE)
            .map(Secret::value)
            .orElse("");
    if (!credentials.matches("[^:]+:.+")) {
      return Couriers.needsSecret(
          destination,
          parcel,
          "Vonage's API_KEY:API_SECRET, stored since it became an sms destination");
    }
    Map<String, String> message =
        Map.of(
            "channel", "sms",
            "message_type", "text",
            "to", withoutPlus(destination.to()),
            "from", withoutPlus(destination.from()),
            "text", text(parcel),
            "client_ref", Excerpt.of(parcel.deliveryId(), MAX_CLIENT_REF));
    String basic = Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    return http.post(
            URI.create(baseUrl + "/v1/messages"),
            Map.of("Authorization", "Basic " + basic),
            Json.write(message).getBytes(UTF_8),
            destination.timeout())
        .hiding(List.of(basic, credentials, credentials.substring(credentials.indexOf(':') + 1)));
  }

  /** The post is cut so that the link at the end stays whole. */
  static String text(Parcel parcel) {
    if (parcel.events().isEmpty()) {
      return Excerpt.of(Wording.headline(parcel), MAX_TEXT);
    }
    Match match = parcel.matches().get(0);
    String told =
        Wording.headline(parcel) + ". " + Wording.author(match) + ": " + Wording.text(match);
    String link = " " + match.url();
    return Excerpt.of(told.replaceAll("[\\s\\p{Cc}]+", " "), MAX_TEXT - link.length()) + link;
  }

  private static String withoutPlus(@Nullable String number) {
    return requireNonNull(number).replace("+", "");
  }
}
