package dev.xsr.dispatcher;

import dev.xsr.aws.Environment;
import dev.xsr.aws.Services;
import dev.xsr.core.customers.Destination;
import dev.xsr.core.delivery.Answer;
import dev.xsr.core.delivery.Courier;
import dev.xsr.core.delivery.Parcel;
import dev.xsr.core.secrets.Secrets;
import java.nio.file.Path;

/** Sends by whichever kind a destination is. Thread-safe. */
final class Couriers implements Courier {
  private final Courier webhook;
  private final Courier slack;
  private final Courier eventBridge;
  private final Courier sms;
  private final Courier email;

  Couriers(Services services) {
    GuardedHttp http = new GuardedHttp(services.isLocal(), services.clock());
    Secrets secrets = services.secrets();
    webhook = new WebhookCourier(http, secrets, services.clock());
    slack = new SlackCourier(http, secrets);
    eventBridge = new EventBridgeCourier(services);
    sms = new SmsCourier(http, secrets, services.environment());
    email = email(services);
  }

  private static Courier email(Services services) {
    Environment environment = services.environment();
    if (!services.isLocal() || environment.find("XSR_SES_ENDPOINT").isPresent()) {
      return new SesCourier(services);
    }
    return environment
        .find("XSR_MAIL_DIR")
        .<Courier>map(folder -> new MailFolder(Path.of(folder), services.clock()))
        .orElse(
            (destination, parcel) ->
                Answer.refused("a local function never calls AWS; set XSR_MAIL_DIR"));
  }

  @Override
  public Answer send(Destination destination, Parcel parcel) {
    Courier courier =
        switch (destination.kind()) {
          case WEBHOOK -> webhook;
          case SLACK -> slack;
          case EVENTBRIDGE -> eventBridge;
          case SMS -> sms;
          case EMAIL -> email;
        };
    return courier.send(destination, parcel);
  }

  /** Retried, since a destination is often applied a little before its secret is set. */
  static Answer needsSecret(Destination destination, Parcel parcel, String what) {
    return Answer.failed(
        "the secret %1$s must be %3$s; run 'xsr secret set %2$s %1$s'"
            .formatted(destination.id(), parcel.customerId(), what));
  }
}
