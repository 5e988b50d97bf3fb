package dev.xsr.providers.intake;

import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.customers.Settings;
import dev.xsr.core.customers.Source;
import dev.xsr.core.health.Health;
import dev.xsr.core.metrics.LogContext;
import dev.xsr.core.metrics.Metrics;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.routing.Arrival;
import dev.xsr.core.routing.Item;
import dev.xsr.core.routing.PayloadReader;
import dev.xsr.core.routing.UnreadablePayloadException;
import dev.xsr.core.secrets.Secret;
import dev.xsr.core.secrets.Secrets;
import dev.xsr.providers.payloads.Payloads;
import dev.xsr.providers.signatures.Refusal;
import dev.xsr.providers.signatures.Signature;
import dev.xsr.providers.signatures.XSignature;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Verifies a delivery and queues what it holds. Thread-safe. */
public final class Intake {
  /** The largest body, in bytes. In base64 it still fits one dead letter. */
  public static final int MAX_BODY = 512 * 1024;

  private static final Logger LOG = LoggerFactory.getLogger(Intake.class);

  /** What became of a delivery. */
  public enum Outcome {
    /** It is in the queue, or in the dead-letter queue with its reason. */
    ACCEPTED,
    REFUSED,
    TOO_LARGE,
    /** We could not check or queue it, so the provider must send it again. */
    UNAVAILABLE
  }

  private final Customers customers;
  private final Secrets secrets;
  private final Outbox matches;
  private final Refusals refusals;
  private final Metrics metrics;
  private final Clock clock;
  private final PayloadReader payloads = new Payloads();

  public Intake(
      Customers customers,
      Secrets secrets,
      Outbox matches,
      Refusals refusals,
      Metrics metrics,
      Clock clock) {
    this.refusals = refusals;
    this.customers = customers;
    this.secrets = secrets;
    this.matches = matches;
    this.metrics = metrics;
    this.clock = clock;
  }

  /** With settings and secret cached, this makes one call: the send. */
  public Outcome receive(Delivery delivery) {
    String customerId = Settings.isName(delivery.customerId()) ? delivery.customerId() : "?";
    try (LogContext unused = LogContext.of(customerId, delivery.correlationId())) {
      if (delivery.body().length > MAX_BODY) {
        LOG.warn("refused: the body is over {} bytes", MAX_BODY);
        return Outcome.TOO_LARGE;
      }
      try {
        Optional<Refusal> refusal = authenticate(delivery);
        if (refusal.isPresent()) {
          LOG.warn("refused ({}): {}", refusal.get().cause(), refusal.get().detail());
          boolean known = refusal.get().cause() != Refusal.Cause.CUSTOMER;
          refusals.note(
              known ? customerId : null,
              known && refusal.get().cause() != Refusal.Cause.SOURCE ? delivery.sourceId() : null,
              refusal.get());
          metrics.count("Refused");
          return Outcome.REFUSED;
        }
        queue(delivery);
        refusals.accepted(customerId, delivery.sourceId());
        return Outcome.ACCEPTED;
      } catch (RuntimeException e) {
        LOG.error("could not queue the delivery", e);
        metrics.count("Unavailable");
        return Outcome.UNAVAILABLE;
      }
    }
  }

  /**
   * The answer to X's challenge, or empty unless this is a source of scheme x with a secret.
   *
   * @param token one that {@link XSignature#isToken} accepts
   */
  public Optional<String> challenge(String customerId, String sourceId, String token) {
    return customers
        .find(customerId)
        .flatMap(customer -> customer.source(sourceId))
        .filter(source -> source.scheme() == Source.Scheme.X)
        .flatMap(source -> secrets.find(customerId, sourceId))
        .map(secret -> XSignature.answer(token, secret.value()));
  }

  private Optional<Refusal> authenticate(Delivery delivery) {
    Optional<Customer> customer = customers.find(delivery.customerId());
    if (customer.isEmpty()) {
      return unknown(delivery, Refusal.Cause.CUSTOMER, "no such customer");
    }
    Optional<Source> source = customer.get().source(delivery.sourceId());
    if (source.isEmpty()) {
      return unknown(delivery, Refusal.Cause.SOURCE, "the customer has no such source");
    }
    Optional<Secret> secret = secrets.find(delivery.customerId(), delivery.sourceId());
    if (secret.isEmpty()) {
      return unknown(delivery, Refusal.Cause.SECRET, Health.noSecret(delivery.sourceId()));
    }
    Instant now = clock.instant();
    Signature signature = Signature.of(source.get().scheme());
    Optional<Refusal> refusal =
        signature.check(delivery.headers(), delivery.body(), secret.get().validAt(now), now);
    if (refusal.isEmpty()) {
      return refusal;
    }
    return secrets
        .recheck(delivery.customerId(), delivery.sourceId())
        .filter(stored -> !stored.equals(secret.get()))
        .map(
            stored ->
                signature.check(delivery.headers(), delivery.body(), stored.validAt(now), now))
        .orElse(refusal);
  }

  // Hashes the body anyway, so that a large one does not show by its timing who is a customer.
  private Optional<Refusal> unknown(Delivery delivery, Refusal.Cause cause, String detail) {
    var unused =
        Signature.of(Source.Scheme.XQUIK)
            .check(delivery.headers(), delivery.body(), List.of("-"), clock.instant());
    return Optional.of(new Refusal(cause, detail));
  }

  private void queue(Delivery delivery) {
    List<Item> items;
    try {
      items = payloads.read(delivery.body());
    } catch (UnreadablePayloadException e) {
      String reason = String.valueOf(e.getMessage());
      matches.deadLetter(arrival(delivery, Item.Unread.of(delivery.body())), reason);
      LOG.warn("dead-lettered: {}", reason);
      return;
    }
    matches.sendAll(items.stream().map(item -> arrival(delivery, item)).toList());
    for (Item item : items) {
      if (item instanceof Item.Posted posted) {
        LogContext.post(posted.post().id());
      }
      LOG.info("queued");
    }
  }

  private Arrival arrival(Delivery delivery, Item item) {
    return Arrival.of(
        delivery.customerId(),
        delivery.sourceId(),
        delivery.correlationId(),
        clock.instant(),
        item);
  }
}
