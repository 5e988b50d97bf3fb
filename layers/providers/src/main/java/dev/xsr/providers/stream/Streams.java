package dev.xsr.providers.stream;

import dev.xsr.core.Internal;
import dev.xsr.core.customers.Customers;
import dev.xsr.core.delivery.Alerts;
import dev.xsr.core.health.Trouble;
import dev.xsr.core.health.Troubles;
import dev.xsr.core.queues.Outbox;
import dev.xsr.core.routing.Silence;
import dev.xsr.core.state.StateStore;
import dev.xsr.providers.client.Account;
import dev.xsr.providers.client.Accounts;
import dev.xsr.providers.client.Provider;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What every stream is held with.
 *
 * @param silence how long without even a keep-alive counts as a dead connection
 */
@Internal
public record Streams(
    Customers customers,
    Accounts accounts,
    StateStore state,
    Outbox matches,
    Alerts alerts,
    Clock clock,
    FilteredStream.Sleeper sleeper,
    Duration silence,
    Consumer<String> log) {
  /** The silence to allow: X sends a keep-alive every 20 seconds, and Xquik every 15. */
  public static final Duration SILENCE = Duration.ofSeconds(30);

  /**
   * X's stream, for all the customers who have this token.
   *
   * @param fallback gets the posts whose tags name no customer
   */
  public HeldStream ofX(Account x, @Nullable String fallback, int backfillMinutes) {
    return new XStream(this, x, fallback, backfillMinutes);
  }

  /** Has the customer's status show why the stream cannot be held, or no longer. Never throws. */
  void report(String customerId, Provider provider, Optional<String> failure) {
    try {
      new Troubles(state)
          .set(
              customerId,
              "stream-" + provider.label(),
              failure.stream()
                  .map(
                      why ->
                          new Trouble(
                              "stream_failing",
                              Silence.STREAM,
                              Trouble.Severity.FAILING,
                              provider.title() + "'s stream is not connected: " + why + ".",
                              "'xsr local' tries again by itself; start 'xsr stream' again if it has stopped."))
                  .toList());
    } catch (RuntimeException e) {
      log.accept("could not note how the stream is doing: " + e.getMessage());
    }
  }
}
