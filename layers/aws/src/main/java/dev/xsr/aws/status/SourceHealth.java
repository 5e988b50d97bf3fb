package dev.xsr.aws.status;

import dev.xsr.aws.Services;
import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customer;
import dev.xsr.core.customers.Source;
import dev.xsr.core.health.Health;
import dev.xsr.core.routing.SourceActivity;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Brings the stored health of a customer's webhook sources up to date with what the webhook does
 * not note: a later delivery, and a secret that is missing or has been set since.
 */
@Internal
public final class SourceHealth {
  private SourceHealth() {}

  /** The change that makes the source's row true now. */
  public static UnaryOperator<Health> catchUp(
      Services services,
      Customer customer,
      Source source,
      Map<Health.Part, Health> stored,
      List<SourceActivity.LastDelivery> deliveries) {
    Instant delivered = lastDelivery(deliveries, source.id());
    Health row = stored.get(Health.Part.source(source.id()));
    // Reading a secret is billed and rate-limited, so it is read only until it is known to be set.
    boolean inDoubt = row == null ? delivered == null : row.lacksSecret();
    if (inDoubt && services.secrets().latest(customer.id(), source.id()).isEmpty()) {
      Instant now = services.clock().instant();
      return health ->
          health.lacksSecret() ? health : health.failed(Health.noSecret(source.id()), now);
    }
    return health -> {
      Health withSecret = inDoubt && health.lacksSecret() ? health.ended() : health;
      return withSecret.failing() && delivered != null
          ? withSecret.succeeded(delivered)
          : withSecret;
    };
  }

  static @Nullable Instant lastDelivery(List<SourceActivity.LastDelivery> all, String sourceId) {
    return all.stream()
        .filter(last -> last.sourceId().equals(sourceId))
        .map(SourceActivity.LastDelivery::at)
        .findFirst()
        .orElse(null);
  }
}
